#include "lib/polynomial/flint_polynomial.hpp"

namespace gbmod::detail {

FlintPolynomial::FlintPolynomial(const FlintRing& ring, const IntegerPolynomial& f)
    : FlintPolynomial(ring) {
    std::vector<ulong> exponents(ring.variables() + 1);
    for (std::size_t i = 0; i < f.size(); ++i) {
        std::ranges::copy(f.monomials[i], exponents.begin());
        const FlintInteger coefficient(f.coefficients[i]);
        fmpz_mpoly_push_term_fmpz_ui(&value_, coefficient.get(), exponents.data(), context());
    }
    fmpz_mpoly_sort_terms(&value_, context());
}

IntegerPolynomial FlintPolynomial::terms() const {
    IntegerPolynomial f(ring_->variables());
    std::vector<ulong> wide(ring_->variables() + 1);
    std::vector<Exponent> exponents(wide.size());
    for (slong i = 0; i < value_.length; ++i) {
        fmpz_mpoly_get_term_exp_ui(wide.data(), &value_, i, context());
        check_degree(std::accumulate(wide.begin(), wide.end(), std::uint64_t{0}));
        std::ranges::transform(wide, exponents.begin(),
                               [](ulong e) { return static_cast<Exponent>(e); });
        f.push_back(exponents, to_mpz(value_.coeffs + i));
    }
    return f;
}

}  // namespace gbmod::detail
