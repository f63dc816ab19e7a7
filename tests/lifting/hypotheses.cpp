// Each hypothesis of docs/verification.md fails alone, and the candidate is rejected.
#include "lib/support/integers.hpp"
#include "lifting/exact/base_conversion.hpp"
#include "lifting/loop/kept.hpp"
#include "lifting/loop/verify.hpp"
#include "lifting/proof/conversion_proof.hpp"
#include "lifting/proof/generic_proof.hpp"
#include "lifting/proof/inclusions.hpp"
#include "lifting/proof/products.hpp"
#include "lifting/results/parametrization.hpp"
#include "lifting/results/pieces.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/proving.hpp"

namespace gbmod::test::hypotheses {

using namespace detail;

System of(const std::string& list, const std::string& variables = "x, y",
          const std::string& order = "grevlex") {
    return system_of(parse_ideal("variables: " + variables + "\norder: " + order + "\n" + list));
}

System in_lex(const std::string& list) {
    return of(list, "x, y", "lex");
}

/// The product of the first primes that a new Bench draws.
std::string first_drawn(int count) {
    Bench bench;
    mpz_class product = 1;
    for (int i = 0; i < count; ++i) {
        product *= bench.context.fresh_prime();
    }
    return product.get_str();
}

/// A prover whose liftings return what was planted for them.
struct Misled {
    TemporaryFile file;
    Monitor monitor{
        {.seed = 1, .prove = true, .checkpoint = std::make_shared<Checkpoint>(file.path, "")}};
    Context context{monitor};

