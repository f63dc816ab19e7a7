// Uses each name that this release added.
#include <filesystem>
#include <iostream>

#include <gbmod/gbmod.hpp>

int main() {
    using namespace gbmod;
    int notes = 0;
    const NoteHandler note = [&](const std::string& /*text*/) { ++notes; };
    const Ideal doubtful = parse_ideal("xy - 1, x - y", {.note = note});
    const Ideal pair = parse_ideal("variables: x\nparameters: a\nx/a - 1, x - 2",
                                   {.multiply_denominators = false});
    const Ideal copy =
        Ideal::of_fractions(pair.ring(), pair.fractions()).in(pair.ring().with_order(Order::lex()));
    const Fraction value = resultant(copy, "x");

    const std::string path =
        std::filesystem::temp_directory_path() / "gbmod-released-3e44e78.checkpoint";
    const Solutions found =
        solve(ModularEngine({.checkpoint = std::make_shared<Checkpoint>(path, "double", note)}),
              parse_ideal("(x - 1)^2"));
    std::filesystem::remove(path);
    const auto& [coordinates, real, multiplicity] = found.points.at(0);

    const bool holds = notes > 0 && doubtful.generators().size() == 2 &&
                       value.denominator.to_string() == "a" && coordinates.size() == 1 && real &&
                       multiplicity == 2U && !found.points[0].large_multiplicity;
    std::cerr << (holds ? "" : "failed\n");
    return holds ? 0 : 1;
}
