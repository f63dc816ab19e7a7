#include "lib/polynomial/access.hpp"
#include "modular/convert/fglm.hpp"
#include "modular/f4/f4.hpp"
#include "tests/support/catch.hpp"

namespace gbmod::test::traces {

using namespace detail;

struct Bench {
    Monitor monitor{{}};
    Meter meter{monitor};
    Run run{monitor, meter, choose_kernel(), Random(8)};
};

Image image(const Ideal& ideal, std::uint64_t prime) {
    const System system = Access::system(ideal);
    return image_of(system, layout_of(system), prime).value();
}

TEST_CASE("a replay gives what a whole run gives, in either field", "[traces]") {
    Bench bench;
    for (const char* family : {"cyclic", "noon", "eco"}) {
        const Ideal ideal = generate_system(family, family == std::string("noon") ? 4 : 5);
        const Ordering graded = Access::ordering(ideal.ring());
        const Ordering lex(Order::lex(), graded.variables());
        Replay first;
        Replay second;
        fglm(f4(image(ideal, 1000003), {graded}, bench.run, &first), graded, lex, bench.run,
             &second);
        for (const std::uint64_t prime : {999999937UL, 18446744073709551557UL}) {
            const Image basis = first(image(ideal, prime), bench.run).value();
            CHECK(system_of(basis) == system_of(f4(image(ideal, prime), {graded}, bench.run)));
            CHECK(system_of(second(basis, bench.run).value()) ==
                  system_of(fglm(basis, graded, lex, bench.run)));
        }
    }
}

TEST_CASE("a replay refuses a vanished pivot and an unforeseen term", "[traces]") {
    Bench bench;
    const auto replays = [&](const std::string& text, std::uint64_t learning, std::uint64_t other) {
        const Ideal ideal = parse_ideal(text);
        Replay replay;
        f4(image(ideal, learning), {Access::ordering(ideal.ring())}, bench.run, &replay);
        return replay(image(ideal, other), bench.run).has_value();
    };
    CHECK_FALSE(replays("x + y, x + 8*y + 1", 11, 7));
    CHECK_FALSE(replays("x + y + 1, x + 2*y + 8", 7, 11));
    CHECK(replays("x + y + 1, x + 2*y + 8", 11, 7));
}

TEST_CASE("a shadow gives what a whole run gives, or nothing", "[traces]") {
    Random random(13);
    std::array<int, 2> outcomes{};
    for (int round = 0; round < rounds(150); ++round) {
        // Small primes are often unlucky, and each in its own way.
        const Ideal ideal =
            random_ideal(random, ring_of(3), 3 + random.below(2), {.terms = 4, .coefficients = 2});
        const Ordering graded = Access::ordering(ideal.ring());
        Bench bench;
        std::optional<Image> twin = image(ideal, round % 2 == 0 ? 13 : 1000003);
        const Image whole = f4(*twin, {graded}, bench.run);
        bench.run.twin = &twin;
        Replay replay;
        f4(image(ideal, 11), {graded}, bench.run, &replay);
        CHECK((!twin || system_of(*twin) == system_of(whole)));
        ++outcomes[twin ? 1 : 0];
    }
    CHECK(std::ranges::min(outcomes) > 10);

    // Modulo 11 the second row vanishes, which a replay would never look at.
    const Ideal ideal = parse_ideal("x + y, x + 12*y");
    Bench bench;
    std::optional<Image> twin = image(ideal, 1000003);
    bench.run.twin = &twin;
    Replay replay;
    f4(image(ideal, 11), {Access::ordering(ideal.ring())}, bench.run, &replay);
    CHECK_FALSE(twin);
}

TEST_CASE("sketches change no basis, even modulo 2 and 3", "[traces]") {
    Random random(9);
    for (const std::uint64_t prime : {2, 3, 32003}) {
        // Far more rows than their rank, which is where sketches are used.
        const Ideal few = random_ideal(random, ring_of(6, {}, prime), 5, {.terms = 20});
        std::vector<Polynomial> many;
        while (many.size() < 500) {
            Polynomial sum(few.ring());
            for (const Polynomial& f : few.generators()) {
                sum = sum + f * random.below(100);
            }
            many.push_back(sum);
        }
        const Ideal ideal(few.ring(), many);
        const Basis quick = ModularEngine({.seed = 1}).basis(ideal);
        const Basis certain = ModularEngine({.prove = true}).basis(ideal);
        CHECK(quick.status() == Status::checked);
        CHECK(certain.status() == Status::proved);
        CHECK(strings(quick) == strings(certain));
    }
}

TEST_CASE("a matrix with more than 2^16 reducers is reduced rightly", "[traces]") {
    const Basis basis =
        ModularEngine().basis(parse_ideal("characteristic: 101\norder: lex\nx^70001 - y, x - 2"));
    CHECK(strings(basis) == Strings{"y + 99", "x + 99"});
}

}  // namespace gbmod::test::traces
