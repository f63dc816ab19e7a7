// Wrong candidates go straight to the prover, past the random check.
#include "lib/monomial/hilbert.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lifting/engine/points.hpp"
#include "lifting/proof/conversion_proof.hpp"
#include "lifting/proof/generic_proof.hpp"
#include "tests/support/catch.hpp"

namespace gbmod::test::proofs {

using namespace detail;

struct Bench {
    Monitor monitor{{.seed = 1}};
    Context context{monitor};
};

/// The product of the first primes that the prover itself uses.
mpz_class prover_primes(int count) {
    mpz_class product = 1;
    for (mpz_class prime = 1U << 30U; count > 0; --count) {
        mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t());
        product *= prime;
    }
    return product;
}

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

System basis_of(const Ideal& ideal) {
    return system_of(RationalEngine().basis(ideal).ideal());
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
        CHECK(prove_by_reduction(bench.context, generators, known, source, right, ordering));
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
            CHECK_FALSE(
                prove_by_reduction(bench.context, generators, known, source, candidate, ordering));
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
        CHECK_FALSE(prove_by_reduction(context, generators, basis_of(ideal), ordering, candidate,
                                       ordering));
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

TEST_CASE("a basis with parameters is proved only if each hypothesis holds", "[proofs]") {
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

}  // namespace gbmod::test::proofs