    void plant(const System& input, const Recipe& recipe, const System& result) {
        Context earlier(monitor);
        KeptResult(earlier, input, recipe).keep(result, 1);
    }
};

// The divisors are the c_i x_i - 1 and z - d. The row is as tall as they are, and its remainder is
// exactly a product of the prover's primes over that of the c_i.
TEST_CASE("a remainder that nearly meets the lemma's bound is found", "[hypotheses]") {
    constexpr int height = 600;
    Bench bench;
    gmp_randclass random(gmp_randinit_default);
    for (const int count : {1, 6}) {
        const Ring ring = ring_of(count + 1);
        const auto x = [&](int i) { return Polynomial::variable(ring, "x" + std::to_string(i)); };
        std::vector<mpz_class> leads(count);
        mpz_class common = 1;
        for (mpz_class& lead : leads) {
            lead = random.get_z_bits(height - 1) + (mpz_class(1) << (height - 1));
            mpz_nextprime(lead.get_mpz_t(), lead.get_mpz_t());
            common *= lead;
        }
        const mpz_class product = prover_primes((count + 2) * height / 30 - 1);
        mpz_class rest = product;
        std::vector<Polynomial> divisors;
        Polynomial row(ring, 0);
        for (int i = 0; i < count; ++i) {
            const mpz_class others = common / leads[i];
            mpz_class a;
            mpz_invert(a.get_mpz_t(), others.get_mpz_t(), leads[i].get_mpz_t());
            a = a * product % leads[i];
            rest -= a * others;
            divisors.push_back(x(i) * mpq_class(leads[i]) - Polynomial(ring, 1));
            row = row + x(i) * mpq_class(a);
        }
        rest /= common;
        const mpz_class d = (mpz_class(1) << height) - 2;
        divisors.push_back(x(count) - Polynomial(ring, mpq_class(d)));
        row = row + x(count) * mpq_class(mpz_class(rest / d)) +
              Polynomial(ring, mpq_class(mpz_class(rest % d)));
        CHECK(!reduce_to_zero(bench.context, system_of(Ideal(ring, {row})),
                              system_of(Ideal(ring, divisors)), ordering_of(ring)));
    }
}

TEST_CASE("a multiplier above the bound fails the base conversion", "[hypotheses]") {
    Bench bench;
    std::vector<NarrowField> fields;
    for (int i = 1; fields.size() < 8; ++i) {
        const mpz_class prime = prover_primes(i) / prover_primes(i - 1);
        fields.emplace_back(prime.get_ui(), bench.context.kernel());
    }
    const auto is_short = [&](const mpz_class& number) {
        std::vector<const NarrowField*> at;
        std::vector<AlignedVector<std::int32_t>> residues;
        for (const NarrowField& field : fields) {
            at.push_back(&field);
            residues.emplace_back(16)[5] = field.element(residue(number, field.prime()));
        }
        return BaseConversion(at, 2, 1).holds(residues, 0, 16);
    };
    CHECK(is_short(-12345));
    CHECK(!is_short(prover_primes(7) + 1));
    CHECK(!is_short(prover_primes(2)));
}

TEST_CASE("the first inclusion is taken only with each of its hypotheses", "[hypotheses]") {
    Bench bench;
    const Ordering graded(Order::grevlex(), 2);
    const auto holds = [&](const char* input, const char* list) {
        return is_basis_containing(bench.context, of(input), of(list), graded);
    };
    CHECK(holds("x, y", "y, x"));
    CHECK(!holds("x^2 - y, x*y - 1", "x*y - 1, x^2 - y"));  // a pair is left
    CHECK(!holds("x, y", "x"));                             // a generator is left
    CHECK(!holds("x, y", "y, x + y"));                      // not reduced
    CHECK(!prove_basis(bench.context, of("x, y"), of("y, x + y"), graded));
}

TEST_CASE("a count needs a graded order or homogeneous generators", "[hypotheses]") {
    Bench bench;
    const Ordering lex(Order::lex(), 2);
    const System generators = in_lex("x + y, x + y^2");
    CHECK(is_basis_containing(bench.context, generators, in_lex("y, x"), lex));
    CHECK(!is_contained_by_count(bench.context, generators, in_lex("y, x"), lex));
}

TEST_CASE("flatness is taken only with each of its hypotheses", "[hypotheses]") {
    Bench bench;
    const std::uint64_t p = 1000003;
    const auto is_flat = [&](const std::string& input, const std::string& list) {
        const Ideal ideal = parse_ideal("variables: x, y\n" + input);
        const System generators = system_of(ideal);
        const RecordedRun run =
            record_run(bench.context, generators, ordering_of(ideal.ring()), true, p);
        return is_flat_with_leads(generators, system_of(parse_ideal("variables: x, y\n" + list)),
                                  run.leads);
    };
    CHECK(is_flat("x^2 - y, x*y - 1", "y^2 - x, x*y - 1, x^2 - y"));
    // Each of these lists lies in its ideal, and is no basis of it.
    CHECK(!is_flat("x^2 - y, x*y - 1", "x*y - 1, x^2 - y"));     // a lead is missing
    CHECK(!is_flat("x^2, y^2, x^2 + 1000003*x*y", "y^2, x^2"));  // too many generators
    CHECK(!is_flat("x^2, x^2 + 1000003*y", "x^2"));              // too low a codimension modulo p

    const Ideal ideal = parse_ideal("x^2 - y, y^2 - 1");
    const std::string first = std::to_string(
        record_run(bench.context, system_of(ideal), ordering_of(ideal.ring()), true, {}).prime);
    // This is a basis modulo the prover's first prime, and outside the ideal.
    const System wrong = basis_of(parse_ideal("x^2 - y, y^2 - 1 - " + first));
    CHECK(!prove_basis(bench.context, system_of(ideal), wrong, ordering_of(ideal.ring())));
    // And here that prime sees a curve.
    const Ideal unlucky = parse_ideal("x^2 - y, x^2 - y + x*y^2*" + first);
    CHECK(prove_basis(bench.context, system_of(unlucky), basis_of(unlucky),
                      ordering_of(ideal.ring())));
    CHECK(!prove_basis(bench.context, system_of(unlucky), {system_of(unlucky)[0]},
                       ordering_of(ideal.ring())));
}

TEST_CASE("a reduction is taken only with each of its hypotheses", "[hypotheses]") {
    Bench bench;
    const Ideal graded = parse_ideal("x^2 - y, y^2 - x");
    const auto is_proved = [&](const char* list) {
        const Ideal lex = parse_ideal(list, {.order = Order::lex(), .defaults = graded.ring()});
        return prove_by_reduction(bench.context, basis_of(graded), ordering_of(graded.ring()),
                                  system_of(lex), ordering_of(lex.ring()))
            .has_value();
    };
    CHECK(is_proved("y^4 - y, x - y^2"));
    CHECK(!is_proved("y^3 - 1, x - y^2"));            // not in the ideal
    CHECK(!is_proved("y^5 - y^2, x - y^2"));          // a basis of a smaller one
    CHECK(!is_proved("x*y^2 - y, x^2 - y"));          // no basis
    CHECK(!is_proved("y^4 - y, x - y^4 - y^2 + y"));  // not reduced

    const auto in_space = [](Context& context, const std::string& known, const std::string& list) {
        return prove_by_reduction(context, of(known, "x, y, z"), Ordering(Order::grevlex(), 3),
                                  of(list, "x, y, z", "lex"), Ordering(Order::lex(), 3));
    };
    // The same ideal, and no basis of it modulo p.
    CHECK(!in_space(bench.context, "z^3 - x*y, y^3 - x*z", "x*z - y^3, x*y - z^3"));
    // The prime divides the known leads.
    const std::string p = first_drawn(1);
    Bench twin;
    CHECK(!in_space(twin.context, p + "*z^2 + x, " + p + "*y^2 + x", "x + " + p + "*z^2"));
}

TEST_CASE("a reduction does not trust the basis that it lifts", "[hypotheses]") {
    const auto graph = [](const std::string& last) {
        return parse_ideal(
            "a - (u + 2v)^9 - u^5*v^4, b - (3u - v)^9 + u^2*v^7, c - (u + 5v)^9 + u*v^8, d - u^9 "
            "- " +
            last);
    };
    const Ideal ideal = graph("7u^3*v^6");
    const Ideal other = graph("8u^3*v^6");
    const Ring lex = ideal.ring().with_order(Order::lex());
    const System input = system_of(ideal.in(lex));
    const Recipe recipe{BasisStage{ordering_of(lex)}};
    Misled prover;
    prover.plant(input, recipe, basis_of(other.in(lex)));
    CHECK(KeptResult(prover.context, input, recipe).exists());
    CHECK(!prove_basis(prover.context, system_of(ideal),
                       system_of(ModularEngine().basis(other).ideal()), ordering_of(ideal.ring())));
    CHECK(!KeptResult(prover.context, input, recipe).exists());
}

TEST_CASE("a closure is taken only with each of its hypotheses", "[hypotheses]") {
    Bench bench;
    const auto closes = [&](const char* input, const char* closure) {
        const System generators = of(input);
        return is_closure(bench.context, generators, leading_monomials(generators, 2), of(closure));
    };
    CHECK(closes("x^2, x*y", "x"));
    CHECK(!closes("x^2, x*y", "y, x"));                    // a lower Hilbert polynomial
    CHECK(!closes("x^2, x*y", "x + y"));                   // without the generators
    CHECK(!closes("x^2, x*y, y^3", "y^2 - x, x*y, x^2"));  // not homogeneous

    const auto holds = [](const char* input, const std::string& list, bool is_basis) {
        Bench fresh;
        Meter meter(fresh.monitor);
        return is_contained_by_closure(fresh.context, of(input), of(list),
                                       Ordering(Order::grevlex(), 2), is_basis, meter);
    };
    CHECK(holds("x", "x", false));
    CHECK(!holds("x", "x - 1", false));  // the same leads, without the first inclusion
    CHECK(!holds("x^2", "x", true));     // the first inclusion, with other leads
    CHECK(!holds("x", "x - " + first_drawn(6), false));  // a member only at the primes drawn
}

TEST_CASE("a derivation is taken only with each of its hypotheses", "[hypotheses]") {
    // The generators, the steps and the candidate are numbered in one sequence.
    using Numbers = std::vector<std::uint32_t>;
    const Ordering graded(Order::grevlex(), 2);
    const auto derives = [&](const System& generators, const System& steps, const System& candidate,
                             const Numbers& minimal, const Numbers& rows = {},
                             const Numbers& reducers = {}) {
        Misled prover;
        prover.plant(generators, {BasisStage{.ordering = graded, .keeps_all = true}}, steps);
        const Claims all({&generators, &steps, &candidate}, graded);
        const auto lines = [&](const Numbers& numbers) {
            Multiples multiples{MonomialList(2), {}};
            for (const std::uint32_t i : numbers) {
                multiples.add(all.lead(i), i);
            }
            return multiples;
        };
        RecordedRun run{1000003, std::nullopt, {{}, minimal}, 0, MonomialList(2)};
        if (!rows.empty()) {
            run.derivation.inferences.push_back({lines(rows), lines(reducers)});
        }
        return is_contained_by_derivation(prover.context, generators, candidate, graded, true,
                                          std::move(run));
    };
    CHECK(derives(of("x + y, x - y"), of("x, y"), of("y, x"), {2, 3}, {0, 1}));
    CHECK(!derives(of("x + 1"), of("x"), of("x"), {1}, {0}));              // a remainder
    CHECK(!derives(of("x + y"), of("x, y"), of("y, x"), {1, 2}, {0, 0}));  // a singular matrix
    CHECK(!derives(of("x + 1"), of("x"), of("x"), {1}, {0}, {0}));  // two reducers of one lead
    CHECK(!derives(of("x"), of("1"), of("1"), {1}, {1}));           // a step from itself
    CHECK(!derives(of("x"), of("1"), of("1"), {1}));                // a step from nothing
    CHECK(!derives(of("x"), {}, of("1"), {1}));                     // the candidate as a step
}

TEST_CASE("normal forms are taken only with each of their hypotheses", "[hypotheses]") {
    Bench bench;
    const auto is_proved = [&](const char* known, const System& candidate) {
        return prove_by_normal_forms(bench.context, of(known), Ordering(Order::grevlex(), 2),
                                     candidate, Ordering(Order::lex(), 2))
            .has_value();
    };
    const char* const known = "y^2 - x, x^2 - y";
    CHECK(is_proved(known, in_lex("y^4 - y, x - y^2")));
    CHECK(!is_proved(known, in_lex("y^4 - y, x - y^3")));            // not in the ideal
    CHECK(!is_proved(known, in_lex("y^4 - y, x - y^4 - y^2 + y")));  // not reduced
    CHECK(!is_proved(known, in_lex("y^5 - y^2, x - y^2")));          // too many standard monomials
    CHECK(!is_proved(known, of(known)));                             // leads of another order
    CHECK(!is_proved("x", in_lex("x^2")));                           // infinitely many
}

System points_of(const std::string& equation) {
    Monitor monitor({.seed = 2});
    Context context(monitor);
    const System system = of(equation, "x");
    return parametrization_over_q(context, system, {system, Ordering(Order::grevlex(), 1)}, {1})
        .value();
}

TEST_CASE("a substitution is taken only with each of its hypotheses", "[hypotheses]") {
    Bench bench;
    const auto is_proved = [&](const char* equation, const System& points) {
        const System system = of(equation, "x");
        return prove_parametrization(bench.context, system, system, {1}, points).has_value();
    };
    CHECK(is_proved("x^5 - 2", points_of("x^5 - 2")));
    CHECK(!is_proved("x^3 - x", points_of("x^2 - 1")));     // too low a degree
    CHECK(!is_proved("x^2", of("t^2, x", "x, t", "lex")));  // not squarefree
    CHECK(!is_proved("x^2 - 2", points_of("x^2 - 3")));     // no solutions
    CHECK(!is_proved("x^5 - 2", points_of("x^5 - 3")));     // the same, by products

    // A product is lifted wrongly, to the value that would fit.
    Bench fresh;
    const System near = points_of("x^2 - 2 - " + first_drawn(40));
    REQUIRE(near != points_of("x^2 - 2"));
    CHECK(!vanish_by_products(fresh.context, IntegerParametrization::from_list(near),
                              of("x^2 - 2", "x")));
}

TEST_CASE("pieces are taken only with each of their hypotheses", "[hypotheses]") {
    Bench bench;
    const System known = of("(x^2 - 2)*(x^2 - 3)", "x");
    const auto is_proved = [&](const Strings& equations, std::int64_t weight = 1) {
        std::vector<FormedPoints> pieces;
        for (const std::string& f : equations) {
            pieces.push_back({{weight}, IntegerParametrization::from_list(points_of(f))});
        }
        return prove_pieces(bench.context, known, known, pieces).has_value();
    };
    CHECK(is_proved({"x^2 - 2", "x^2 - 3"}));
    CHECK(!is_proved({"x^2 - 2"}));                // too few
    CHECK(!is_proved({"x^2 - 2", "x^2 - 2"}));     // not apart
    CHECK(!is_proved({"x^2 - 2", "x^2 - 5"}));     // no solutions
    CHECK(!is_proved({"x^2 - 2", "x^2 - 3"}, 2));  // another form
}

TEST_CASE("a remainder is taken only with each of its hypotheses", "[hypotheses]") {
    Bench bench;
    const System basis = of("y^2 - 2, x^2 - y");
    const auto is_proved = [&](const char* candidate, int denominator) {
        return is_remainder(bench.context, basis, Ordering(Order::grevlex(), 2), of("3*x^5 + 1")[0],
                            {of(candidate)[0], denominator});
    };
    CHECK(is_proved("6*x + 1", 3));
    CHECK(!is_proved("6*x + 1", 1));      // not congruent
    CHECK(!is_proved("3*x*y^2 + 1", 3));  // not reduced
}

TEST_CASE("a shape and a division are taken only with each of their hypotheses", "[hypotheses]") {
    Bench bench;
    const System known = of("x - y, y^2 - 2");
    const System points =
        parametrization_over_q(bench.context, known, {known, Ordering(Order::grevlex(), 2)}, {0, 1})
            .value();
    CHECK(prove_shape(bench.context, points, in_lex("y^2 - 2, x - y")));
    CHECK(!prove_shape(bench.context, points, in_lex("y^2 - 2, x - y^2 - y + 2")));  // not reduced
    CHECK(!prove_shape(bench.context, points, in_lex("y^2 - 2, x^2 - y")));          // not linear

    const IntegerParametrization roots = IntegerParametrization::from_list(points_of("x^2 - 3"));
    const std::vector<IntegerUnivariate> factors{roots.eliminant};
    const UnivariateQuotients quotients{roots, factors, false};
    CHECK(quotients.is_answered_by(in_lex("x - y")));
    CHECK(!quotients.is_answered_by(in_lex("x + y")));
}

TEST_CASE("a basis over a number field is proved only with both inclusions", "[hypotheses]") {
    const Ideal ideal = parse_ideal("variables: x, y\nalgebraic: w^2 - 2\nx^2 - w*y, x*y - 1");
    const auto over_q = [](const std::string& list) {
        return of(list, "x, y, w", "grevlex(2),lex(1)");
    };
    const Strings expected = strings(RationalEngine().basis(ideal));
    for (const char* const wrong : {"2*y^2 + w*x, x*y - 1, x^2 + w*y", "1"}) {
        Misled prover;
        prover.plant(over_q("x^2 - w*y, x*y - 1, w^2 - 2"),
                     {ConjugatesStage{1}, BasisStage{Ordering(Order::grevlex(), 2)}},
                     over_q(wrong));
        EngineOptions options = prover.monitor.options();
        options.strategy.route = Route::interpolate;
        const Basis basis = ModularEngine(options).basis(ideal);
        CHECK(strings(basis) == expected);
        CHECK(statistic<std::uint64_t>(basis, "candidates_rejected") == 1);
    }
}

TEST_CASE("a basis with parameters is proved only if each hypothesis holds", "[hypotheses]") {
    for (const std::string field : {"0", "32003"}) {
        Bench bench;
        const std::string head =
            "variables: x, y\nparameters: a, b\ncharacteristic: " + field + "\n";
        const Ideal graded = parse_ideal(head + "b*x^2 - a, y^2 - x - 1");
        const auto is_proved = [&](const std::string& list) {
            return prove_generic_conversion(
                       bench.monitor, basis_of(graded),
                       system_of(parse_ideal((head + "order: lex\n").append(list))),
                       coefficients_of(graded.ring()), Ordering(Order::lex(), 2))
                .has_value();
        };
        const std::string f = "(b*(y^2 - 1)^2 - a)";
        CHECK(is_proved(f + ", x - y^2 + 1"));
        CHECK(!is_proved(f + ", x - y^2 + 1 + a*b"));           // not in the ideal
        CHECK(!is_proved("y*" + f + ", x - y^2 + 1"));          // too many standard monomials
        CHECK(!is_proved(f));                                   // infinitely many
        CHECK(!is_proved((f + ", x - y^2 + 1 + ").append(f)));  // not reduced
        CHECK(!is_proved(f + ", (a + b)*(x - y^2 + 1)"));       // not primitive
    }
}

}  // namespace gbmod::test::hypotheses
