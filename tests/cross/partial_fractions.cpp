// Sums of fractions, against their numerators.
#include "lib/polynomial/partial_fractions.hpp"

#include "lib/engine/inverses.hpp"
#include "lib/polynomial/fractions.hpp"
#include "tests/support/catch.hpp"

namespace gbmod::test::partial_fractions {

using detail::Polynomials;

Polynomials random_poles(Random& random, const Ring& ring, std::size_t count, unsigned degree) {
    Polynomials poles;
    while (poles.size() < count) {
        const Polynomial d = random_polynomial(random, ring, {.terms = 4, .degree = degree});
        if (!detail::is_constant(d)) {
            poles.push_back(d);
        }
    }
    return poles;
}

/// Some terms have a square below them, some two poles, and some none.
Fraction random_sum(Random& random, const Polynomials& poles) {
    const Ring& ring = poles[0].ring();
    Fraction sum{random_polynomial(random, ring, {.terms = 2, .degree = 1}), Polynomial(ring, 1)};
    for (const Polynomial& d : poles) {
        sum =
            detail::sum_of(sum, {random_polynomial(random, ring, {.terms = 2, .degree = 1}) / 5,
                                 random.below(4) > 0 ? d : d * poles[random.below(poles.size())]});
    }
    return sum;
}

/// The numerators, and one more equation that keeps all denominators from vanishing.
Ideal cleared(const Ideal& ideal) {
    Strings names = ideal.ring().variables();
    names.insert(names.begin(), "inverse");
    const Ring ring = ideal.ring().with_variables(names);
    Polynomials equations = ideal.generators();
    Polynomials factors;
    for (const Polynomial& pole : ideal.poles()) {
        for (const Polynomial& d : detail::irreducible_factors(pole)) {
            if (std::ranges::count(factors, d) == 0) {
                factors.push_back(d);
            }
        }
    }
    equations.push_back(Polynomial::variable(ring, "inverse") *
                        detail::product(ideal.ring(), factors).in(ring)-1);
    return {ring, equations};
}

TEST_CASE("partial fractions add up to the quotient", "[partial_fractions]") {
    Random random(271);
    int split = 0;
    for (int round = 0; round < rounds(40); ++round) {
        const std::uint64_t p = std::array<std::uint64_t, 5>{0, 0, 2, 7, 65521}[round % 5];
        const Ring ring =
            ring_of(1 + random.below(3), {}, p, round % 3 == 0 ? Strings{"a"} : Strings{});
        const Fraction f = random_sum(random, random_poles(random, ring, 3, 1 + round % 2));
        const Polynomials factors = detail::irreducible_factors(f.denominator);
        Fraction sum{Polynomial(ring), Polynomial(ring, 1)};
        for (const auto& [numerator, powers] : detail::partial_fractions(f, factors)) {
            Polynomial below(ring, 1);
            for (std::size_t j = 0; j < factors.size(); ++j) {
                below = below * factors[j].pow(powers[j]);
            }
            sum = detail::sum_of(sum, {numerator, below});
        }
        if (!sum.numerator.is_zero()) {
            ++split;
            CAPTURE(f.to_string());
            CHECK(detail::primitive_part(sum.numerator * f.denominator) ==
                  detail::primitive_part(f.numerator * sum.denominator));
        }
    }
    CHECK(2 * split > rounds(40));
}

TEST_CASE("a basis with poles is that of the saturated numerators", "[partial_fractions]") {
    Random random(272);
    for (int round = 0; round < rounds(16); ++round) {
        const std::uint64_t p = std::array<std::uint64_t, 4>{0, 0, 3, 65521}[round % 4];
        const Ring ring = ring_of(2, round % 3 == 0 ? Order::lex() : Order::grevlex(), p);
        const Polynomials poles = random_poles(random, ring, 3, 1 + round % 2);
        std::vector<Fraction> sums{random_sum(random, poles)};
        if (random.below(4) > 0) {
            sums.push_back(random_sum(random, poles));
        }
        const Ideal ideal = Ideal::of_fractions(ring, sums);
        CAPTURE(ideal);
        const ModularEngine engine({.threads = 1, .seed = random.next()});
        const Ideal expected(ring, eliminate(engine, cleared(ideal), {"inverse"}).polynomials());
        CHECK(strings(engine.basis(ideal)) == strings(engine.basis(expected)));
        CHECK(invariants(engine, ideal).series_numerator ==
              invariants(engine, expected).series_numerator);
    }
}

TEST_CASE("a sum is written as a sum, and anything else as its numerator", "[partial_fractions]") {
    const auto sizes = [](const std::string& text) {
        const Ideal plain = detail::with_inverses(parse_ideal(text));
        CHECK(plain.poles().empty());
        std::vector<std::size_t> list;
        std::ranges::transform(plain.generators(), std::back_inserter(list), &Polynomial::size);
        return list;
    };
    using Sizes = std::vector<std::size_t>;
    CHECK(sizes("2/x + 3/(x - 1) + 5/(x - y)^2 = 1, 0/y") == Sizes{4, 2, 3, 3, 2});
    CHECK(sizes("x*y/(x^2 + y^2 - 1) + y/(x^2 + x*y + 3) + 1/(x^2 - 5)") == Sizes{3, 3, 4, 4});
    CHECK(sizes("(x + y)/((x - 1)*(y - 2)*(x - y))") == Sizes{2, 3, 3, 3});
    CHECK(sizes("(x^1000000 - 1)/(x - 2)") == Sizes{2, 3});
    CHECK(sizes("x^900/(x + y + z + u + v + w)") == Sizes{1, 7});
}

TEST_CASE("leads are not taken from a prime at which the system is finite", "[partial_fractions]") {
    const Ideal curve =
        parse_ideal("z^3, (z^3 + 65521*x + 1)*(x - 1)/(y + 2), (z^3 + 65521*x + 1)*(y - 1)");
    CHECK(invariants(ModularEngine({.primes = {65521}}), curve).dimension == 1);
}

}  // namespace gbmod::test::partial_fractions
