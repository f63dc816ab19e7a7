// Distinct points modulo a large prime, as the roots of one polynomial f(t). All that concerns
// another linear form is then arithmetic modulo f (Shoup, "Efficient computation of minimal
// polynomials in algebraic extensions of finite fields").
#pragma once

#include <cstdint>
#include <span>

#include "lib/engine/race.hpp"
#include "lib/polynomial/residue_univariate.hpp"
#include "lib/support/random.hpp"

namespace gbmod::detail {

/// A weight for each variable.
using LinearForm = std::vector<std::int64_t>;

class PointSet {
public:
    /// f is monic, squarefree and not constant. The coordinates are polynomials in t.
    PointSet(ResidueUnivariate f, const std::vector<ResidueUnivariate>& coordinates);

    [[nodiscard]] const ResidueUnivariate& polynomial() const { return f_; }
    [[nodiscard]] slong size() const { return f_.degree(); }
    [[nodiscard]] bool is_constant(std::size_t variable) const {
        return coordinates_[variable].degree() <= 0;
    }

    /// The monic polynomial whose simple roots are the form's values, of which there are likely to
    /// be `expected`. With bad luck it lacks one.
    [[nodiscard]] ResidueUnivariate eliminant(const LinearForm& form, slong expected,
                                              Random& random) const;
    /// For each polynomial, the points at which the form is one of its roots. Empty unless that is
    /// a partition.
    [[nodiscard]] std::vector<PointSet> split(const LinearForm& form,
                                              std::span<const ResidueUnivariate> factors) const;
    /// For a form that separates the points and its eliminant g: the v_i with x_i = v_i / g'.
    [[nodiscard]] std::vector<ResidueUnivariate> numerators(const LinearForm& form,
                                                            const ResidueUnivariate& g) const;

    /// The points whose t is a root of that divisor of f, if there are any.
    [[nodiscard]] std::optional<PointSet> part(ResidueUnivariate divisor) const;
    /// Those at which the variable, or else every variable, lies in the prime field.
    [[nodiscard]] std::optional<PointSet> rational_part(std::optional<std::size_t> variable,
                                                        Meter& meter) const;
    /// Those at which g is zero, or else those at which it is not.
    [[nodiscard]] std::optional<PointSet> where(const IntegerPolynomial& g, bool zero,
                                                Meter& meter) const;
    /// For each value of the variable in the prime field, how many points have it.
    [[nodiscard]] std::vector<std::size_t> sharing_counts(std::size_t variable,
                                                          Random& random) const;

private:
    /// Of a product modulo f.
    [[nodiscard]] double product_work() const { return 600.0 * static_cast<double>(size()); }
    /// By Horner's rule. `terms` agree in the variables before v, which are left out.
    [[nodiscard]] ResidueUnivariate value_of(const IntegerPolynomial& g,
                                             std::span<std::uint32_t> terms, std::size_t v,
                                             Meter& meter) const;
    [[nodiscard]] ResidueUnivariate power(const ResidueUnivariate& a, ulong exponent,
                                          Meter& meter) const;
    [[nodiscard]] ResidueUnivariate value_of(const LinearForm& form) const;
    [[nodiscard]] ResidueUnivariate multiply(const ResidueUnivariate& a,
                                             const ResidueUnivariate& b) const;
    /// For each element b, the sums of the residues of b a^k / f for k < count.
    [[nodiscard]] std::vector<std::vector<ulong>> project(const ResidueUnivariate& a,
                                                          std::vector<ResidueUnivariate> elements,
                                                          slong count) const;

    ResidueUnivariate f_;
    /// Of f reversed, as a series.
    ResidueUnivariate inverse_;
    std::vector<ResidueUnivariate> coordinates_;
};

}  // namespace gbmod::detail
