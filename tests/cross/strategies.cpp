#include "tests/support/catch.hpp"

namespace gbmod::test::strategies {

TEST_CASE("every combination of options gives the same basis", "[strategies]") {
    const std::vector<Ideal> ideals{
        parse_ideal("order: lex\n2*x^2*y - y^2 - 4, x*y^2 + 3*x - 1"), generate_system("cyclic", 4),
        parse_ideal("parameters: a\norder: lex\na*x^2 + y - 1, (a + 1)*x*y - y^2 + a")};
    for (const Ideal& ideal : ideals) {
        const Strings expected = strings(RationalEngine().basis(ideal));
        for (int i = 0; i < 5 * 3 * 3 * 5 * 3; ++i) {
            const EngineOptions options{
                .strategy = {.route = Route::direct,
                             .criteria = static_cast<Criteria>(i % 5),
                             .selection = static_cast<Selection>(1 + i / 5 % 3),
                             .upkeep = static_cast<Upkeep>(i / 15 % 3),
                             .reduction = static_cast<Reduction>(i / 45 % 5),
                             .reducer = static_cast<Reducer>(i / 225)}};
            INFO(ideal << "combination " << i);
            CHECK(strings(RationalEngine(options).basis(ideal)) == expected);
            if (i < 45) {
                CHECK(strings(ModularEngine(options).basis(ideal)) == expected);
            }
        }
    }
}

TEST_CASE("no criterion loses a pair on random ideals", "[strategies]") {
    Random random(17);
    for (int round = 0; round < rounds(150); ++round) {
        const Ideal ideal = random_ideal(random, ring_of(4, random_order(random, 4), 101), 4,
                                         {.terms = 2 + random.below(2)});
        const EngineOptions options{
            .strategy = {.route = Route::direct,
                         .criteria = static_cast<Criteria>(round % 4),
                         .selection = static_cast<Selection>(random.below(4)),
                         .upkeep = static_cast<Upkeep>(random.below(3))}};
        if (!is_tame(ideal) || !is_tame(ideal, options.strategy)) {
            continue;
        }
        INFO(ideal);
        const Strings expected =
            strings(RationalEngine({.strategy = {.criteria = Criteria::none}}).basis(ideal));
        CHECK(strings(RationalEngine(options).basis(ideal)) == expected);
        CHECK(strings(ModularEngine(options).basis(ideal)) == expected);
    }
}

TEST_CASE("Gebauer and Moeller's example takes the reductions that they count", "[strategies]") {
    const RationalEngine engine(
        {.strategy = {.route = Route::direct, .selection = Selection::normal}});
    const Basis basis = engine.basis(problem("gebauer-moeller-5-1"));
    CHECK(statistic<std::uint64_t>(basis, "nonzero_reductions") == 7);
    CHECK(statistic<std::uint64_t>(basis, "zero_reductions") == 1);
}

}  // namespace gbmod::test::strategies
