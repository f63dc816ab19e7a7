// The operators of Polynomial.
#include <cmath>

#include <gbmod/polynomial.hpp>

#include "lib/polynomial/flint_polynomial.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/integers.hpp"

namespace gbmod {

using namespace detail;

namespace {

#ifdef GBMOD_FUZZING
// A fuzzer would spend all its time on expansions that are large but allowed.
constexpr double max_expansion_bytes = 1U << 16U;
#else
constexpr double max_expansion_bytes = 1U << 30U;
#endif

bool compatible(const Ring& a, const Ring& b) {
    // Comparing thousands of names would take longer than the arithmetic.
    if (&parts_of(a) == &parts_of(b)) {
        return true;
    }
    return a.variables() == b.variables() && a.parameters() == b.parameters() &&
           a.characteristic() == b.characteristic() && have_same_field(a, b);
}

void check_compatible(const Polynomial& f, const Polynomial& g) {
    if (!compatible(f.ring(), g.ring())) {
        throw InputError("the polynomials belong to different rings");
    }
}

/// The number of monomials of degree at most `degree` in `variables`.
double monomial_count(double variables, double degree) {
    const auto smaller = static_cast<std::size_t>(std::min({variables, degree, 1000.0}));
    double count = 1;
    for (std::size_t i = 1; i <= smaller; ++i) {
        count *= 1 + std::max(variables, degree) / static_cast<double>(i);
    }
    return count;
}

/// Refuses the product of `factors`, each to the `power`, if a bound on its size passes the limit.
void check_expansion(std::initializer_list<const Polynomial*> factors, std::uint32_t power) {
    const Ring& ring = (*factors.begin())->ring();
    std::vector<double> extents(symbols_of(ring).size());
    std::uint64_t degree = 0;
    double terms = 1;
    double length = 0;
    for (const Polynomial* factor : factors) {
        const IntegerPolynomial& f = numerator_of(*factor);
        mpz_class norm = 0;
        std::vector<detail::Exponent> highest(extents.size());
        for (std::size_t i = 0; i < f.size(); ++i) {
            norm += abs(f.coefficients[i]);
            std::ranges::transform(highest, f.monomials[i], highest.begin(), std::ranges::max);
        }
        for (std::size_t v = 0; v < extents.size(); ++v) {
            extents[v] += static_cast<double>(highest[v]) * power;
        }
        degree += total_degree(f) * power;
        terms *= monomial_count(f.empty() ? 0 : static_cast<double>(f.size() - 1), power);
        norm *= denominator_of(*factor);
        length += norm <= 1 ? 0 : static_cast<double>(detail::bits(norm - 1)) * power;
    }
    detail::check_degree(degree);
    double box = 1;
    double used = 0;
    for (const double extent : extents) {
        box *= extent + 1;
        used += extent > 0 ? 1 : 0;
    }
    terms = std::min({terms, box, monomial_count(used, static_cast<double>(degree))});
    const double term_bytes = 32 + 4 * static_cast<double>(extents.size()) +
                              (ring.characteristic() == 0 ? length / 8 : 0);
    if (terms * term_bytes > max_expansion_bytes) {
        throw InputError("the expansion is too large: it could take more than 1 GiB");
    }
}

Polynomial add_multiple(const Polynomial& f, const Polynomial& g, int sign) {
    check_compatible(f, g);
    const mpz_class denominator = lcm(denominator_of(f), denominator_of(g));
    IntegerPolynomial sum(symbols_of(f.ring()).size());
    for (const auto& [operand, factor] : {std::pair(&f, 1), std::pair(&g, sign)}) {
        const mpz_class scale = denominator / denominator_of(*operand) * factor;
        const IntegerPolynomial& terms = numerator_of(*operand);
        for (std::size_t i = 0; i < terms.size(); ++i) {
            sum.push_back(terms.monomials[i], terms.coefficients[i] * scale);
        }
    }
    return make_polynomial(f.ring(), std::move(sum), denominator);
}

Polynomial scale(const Polynomial& f, const mpz_class& numerator, const mpz_class& denominator) {
    IntegerPolynomial scaled = numerator_of(f);
    for (mpz_class& c : scaled.coefficients) {
        c *= numerator;
    }
    return make_polynomial(f.ring(), std::move(scaled), denominator_of(f) * denominator);
}

Polynomial multiply(const Polynomial& f, const Polynomial& g) {
    const detail::FlintRing ring(symbols_of(f.ring()).size());
    detail::FlintPolynomial product(ring, numerator_of(f));
    const detail::FlintPolynomial right(ring, numerator_of(g));
    fmpz_mpoly_mul(product.get(), product.get(), right.get(), ring.get());
    return make_polynomial(f.ring(), product.terms(), denominator_of(f) * denominator_of(g));
}

}  // namespace

Polynomial Polynomial::pow(std::uint32_t exponent) const {
    // Algebraic numbers are reduced on the way, so there the steps are bounded, and not the whole.
    const bool reduces = has_algebraic(*this);
    if (!reduces) {
        check_expansion({this}, exponent);
    } else if (ring().characteristic() == 0 && exponent > max_expansion_bytes / 1024) {
        throw InputError(
            "the expansion is too large: an algebraic number has an exponent above 2^20");
    }
    // Squaring suits one term, and keeps the numbers short modulo p. FLINT has a better way over Z.
    if (size() > 1 && ring().characteristic() == 0 && !reduces) {
        const detail::FlintRing flint_ring(symbols_of(ring()).size());
        detail::FlintPolynomial power(flint_ring, data_->numerator);
        fmpz_mpoly_pow_ui(power.get(), power.get(), exponent, flint_ring.get());
        mpz_class denominator;
        mpz_pow_ui(denominator.get_mpz_t(), data_->denominator.get_mpz_t(), exponent);
        return make_polynomial(ring(), power.terms(), denominator);
    }
    Polynomial power(ring(), 1);
    for (std::uint32_t bit = std::bit_floor(exponent); bit != 0; bit >>= 1U) {
        power = reduces ? power * power : multiply(power, power);
        if ((exponent & bit) != 0) {
            power = reduces ? power * *this : multiply(power, *this);
        }
    }
    return power;
}

bool Polynomial::operator==(const Polynomial& other) const {
    return compatible(ring(), other.ring()) && data_->denominator == other.data_->denominator &&
           data_->numerator == other.in(ring()).data_->numerator;
}

Polynomial operator-(const Polynomial& f) {
    return scale(f, -1, 1);
}

Polynomial operator+(const Polynomial& f, const Polynomial& g) {
    return add_multiple(f, g, 1);
}

Polynomial operator-(const Polynomial& f, const Polynomial& g) {
    return add_multiple(f, g, -1);
}

Polynomial operator*(const Polynomial& f, const Polynomial& g) {
    check_compatible(f, g);
    check_expansion({&f, &g}, 1);
    return multiply(f, g);
}

Polynomial operator+(const Polynomial& f, const mpq_class& c) {
    return f + Polynomial(f.ring(), c);
}

Polynomial operator-(const Polynomial& f, const mpq_class& c) {
    return f - Polynomial(f.ring(), c);
}

Polynomial operator*(const Polynomial& f, const mpq_class& c) {
    return scale(f, c.get_num(), c.get_den());
}

Polynomial operator/(const Polynomial& f, const mpq_class& c) {
    return scale(f, c.get_den(), c.get_num());
}

Polynomial operator+(const mpq_class& c, const Polynomial& f) {
    return f + c;
}

Polynomial operator-(const mpq_class& c, const Polynomial& f) {
    return Polynomial(f.ring(), c) - f;
}

Polynomial operator*(const mpq_class& c, const Polynomial& f) {
    return f * c;
}

}  // namespace gbmod
