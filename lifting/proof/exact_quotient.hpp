#pragma once

#include <deque>

#include "lib/engine/monitor.hpp"
#include "lib/monomial/divisor_index.hpp"
#include "lib/monomial/table.hpp"
#include "lib/polynomial/integer_polynomial.hpp"

namespace gbmod::detail {

/// Normal forms over Q modulo a finite basis, as coordinates on the standard monomials.
/// A monomial of any degree costs one product of a matrix and a vector beyond a divisor's cost.
class ExactQuotient {
public:
    /// The basis must be reduced, have finitely many standard monomials, and outlive the object.
    ExactQuotient(const System& basis, std::size_t variables, const Monitor& monitor);

    /// Whether all of `polynomials` have the normal form zero.
    bool contains(const System& polynomials);

private:
    struct Form {
        std::vector<mpz_class> numerators;
        mpz_class denominator = 1;
    };

    [[nodiscard]] bool is_standard(Monomial m) const { return index(m) < dimension_; }
    /// Null if m is standard, or not computed yet.
    [[nodiscard]] const Form* stored(Monomial m) const;
    Monomial shift(Monomial m, std::size_t variable, int step);
    void compute(Monomial wanted);
    /// The form of m from those of smaller monomials. If some are missing, it adds those to
    /// `missing` instead.
    std::optional<Form> derive(Monomial m, std::vector<Monomial>& missing);
    [[nodiscard]] Form combine(
        const std::vector<std::pair<Monomial, const mpz_class*>>& terms) const;

    const System& basis_;
    const Monitor& monitor_;
    DivisorIndex leads_;
    /// The standard monomials come first.
    MonomialTable table_;
    std::size_t dimension_ = 0;
    std::deque<std::optional<Form>> forms_;
};

}  // namespace gbmod::detail
