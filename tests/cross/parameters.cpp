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

TEST_CASE("parametric bases agree across engines and routes, and specialise", "[parameters]") {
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
        const Basis basis = ModularEngine({.seed = round,
                                           .prove = prove,
                                           .strategy = {.route = static_cast<Route>(round % 3)}})
                                .basis(ideal);
        CHECK(strings(basis) == strings(exact));
        CHECK((basis.status() == Status::proved) == (prove || p != 0));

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

TEST_CASE("the papers' parametric problems agree across the engines", "[parameters]") {
    for (const char* name :
         {"czapor-intro-parametric", "czapor-10", "czapor-11", "czapor-13a", "melenk-edelstein"}) {
        CHECK(strings(ModularEngine().basis(problem(name))) ==
              strings(RationalEngine().basis(problem(name))));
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
