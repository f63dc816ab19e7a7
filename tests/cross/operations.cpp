#include <sstream>

#include "lib/polynomial/unwrap.hpp"
#include "lifting/results/remainder.hpp"
#include "tests/support/catch.hpp"

namespace gbmod::test::operations {

using List = std::vector<Polynomial>;

/// Calls `check` on small ideals over Q, modulo p and with a parameter, with both engines.
template <class Check>
void for_each_ideal(std::uint64_t seed, Check check) {
    Random random(seed);
    for (int round = 0; round < rounds(18); ++round) {
        const Ring ring = ring_of(2, random_order(random, 2), round % 3 == 1 ? 101 : 0,
                                  Strings(round % 3 == 2 ? 1 : 0, "a"));
        const Ideal ideal = random_ideal(random, ring, 1 + random.below(2));
        INFO(ideal);
        check(ideal, random, ModularEngine({.seed = round, .prove = round % 4 == 0}),
              RationalEngine());
    }
}

Polynomial dot(const List& a, const List& b) {
    Polynomial sum(a[0].ring());
    for (std::size_t i = 0; i < a.size(); ++i) {
        sum = sum + a[i] * b[i];
    }
    return sum;
}

/// f with its variables replaced by `values`.
Polynomial substitute(const Polynomial& f, List values) {
    const Ring ring = values[0].ring();
    for (const std::string& name : f.ring().parameters()) {
        values.push_back(Polynomial::variable(ring, name));
    }
    Polynomial sum(ring);
    for (const Term& term : f.terms()) {
        Polynomial product(ring, term.coefficient);
        for (std::size_t v = 0; v < values.size(); ++v) {
            product = product * values[v].pow(term.exponents[v]);
        }
        sum = sum + product;
    }
    return sum;
}

TEST_CASE("normal forms and cofactors account for a polynomial", "[operations]") {
    for_each_ideal(20, [](const Ideal& ideal, Random& random, const Engine& modular,
                          const Engine& exact) {
        const Basis basis = modular.basis(ideal);
        const Polynomial f = random_polynomial(random, ideal.ring(), {.degree = 4}) / 3;
        const Fraction form = normal_forms(basis, {f})[0];
        const Polynomial member = f * form.denominator - form.numerator;
        CHECK(congruent(basis, f * form.denominator, form.numerator));
        CHECK(normal_forms(basis, {form.numerator})[0].numerator == form.numerator);
        CHECK(same_ideal(basis, exact.basis(ideal, Order::lex())));
        for (const Engine* engine : {&modular, &exact}) {
            const auto found = cofactors(*engine, ideal, {member, f}).value;
            REQUIRE(found[0]);
            CHECK(dot(found[0]->multipliers, ideal.generators()) == member * found[0]->denominator);
            CHECK(found[1].has_value() == gbmod::contains(basis, f));
        }
    });
}

TEST_CASE("syzygies vanish and generate", "[operations]") {
    for_each_ideal(
        21, [](const Ideal& start, Random& random, const Engine& modular, const Engine& exact) {
            List f = start.generators();
            const Shape shape{.degree = start.ring().parameters().empty() ? 2U : 1U};
            f.push_back(random_polynomial(random, start.ring(), shape) *
                        random_polynomial(random, start.ring(), {.degree = 1}));
            const Ideal ideal(start.ring(), f);
            const auto found = syzygies(modular, ideal).value;
            CHECK(found == syzygies(exact, ideal).value);
            // If they are all the syzygies, their last entries generate the quotient of the other
            // generators by the last.
            List last;
            for (const List& syzygy : found) {
                CHECK(dot(syzygy, f).is_zero());
                last.push_back(syzygy.back());
            }
            CHECK(same_ideal(exact.basis(Ideal(start.ring(), last)),
                             quotient(modular, start, f.back())));
        });
}

TEST_CASE("a list with denominators satisfies its relations, syzygies and cofactors",
          "[operations]") {
    Random random(31);
    for (int round = 0; round < rounds(12); ++round) {
        const Ring ring = ring_of(1, {}, round % 3 == 0 ? 101 : 0, {"a"});
        const Polynomial a = Polynomial::variable(ring, "a");
        // Over the common denominator d, the list is `scaled` / d.
        const List bottoms{a + 1 + random.below(3), 2 * a - 1};
        const Polynomial d = bottoms[0] * bottoms[1];
        const List tops{random_polynomial(random, ring), random_polynomial(random, ring)};
        const List scaled{tops[0] * bottoms[1], tops[1] * bottoms[0]};
        std::ostringstream text;
        text << Ideal::of_fractions(ring, {{tops[0], bottoms[0]}, {tops[1], bottoms[1]}});
        INFO(text.str());
        const Ideal list = parse_ideal(text.str());
        const ModularEngine engine({.seed = round});
        // d^k times g at the list, where k bounds the degree of g.
        const auto at_list = [&](const Polynomial& g, std::uint32_t k) {
            Polynomial sum(ring);
            for (const Term& term : g.terms()) {
                const auto& e = term.exponents;
                sum = sum + scaled[0].pow(e[0]) * scaled[1].pow(e[1]) * d.pow(k - e[0] - e[1]) *
                                a.pow(e[2]) * term.coefficient;
            }
            return sum;
        };
        const Basis found = relations(engine, list);
        CHECK_FALSE(found.polynomials().empty());
        for (const Polynomial& relation : found.polynomials()) {
            CHECK(at_list(relation, 4).is_zero());
        }
        const Polynomial target = tops[0] * tops[1] + tops[0];
        const Fraction expression = express(engine, list, target).value.value();
        CHECK(at_list(expression.numerator, 4) ==
              target * d.pow(4) * expression.denominator.in(ring));
        const std::vector<List> linear = syzygies(engine, list).value;
        CHECK_FALSE(linear.empty());
        for (const List& syzygy : linear) {
            CHECK(dot(syzygy, scaled).is_zero());
        }
        const Cofactors sum = cofactors(engine, list, {target}).value[0].value();
        CHECK(dot(sum.multipliers, scaled) == target * d * sum.denominator);
    }
    const Ideal pair = parse_ideal("parameters: a\n(x^2 - y)/a, x/(a + 1) - 1");
    CHECK(resultant(pair, "x").to_string() == "(-y + (a^2 + 2*a + 1))/(a^3 + 2*a^2 + a)");
    CHECK(test::contains(refusal([&] { resultant(pair, "a"); }), "denominator"));
}

TEST_CASE("saturation is stable, and intersection lies between product and factors",
          "[operations]") {
    for_each_ideal(22, [](const Ideal& start, Random& random, const Engine& modular,
                          const Engine& exact) {
        const Polynomial f = random_polynomial(random, start.ring(), {.terms = 2, .degree = 1});
        List generators = start.generators();
        generators[0] = generators[0] * f.pow(2);
        const Ideal ideal(start.ring(), generators);
        const Basis saturated = saturate(modular, ideal, f);
        CHECK(same_ideal(saturated, saturate(exact, ideal, f)));
        CHECK(same_ideal(saturated, quotient(modular, saturated.ideal(), f)));
        CHECK(gbmod::contains(saturated, start));
        CHECK(radical_contains(modular, ideal, start.generators()[0] * f).value);
        CHECK(radical_contains(modular, ideal, f).value == (strings(saturated) == Strings{"1"}));

        const Ideal other(start.ring(), {f});
        const Basis both = intersect(modular, start, other);
        CHECK(same_ideal(both, intersect(exact, other, start)));
        CHECK(gbmod::contains(both, start.generators()[0] * f));
        CHECK(gbmod::contains(exact.basis(start), both.ideal()));
        CHECK(gbmod::contains(exact.basis(other), both.ideal()));
    });
}

TEST_CASE("relations vanish, and expressions give the polynomial back", "[operations]") {
    for_each_ideal(
        23, [](const Ideal& start, Random& random, const Engine& modular, const Engine& exact) {
            List f = start.generators();
            while (f.size() < 3) {
                f.push_back(random_polynomial(random, start.ring(), {.terms = 2}));
            }
            const Ideal list(start.ring(), f);
            const Basis found = relations(modular, list);
            CHECK(same_ideal(found, relations(exact, list)));
            REQUIRE(!found.polynomials().empty());
            for (const Polynomial& relation : found.polynomials()) {
                CHECK(substitute(relation, f).is_zero());
            }
            for (const Engine* engine : {&modular, &exact}) {
                const Ideal first = eliminate_partly(*engine, graph(list), start.ring().variables(),
                                                     {.truncate = true})
                                        .value;
                CHECK(gbmod::contains(found, first.generators().at(0)));
            }
            const Polynomial target = f[0] * f[1] - f[2].pow(2) + 1;
            const Fraction expression = express(modular, list, target).value.value();
            CHECK(substitute(expression.numerator, f) ==
                  target * substitute(expression.denominator, f));
        });
}

TEST_CASE("monomial factors are removed on both engines", "[operations]") {
    const Ideal ideal = parse_ideal("variables: x, u, v\nx - u, x^2*v - u*v^3");
    const Shortcuts removal{.remove_monomial_factors = true};
    CHECK(strings(eliminate_partly(ModularEngine(), ideal, {"x"}, removal).value.generators()) ==
          Strings{"v^2 - u"});
    CHECK(strings(eliminate_partly(RationalEngine(), ideal, {"x"}, removal).value.generators()) ==
          Strings{"v^2 - u"});
}

TEST_CASE("invariants agree with elimination and with the residue ring", "[operations]") {
    for_each_ideal(24, [](const Ideal& ideal, Random& random, const Engine& modular,
                          const Engine& exact) {
        const Invariants found = invariants(modular, ideal);
        CHECK(found.series_numerator == invariants(exact, ideal).series_numerator);
        CHECK(is_finite(modular, ideal).value == (found.dimension <= 0));
        CHECK(is_finite(exact, ideal).value == (found.dimension <= 0));
        if (found.dimension < 0) {
            return;
        }
        Strings others = ideal.ring().variables();
        std::erase_if(others, [&](const std::string& name) {
            return std::ranges::count(found.independent, name) > 0;
        });
        CHECK(static_cast<int>(found.independent.size()) == found.dimension);
        CHECK(eliminate(modular, ideal, others).polynomials().empty());
        if (found.dimension > 0) {
            return;
        }
        const Basis basis = modular.basis(ideal);
        const Polynomial f = random_polynomial(random, ideal.ring());
        const Polynomial minimal = minimal_polynomial(modular, ideal, f).value;
        CHECK(minimal == minimal_polynomial(exact, ideal, f).value);
        CHECK(gbmod::contains(basis, substitute(minimal, {f})));
        CHECK(multiplication_matrix(basis, f).size() == found.degree);
        const Ideal pairwise = pairwise_eliminants(modular, ideal).value;
        CHECK(gbmod::contains(basis, pairwise));
        CHECK(pairwise.generators().size() == 2);

        // The U-resultant is a characteristic polynomial, so the linear form is a root of it.
        const Polynomial u = u_resultant(modular, ideal).value;
        const Polynomial one(ideal.ring(), 1);
        CHECK(u.term(0).exponents[0] == found.degree);
        CHECK(gbmod::contains(basis, substitute(u, {parse_polynomial(ideal.ring(), "-2*x0 - 5*x1"),
                                                    2 * one, 5 * one})));
    });
}

TEST_CASE("a resultant is the product of the values at the other's roots", "[operations]") {
    for_each_ideal(25, [](const Ideal& ideal, Random& /*random*/, const Engine& /*modular*/,
                          const Engine& /*exact*/) {
        const Polynomial x = Polynomial::variable(ideal.ring(), "x0");
        const Polynomial y = Polynomial::variable(ideal.ring(), "x1");
        const Polynomial f = ideal.generators()[0] / 7;
        CHECK(resultant((x - y) * (x - y.pow(2) / 2), f, "x0") ==
              substitute(f, {y, y}) * substitute(f, {y.pow(2) / 2, y}));
    });
}

TEST_CASE("modular division agrees with exact division", "[operations]") {
    Random random(79);
    const ModularEngine engine;
    for (int round = 0; round < rounds(12); ++round) {
        const Ideal ideal = round % 3 == 0 ? generate_system("katsura", 3) : varied_ideal(random);
        const Basis basis = engine.basis(ideal, Order::grevlex());
        const Polynomial f =
            random_polynomial(random, basis.ring(), {.degree = round % 3 == 0 ? 30U : 6U}) / 7;
        if (f.is_zero()) {
            continue;
        }
        INFO(basis << f);
        const Polynomial exact = normal_forms(basis, {f})[0].numerator;
        const auto lifted = [&](bool only_zero) {
            using namespace detail;
            Monitor monitor({.prove = round % 3 == 1});
            Context context(monitor);
            const auto [terms, denominator] =
                remainder_over_q(context, {system_of(basis.ideal()), ordering_of(basis.ring())},
                                 numerator_of(f), only_zero);
            return make_polynomial(basis.ring(), terms, denominator) * f.term(0).coefficient;
        };
        CHECK(lifted(false) == exact);
        CHECK(normal_forms(engine, basis, {f}).value[0].numerator == exact);
        CHECK(contains(engine, basis, f - exact).value);
        CHECK(lifted(true).is_zero() == exact.is_zero());
    }
}

}  // namespace gbmod::test::operations
