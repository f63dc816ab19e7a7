// Counts past a machine word, degrees past the limits, and inseparable fields.
#include "tests/support/catch.hpp"

namespace gbmod::test::extremes {

TEST_CASE("a multiplicity is the degree that the Hilbert series gives", "[extremes]") {
    std::string squares = "x0^2";
    for (int i = 1; i < 64; ++i) {
        squares += ", x" + std::to_string(i) + "^2";
    }
    for (const std::string& text : {squares, std::string("x^10000000, y^10000000, z^10000000"),
                                    "characteristic: 7\n" + squares}) {
        const Ideal ideal = parse_ideal(text);
        const Point point = solve(ModularEngine(), ideal).points.at(0);
        const auto& [coordinates, real, multiplicity] = point;
        CHECK_FALSE(multiplicity);
        CHECK(point.large_multiplicity.value() == invariants(ModularEngine(), ideal).degree);
    }
}

TEST_CASE("degrees past the solver's limits are refused, unless they fall", "[extremes]") {
    for (const char* text : {"x^2000000000 - 1", "x^40000 - x - 1", "x^2000000000 - y, y - 1",
                             "characteristic: 7\nx^2000000000 - x - 1", "x^2000000000 - y^2 - x"}) {
        CHECK(contains(refusal([&] { solve(ModularEngine(), parse_ideal(text)); }), "degree"));
    }
    CHECK(contains(
        refusal([] { return RationalEngine().parametrization(parse_ideal("x^2000000000 - 1")); }),
        "degree"));
    CHECK(contains(refusal([] { u_resultant(ModularEngine(), parse_ideal("x^300, y^300")); }),
                   "degree"));
    CHECK(solve(ModularEngine(), parse_ideal("x^40000 - x, x^2 - 1")).count == 1);
    CHECK(solve(ModularEngine(), parse_ideal("x^100000*(x - 1)")).count == 2);
}

TEST_CASE("inseparable components have the degrees of their fields", "[extremes]") {
    const std::vector<std::pair<std::string, std::vector<long>>> cases{
        {"characteristic: 3\nparameters: a\nx^3 + a, y^3 + a^7", {3}},
        {"characteristic: 2\nparameters: a, b\nx^2 + a, y^2 + b", {4}},
        {"characteristic: 2\nparameters: a, b\nx^2 + a, y^2 + b, z^2 + a*b + 1", {4}},
        {"characteristic: 2\nparameters: a, b\nx^4 + x^2 + a, y^4 + y^2 + a, z^2 + b", {8, 8}},
        // Over GF(3)(z), where y = x^7.
        {"characteristic: 3\nx^3 + z, y^3 + z^7", {3}}};
    for (const auto& [text, expected] : cases) {
        INFO(text);
        const Decomposition found = decompose(ModularEngine(), parse_ideal(text));
        REQUIRE(found.components.size() == expected.size());
        for (std::size_t i = 0; i < expected.size(); ++i) {
            const Component& component = found.components[i];
            CHECK(component.irreducible);
            CHECK(gbmod::contains(*component.basis, parse_ideal(text)));
            CHECK(component.degree == expected[i]);
        }
    }
}

}  // namespace gbmod::test::extremes
