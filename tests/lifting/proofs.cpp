// Wrong candidates go straight to the prover, past the random check.
#include "lib/monomial/hilbert.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/integers.hpp"
#include "lifting/exact/many_residues.hpp"
#include "lifting/proof/conversion_proof.hpp"
#include "lifting/proof/products.hpp"
#include "lifting/results/parametrization.hpp"
#include "solver/finite/parametrization.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/proving.hpp"

namespace gbmod::test::proofs {

using namespace detail;

/// Lists that differ from `right` and keep its form.
std::vector<System> mutations(const System& right, Random& random) {
    std::vector<System> wrong;
    for (const mpz_class& change :
         {mpz_class(1), prover_primes(1), prover_primes(8), prover_primes(60)}) {
        IntegerPolynomial& f = wrong.emplace_back(right)[random.below(right.size())];
        mpz_class& c = f.coefficients[random.below(f.size())];
        c += sgn(c) * change;
        if (f.size() == 1) {
            wrong.pop_back();
        }
    }
    wrong.push_back(right);
    wrong.back().erase(wrong.back().begin() + random.below(right.size()));
    IntegerPolynomial one(right[0].monomials.width());
    one.push_back({}, 1);
    wrong.push_back({one});
    std::erase(wrong, right);
    return wrong;
}

TEST_CASE("each argument takes the right basis and no other", "[proofs]") {
    Bench bench;
    Random random(11);
    int counted = 0;
    for (int round = 0; round < rounds(50); ++round) {
        const Ideal ideal = varied_ideal(random);
        const Ideal graded(ideal.ring().with_order({}), ideal.generators());
        const Ordering& ordering = ordering_of(ideal.ring());
        const Ordering& source = ordering_of(graded.ring());
        const System generators = system_of(ideal);
        const System right = basis_of(ideal);
        const System known = basis_of(graded);
        if (right.empty()) {
            continue;
        }
        INFO(ideal);
        const bool finite =
            count_standard_monomials(leading_monomials(known, source.variables())).has_value();
        CHECK(is_basis_containing(bench.context, generators, right, ordering));
        CHECK(is_contained_by_derivation(bench.context, generators, right, ordering));
        CHECK(prove_by_reduction(bench.context, known, source, right, ordering));
        CHECK(prove_by_normal_forms(bench.context, known, source, right, ordering).has_value() ==
              finite);
        counted += is_contained_by_count(bench.context, generators, right, ordering) ? 1 : 0;

        std::vector<System> wrong = mutations(right, random);
        std::vector<Polynomial> more = ideal.generators();
        more.push_back(random_polynomial(random, ideal.ring(), {.terms = 1, .degree = 3}));
        wrong.push_back(basis_of(Ideal(ideal.ring(), more)));
        std::erase(wrong, right);
        for (const System& candidate : wrong) {
            CHECK_FALSE(prove_basis(bench.context, generators, candidate, ordering));
            CHECK_FALSE(prove_by_reduction(bench.context, known, source, candidate, ordering));
            CHECK_FALSE(prove_by_normal_forms(bench.context, known, source, candidate, ordering));
        }
    }
    CHECK(counted > 10);
}

TEST_CASE("a coefficient close to a product of the prover's primes is refuted", "[proofs]") {
    const Ideal ideal = parse_ideal(
        "variables: x, y\norder: weighted(3),grevlex(1)\n3*x^2*y - 6*y^3, -8*x^3 - 7*x^2*y");
    const System right = basis_of(ideal);
    Bench bench;
    for (int round = 0; round < 40; ++round) {
        for (std::size_t i = 0; i < right.size(); ++i) {
            for (std::size_t j = 0; right[i].size() > 1 && j < right[i].size(); ++j) {
                System wrong = right;
                mpz_class& c = wrong[i].coefficients[j];
                c += sgn(c) * prover_primes(60);
                CHECK_FALSE(
                    prove_basis(bench.context, system_of(ideal), wrong, ordering_of(ideal.ring())));
            }
        }
    }
}

TEST_CASE("a larger ideal that is right at many primes is rejected", "[proofs]") {
    const std::string q = mpz_class(prover_primes(20) * mpz_class(bad_product()) + 1).get_str();
    const std::vector<std::pair<std::string, std::string>> cases{
        {"x + y, x + " + q + "*y - 1", "1"}, {"y - " + q + "*x, x*y - x^2 - x", "x, y"}};
    for (const auto& [input, larger] : cases) {
        Monitor monitor({.primes = bad_primes()});
        Context context(monitor);
        const Ideal ideal = parse_ideal(input);
        const Ordering& ordering = ordering_of(ideal.ring());
        const System generators = system_of(ideal);
        const System candidate = basis_of(parse_ideal("variables: x, y\n" + larger));
        CHECK(is_basis_containing(context, generators, candidate, ordering));
        CHECK_FALSE(is_contained_by_count(context, generators, candidate, ordering));
        CHECK_FALSE(is_contained_by_derivation(context, generators, candidate, ordering));
        // Nor do the leads alone pass, whether the run's prime is lucky or gives the candidate.
        for (const std::uint64_t prime : {context.fresh_prime(), bad_primes().back()}) {
            CHECK_FALSE(is_contained_by_derivation(
                context, generators, candidate, ordering, true,
                record_run(context, generators, ordering, false, prime)));
        }
        CHECK_FALSE(prove_by_reduction(context, basis_of(ideal), ordering, candidate, ordering));
        CHECK_FALSE(prove_by_normal_forms(context, basis_of(ideal), ordering, candidate, ordering));
    }
}

TEST_CASE("a remainder that vanishes at the first primes is still found", "[proofs]") {
    Bench bench;
    for (const int count : {1, 2, 3, 5, 10, 40}) {
        // The coefficients are short, and the multipliers grow with the chain of reductions.
        const mpz_class power = mpz_class(1) << 30 * count;
        const mpz_class near = power % prover_primes(count / 2 + 1);
        const Ideal ideal =
            parse_ideal("x - 1073741824, x^" + std::to_string(count) + " - " + near.get_str());
        const System both = system_of(ideal);
        CHECK(reduce_to_zero(bench.context, {both[1]}, {both[0]}, ordering_of(ideal.ring())) ==
              (near == power));
    }
}

TEST_CASE("divisors with unlike leads leave no remainder unseen", "[proofs]") {
    Bench bench;
    Random random(16);
    for (int round = 0; round < rounds(10); ++round) {
        const Ring ring = ring_of(7);
        const auto x = [&](int i) { return Polynomial::variable(ring, "x" + std::to_string(i)); };
        // Their leads have an lcm of six times their height.
        std::vector<Polynomial> chain;
        Polynomial member(ring, 0);
        for (int i = 0; i < 6; ++i) {
            mpz_class lead = (mpz_class(1) << 200) * (1 + random.below(1000));
            mpz_nextprime(lead.get_mpz_t(), lead.get_mpz_t());
            chain.push_back(x(i) * mpq_class(lead) - x(i + 1) * mpq_class(1 + random.below(99)) -
                            Polynomial(ring, 1));
            member = member + chain.back() * (x(0) + random_polynomial(random, ring,
                                                                       {.terms = 3, .degree = 2}));
        }
        const auto vanishes = [&](const Polynomial& f) {
            return reduce_to_zero(bench.context, system_of(Ideal(ring, {f})),
                                  system_of(Ideal(ring, chain)), ordering_of(ring));
        };
        CHECK(vanishes(member));
        for (const int count : {1, 6, 20, 45, 90, 200}) {
            CHECK_FALSE(vanishes(member + x(count % 7) * mpq_class(prover_primes(count))));
        }
    }
}

TEST_CASE("the kernels give the residues that GMP gives", "[proofs]") {
    Bench bench;
    Random random(17);
    const NarrowField field(prover_primes(1).get_ui(), bench.context.kernel());
    const std::vector<std::int32_t> weights = digit_weights(field);
    for (const std::size_t count : {1, 15, 64, 65, 130}) {
        std::vector<mpz_class> numbers{7};
        while (numbers.size() < count) {
            const mpz_class power = mpz_class(1) << (29 * random.below(400) + random.below(2));
            numbers.emplace_back((power - random.below(2)) * (random.below(2) == 0 ? 1 : -1));
        }
        for (const bool monic : {false, true}) {
            std::vector<std::int32_t> elements(count);
            std::int32_t factor = 0;
            const ResidueTarget target{&field, weights.data(), elements.data(), &factor};
            write_residues(numbers, monic, {&target, 1}, [] {});
            CHECK(field.residue(field.multiply(factor, field.element(monic ? 7 : 1))) == 1);
            for (std::size_t i = 0; i < count; ++i) {
                CHECK(elements[i] ==
                      field.multiply(field.element(residue(numbers[i], field.prime())), factor));
            }
        }
    }
}

TEST_CASE("a wrong parametrization or shape basis is rejected", "[proofs]") {
    Bench bench;
    Random random(12);
    const Ideal ideal = generate_system("katsura", 3);
    const System generators = system_of(ideal);
    const System known = basis_of(ideal);
    const std::vector<std::int64_t> form{0, 0, 0, 1};
    const System points =
        parametrization_over_q(bench.context, generators, {known, ordering_of(ideal.ring())}, form)
            .value();
    const System shape = basis_of(Ideal(ideal.ring().with_order(Order::lex()), ideal.generators()));
    CHECK(prove_parametrization(bench.context, generators, known, form, points));
    CHECK_FALSE(prove_parametrization(bench.context, generators, known, {0, 0, 1, 1}, points));
    CHECK(prove_shape(bench.context, points, shape));
    for (int round = 0; round < rounds(8); ++round) {
        for (const System& candidate : mutations(points, random)) {
            CHECK_FALSE(prove_parametrization(bench.context, generators, known, form, candidate));
        }
        for (const System& candidate : mutations(shape, random)) {
            CHECK_FALSE(prove_shape(bench.context, points, candidate));
        }
    }
}

TEST_CASE("a closure takes the right basis and no larger one", "[proofs]") {
    Bench bench;
    Random random(14);
    int closed = 0;
    for (int round = 0; round < rounds(20); ++round) {
        const Ideal ideal = varied_ideal(random);
        const Ideal graded = ideal.in(ideal.ring().with_order({}));
        const Ordering& ordering = ordering_of(graded.ring());
        std::vector<Polynomial> more = graded.generators();
        more.push_back(random_polynomial(random, graded.ring()));
        const System right = basis_of(graded);
        const System larger = basis_of(Ideal(graded.ring(), more));
        INFO(graded);
        Meter meter(bench.monitor);
        const auto holds = [&](const System& candidate) {
            return is_contained_by_closure(bench.context, system_of(graded), candidate, ordering,
                                           round % 2 == 0, meter);
        };
        closed += holds(right) ? 1 : 0;
        CHECK((larger == right || !holds(larger)));
    }
    CHECK(closed > rounds(20) * 3 / 4);
}

TEST_CASE("each argument is chosen where it is the cheap one", "[proofs]") {
    for (const auto& [text, argument] : std::vector<std::pair<std::string, std::string>>{
             {"x^2 - y*z - 1, y^2 - x - 3, z^2 - x*y", "flat derivation"},
             {"x^2 - y*z, x*y - z^2, x*z - y^2", "count"},
             {"7x^9 + 5x*y^2 + 3y^3, 11y^10 + 2x^2*y - 9x^3, x^8*y^3 + 13x^11 - 6y^11 + x^2*y^2 + "
              "17y^4",
              "closure"},
             {"a - (u + 2v)^9 - u^5*v^4, b - (3u - v)^9 + u^2*v^7, c - (u + 5v)^9 + u*v^8, d - u^9 "
              "- 7u^3*v^6",
              "reduction"}}) {
        const Ideal ideal = parse_ideal(text);
        const Basis basis = ModularEngine({.seed = 1, .prove = true}).basis(ideal);
        CHECK(statistic<std::string>(basis, "proof") == argument);
        CHECK(strings(basis) == strings(ModularEngine().basis(ideal)));
    }
}

TEST_CASE("products give the values that multiplying out gives", "[proofs]") {
    Bench bench;
    Random random(15);
    for (int round = 0; round < rounds(10); ++round) {
        const Ring ring = ring_of(2);
        const Polynomial x = Polynomial::variable(ring, "x0");
        const Polynomial y = Polynomial::variable(ring, "x1");
        const Polynomial f =
            3 * x.pow(1 + round % 5) + random_polynomial(random, ring, {.degree = round % 5U});
        const Polynomial g = round % 4 == 0 ? y : 2 * y.pow(2) - x + 1;
        const IntegerParametrization points =
            in_integers(ModularEngine().parametrization(Ideal(ring, {f, g})));
        for (const mpz_class& error : {mpz_class(0), mpz_class(1), prover_primes(8)}) {
            const System list =
                system_of(Ideal(ring, {f * random_polynomial(random, ring, {.degree = 6}) +
                                       g * x.pow(5) + error * y.pow(3)}));
            if (!list.empty() && points.eliminant.degree() > 0) {
                CHECK(vanish_by_products(bench.context, points, list) == points.satisfy(list[0]));
            }
        }
    }
}

TEST_CASE("the unit and zero ideals are proved", "[proofs]") {
    const ModularEngine engine({.prove = true});
    for (const auto& [text, expected] : std::vector<std::pair<std::string, Strings>>{
             {"x*y - 1, x^2", {"1"}}, {"variables: x\n0", {}}, {"3", {"1"}}, {"0", {}}}) {
        for (const Order& order : {Order::grevlex(), Order::lex()}) {
            const Basis basis = engine.basis(parse_ideal(text), order);
            CHECK(basis.status() == Status::proved);
            CHECK(strings(basis) == expected);
        }
    }
}

}  // namespace gbmod::test::proofs
