#pragma once

#include "lib/polynomial/integer_univariate.hpp"

namespace gbmod::detail {

/// A Parametrization in integers: the points numerators(t) / denominator(t) at the eliminant's
/// roots.
struct IntegerParametrization {
    IntegerUnivariate eliminant;
    IntegerUnivariate denominator;
    std::vector<IntegerUnivariate> numerators;

    /// From the primitive f(t), followed by a_i x_i - b_i(t) where x_i = b_i / (a_i f'), f made
    /// monic.
    static IntegerParametrization from_list(const System& list);

    /// g at the points, times the denominator to the power of g's degree.
    [[nodiscard]] IntegerUnivariate substitute(const IntegerPolynomial& g) const;
    /// Whether g vanishes at all of them. The eliminant must be primitive.
    [[nodiscard]] bool satisfy(const IntegerPolynomial& g) const;
};

/// A task: each coordinate of the points, modulo each of some primitive factors of
/// their eliminant. The answer has a y - b(t) for the quotient b / a, factor after factor.
struct UnivariateQuotients {
    const IntegerParametrization& points;
    const std::vector<IntegerUnivariate>& factors;
    /// Whether to multiply by the derivative of the monic factor, which keeps the results short.
    bool times_derivative;

    /// a y - b(t).
    static IntegerPolynomial entry(const mpz_class& a, const IntegerUnivariate& b);
    /// The factors, and then y - denominator and each y - numerator.
    [[nodiscard]] System as_system() const;
    /// By exact arithmetic.
    [[nodiscard]] bool is_answered_by(const System& list) const;
};

}  // namespace gbmod::detail
