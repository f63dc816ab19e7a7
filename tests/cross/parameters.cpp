#include "solver/finite/parametrization.hpp"
#include "tests/support/catch.hpp"

namespace gbmod::test::parameters {

/// With the parameters set to `values`, as an ideal of `ring`.
Ideal specialised(const std::vector<Polynomial>& list, const Ring& ring,
                  const std::vector<long>& values) {
    std::vector<Polynomial> result;
    for (const Polynomial& f : list) {
        std::vector<Term> terms = f.terms();
        for (Term& term : terms) {
            for (auto value = values.rbegin(); value != values.rend();
                 ++value, term.exponents.pop_back()) {
                term.coefficient *=
                    Polynomial(Ring({}), *value).pow(term.exponents.back()).term(0).coefficient;
            }
        }
        result.push_back(Polynomial::from_terms(ring, terms));
    }
    return {ring, result};
}

TEST_CASE("parametric bases agree across engines and routes, and specialise",
          "[parameters][threads]") {
    Random random(19);
    for (int round = 0; round < rounds(45); ++round) {
        const std::size_t n = 2 + random.below(2);
        const std::uint64_t p = round % 5 == 0 ? 1000000007 : 0;
        const Ring ring = ring_of(n, random_order(random, n), p, {"a", "b"});
        const Ideal ideal = random_ideal(random, ring, n - random.below(2),
                                         {.terms = 4, .degree = n == 2 ? 3U : 2U});
        INFO(ideal);
        const Basis exact = RationalEngine().basis(ideal);
        const bool prove = round % 2 == 0;
        const Basis basis =
            ModularEngine({.seed = round,
                           .prove = prove,
                           .strategy = {.route = static_cast<Route>(round / 2 % 4)}})
                .basis(ideal);
        CHECK(strings(basis) == strings(exact));
        const bool guesses = p == 0 || statistic<std::string>(basis, "route") == "interpolation";
        CHECK((basis.status() == Status::proved) == (prove || !guesses));

        const Ring plain = ring_of(n, ring.order(), p);
        const std::vector<long> point{1000 + static_cast<long>(random.below(100000)),
                                      -1000 - static_cast<long>(random.below(100000))};
        const Ideal image = specialised(basis.polynomials(), plain, point);
        const Basis expected = ModularEngine().basis(specialised(ideal.generators(), plain, point));
        REQUIRE(image.generators().size() == expected.polynomials().size());
        for (std::size_t i = 0; i < image.generators().size(); ++i) {
            const Polynomial& f = image.generators()[i];
            const Polynomial& g = expected.polynomials()[i];
            CHECK(f * g.term(0).coefficient == g * f.term(0).coefficient);
        }
    }
}

TEST_CASE("all routes agree, at unlucky primes and among few points", "[parameters]") {
    Random random(20);
    int given_up = 0;
    const std::vector<std::uint64_t> fields{0, 0, 0, 2, 101, 1009, 32003, 4611686018427388039};
    for (int round = 0; round < rounds(32); ++round) {
        const std::size_t n = 2 + random.below(2);
        Strings names{"a", "b", "c", "d"};
        names.resize(1 + random.below(4));
        const Ring ring = ring_of(n, random_order(random, n), fields[round % 8], names);
        std::vector<Polynomial> generators =
            random_ideal(random, ring, n - random.below(2), {.terms = 4}).generators();
        // A term that the first primes do not see, and at which one of them has a special fibre.
        if (ring.characteristic() == 0) {
            generators[0] = generators[0] + random_polynomial(random, ring, {.terms = 1}) *
                                                mpz_class(bad_product());
        }
        const Ideal ideal(ring, generators);
        INFO(ideal);
        const RationalEngine exact;
        const Strings gone{ring.variables()[0]};
        const Strings basis = strings(exact.basis(ideal));
        const Strings eliminated = strings(eliminate(exact, ideal, gone));
        const Invariants size = invariants(exact, ideal);
        for (const Route route :
             {Route::automatic, Route::direct, Route::convert, Route::interpolate}) {
            // On a few ideals in a thousand, the direct route would fill the memory.
            const auto limit = [route](const Progress& now) {
                if (route == Route::direct && now.columns > 20'000) {
                    throw Cancelled();
                }
            };
            const ModularEngine engine({.seed = round,
                                        .primes = bad_primes(),
                                        .strategy = {.route = route},
                                        .progress = limit});
            try {
                CHECK(invariants(engine, ideal).series_numerator == size.series_numerator);
                const Basis whole = engine.basis(ideal);
                CHECK(strings(whole) == basis);
                const Basis part = eliminate(engine, ideal, gone);
                CHECK(strings(part) == eliminated);
            } catch (const Cancelled&) {
                ++given_up;
            }
        }
    }
    CHECK(given_up <= rounds(32) / 200);
}

TEST_CASE("powers of p are told from what has their values", "[parameters]") {
    const ModularEngine engine({.strategy = {.route = Route::interpolate}});
    for (const std::string text :
         {"x - a^1009, x*y - 1", "y - x^1009, x - a", "(a^1009 - a)*x - 1, x*y - 1",
          "x + y, x + (1 + (a^1009 - a)^2)*y", "x - a^36, y - x^28", "x^20 - a*y, x*y^9 - a^2"}) {
        const Ideal ideal = parse_ideal(
            "variables: x, y\nparameters: a\ncharacteristic: 1009\norder: lex\n" + text);
        INFO(ideal);
        CHECK(strings(engine.basis(ideal)) == strings(RationalEngine().basis(ideal)));
        CHECK(strings(eliminate(engine, ideal, {"x"})) ==
              strings(eliminate(RationalEngine(), ideal, {"x"})));
    }
}

TEST_CASE("an eliminant is interpolated without the rest of the basis", "[parameters]") {
    const Ideal ideal =
        parse_ideal("parameters: a, b\norder: lex\nx^3 + a*x*y + y^2 - 1, y^3 + x^2 + b*y + x - 2");
    const ModularEngine engine({.seed = 1, .strategy = {.route = Route::interpolate}});
    const Basis whole = engine.basis(ideal);
    const Basis part = eliminate(engine, ideal, {"x"});
    CHECK(strings(part) == Strings{strings(whole)[0]});
    CHECK(2 * statistic<std::uint64_t>(part, "points") < statistic<std::uint64_t>(whole, "points"));
}

TEST_CASE("parametrizations agree across the engines, and satisfy the system", "[parameters]") {
    for (const char* text : {"x^2 + a*y - 1, b*y^2 + x*y - a", "x^2 - a, y^2 - b",
                             "a*x - 1, y - b/3", "(x^2 - a)^2, (y - b*x)^2", "x - a, x - b, y"}) {
        const Ideal ideal = parse_ideal(std::string("variables: x, y\nparameters: a, b\n") + text);
        INFO(ideal);
        const Parametrization exact = RationalEngine().parametrization(ideal);
        for (const bool prove : {false, true}) {
            const Parametrization found = ModularEngine({.prove = prove}).parametrization(ideal);
            CHECK(found.form == exact.form);
            CHECK(found.eliminant == exact.eliminant);
            CHECK(found.denominator == exact.denominator);
            CHECK(strings(found.numerators) == strings(exact.numerators));
        }
        for (const Polynomial& f :
             exact.eliminant.size() > 1 ? ideal.generators() : std::vector<Polynomial>()) {
            CHECK(contains(ModularEngine().basis(detail::equations_of(exact)), f));
        }
    }
}

TEST_CASE("a large generic solution is a parametrization", "[parameters]") {
    const std::string head = "variables: x, y\nparameters: a, b\n";
    const std::string first = "x^4 + a*x^2*y + 37*y^3 + b*x - 11";
    const std::string second = "y^4 + 53*x^3 + b*x*y^2 + a*y + 29*x - 7";
    const Ideal ideal = parse_ideal(head + first + ", " + second);
    const Solutions solutions = solve(ModularEngine(), ideal);
    REQUIRE(solutions.decomposition.components.size() == 1);
    const Component& component = solutions.decomposition.components[0];
    CHECK((component.degree == 16 && !component.basis && solutions.points.empty()));
    const Ideal points = detail::equations_of(component.parametrization.value());
    for (const Polynomial& f : ideal.generators()) {
        CHECK(radical_contains(ModularEngine(), points, f).value);
    }
    const auto count = [&](const std::string& condition) {
        return solve(ModularEngine(),
                     parse_ideal(head + "nonzero: " + condition + "\n" + first + ", " + second))
            .count;
    };
    CHECK(count("x + y") == 16);
    CHECK(count("x*(" + first + ") + " + second) == 0);
}

TEST_CASE("the papers' parametric problems agree across the engines", "[parameters]") {
    for (const char* name :
         {"czapor-intro-parametric", "czapor-10", "czapor-11", "czapor-13a", "melenk-edelstein"}) {
        INFO(name);
        const Strings expected = strings(RationalEngine().basis(problem(name)));
        CHECK(strings(ModularEngine().basis(problem(name))) == expected);
        // Left to itself, the modular engine takes the rational engine's algorithm for most.
        const Basis basis =
            ModularEngine({.strategy = {.route = Route::interpolate}}).basis(problem(name));
        CHECK(statistic<std::string>(basis, "route") == "interpolation");
        CHECK(strings(basis) == expected);
    }
    CHECK(strings(ModularEngine().basis(parse_ideal("parameters: a\na^2 + 1, x"))) == Strings{"1"});
}

TEST_CASE("variables are arranged by their incidence polynomials", "[parameters]") {
    // The examples of section 4.1 of Czapor's thesis.
    const auto arranged = [](const char* text) {
        return reorder_variables(parse_ideal(text)).ring().variables();
    };
    CHECK(arranged("variables: y, x\n3x^2 y - y^3 - 4, x^2 + x y^3 - 9") == Strings{"x", "y"});
    CHECK(arranged("x^3 + x y z + 1, y^2 + x z + y + 1, z^2 + y + 1") == Strings{"z", "y", "x"});
}

}  // namespace gbmod::test::parameters
