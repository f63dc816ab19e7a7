#include "tests/support/catch.hpp"

namespace gbmod::test::eliminations {

ModularEngine interpolating(std::uint64_t seed) {
    return ModularEngine(
        {.seed = seed, .primes = bad_primes(), .strategy = {.route = Route::interpolate}});
}

TEST_CASE("a hypersurface is interpolated only where nothing is lost", "[eliminations]") {
    const std::vector<std::pair<std::string, bool>> cases{
        {"x - u^2, y - u^3", true},
        {"x - u^2, (y - u^3)^2", true},           // a multiplicity
        {"u^3 + x*u + y, 3*u^2 + x", true},       // a discriminant
        {"u*x - 1, u*y - x, x*(u*y - x)", true},  // no complete intersection
        {"u - x*y, u^2 - x*y*u", true},           // no equation
        {"u - y, x*(u - x^2)", true},             // a factor without y
        {"u - y, u*x*(u - x^2)", false},          // and one without x
        {"u*(u - 1), u*(y - x^2), (u - 1)*(x - 1), (u - 1)*(y - 5)", false},  // a point beside it
        {"u, (y - x)^2, (y - x)*(x - 1)", false},                             // an embedded point
        {"x*u + y, x*u^2 + y*u + x*y", false},
        {"u - x, u - y, u^2 - 2", false},
        {"u, u - 1", false}};
    for (const auto& [text, applies] : cases) {
        for (const std::string field : {"0", "32003"}) {
            const Ideal ideal = parse_ideal(
                ("variables: u, x, y\ncharacteristic: " + field).append("\n").append(text));
            INFO(ideal);
            const Basis found = eliminate(interpolating(1), ideal, {"u"});
            CHECK(strings(found) == strings(eliminate(RationalEngine(), ideal, {"u"})));
            CHECK((statistic<std::string>(found, "route") == "hypersurface") == applies);
        }
    }
}

TEST_CASE("a factor that the planning prime hides is not lost", "[eliminations]") {
    const Ideal ideal = parse_ideal("variables: u, x, y\nu - y, (" + bad_product() + "*u + 1)*(" +
                                    bad_product() + "*x + 1)*(u - x^2)");
    CHECK(strings(eliminate(interpolating(2), ideal, {"u"})) ==
          strings(eliminate(RationalEngine(), ideal, {"u"})));
}

TEST_CASE("interpolation, bases and resultants agree on random projections", "[eliminations]") {
    Random random(41);
    int interpolated = 0;
    int with_resultants = 0;
    for (int round = 0; round < rounds(40); ++round) {
        const std::size_t first = 1 + random.below(2);
        const std::size_t n = first + 2 + random.below(2);
        const Ring ring = ring_of(n, random_order(random, n), round % 4 == 0 ? 32003 : 0,
                                  round % 5 == 0 ? Strings{"a"} : Strings{});
        const Ideal ideal = random_ideal(
            random, ring, first + 1 + (round % 7 == 0 ? 1 : 0),
            {.terms = 3, .degree = first == 1 ? 3U : 2U, .homogeneous = round % 3 == 0});
        INFO(ideal);
        Strings gone = ring.variables();
        gone.resize(first);
        const Basis found = eliminate(interpolating(round), ideal, gone);
        CHECK(strings(found) ==
              strings(
                  eliminate(ModularEngine({.strategy = {.route = Route::convert}}), ideal, gone)));
        const std::vector<Ideal> sets = reduced_system(ideal, gone);
        REQUIRE(sets.size() == first + 1);
        for (const Polynomial& f : sets.back().generators()) {
            CHECK(contains(found, f));
        }
        interpolated += statistic<std::string>(found, "route") == "hypersurface" ? 1 : 0;
        with_resultants += sets.back().generators().empty() ? 0 : 1;
    }
    CHECK(interpolated > rounds(40) / 5);
    CHECK(with_resultants > rounds(40) / 2);
}

TEST_CASE("resultants leave the extraneous roots that the thesis found", "[eliminations]") {
    const Ideal ideal = problem("czapor-02");
    const Strings gone{ideal.ring().variables()[0], ideal.ring().variables()[1]};
    const std::vector<Ideal> sets = reduced_system(ideal, gone);
    const Polynomial eliminant = eliminate(ModularEngine(), ideal, gone).polynomials()[0];
    CHECK(sets[1].generators().size() == 2);
    REQUIRE(sets[2].generators().size() == 1);
    CHECK(sets[2].generators()[0].term(0).exponents[2] == 16);
    CHECK(eliminant.term(0).exponents[0] == 8);
    CHECK_THROWS_AS(reduced_system(ideal, {"w"}), InputError);
}

TEST_CASE("a second pivot helps where the first leaves nothing", "[eliminations]") {
    const Ideal ideal = problem("czapor-07a");
    const Polynomial last = reduced_system(ideal, {"x", "y", "z"})[3].generators().at(0);
    CHECK(contains(eliminate(ModularEngine(), ideal, {"x", "y", "z"}), last));
}

TEST_CASE("a common factor splits the system, where a resultant would vanish", "[eliminations]") {
    const Ideal ideal = parse_ideal("(x - y)*(x - 1), (x - y)*(x - 2), x^2 + y^2 - 8");
    CHECK(strings(reduced_system(ideal, {"x"})[1].generators()) == Strings{"y^2 - 4"});
    CHECK(reduced_system(parse_ideal("(x - y)*x, (x - y)*(x + y)"), {"x"})[1].generators().empty());
}

}  // namespace gbmod::test::eliminations
