#pragma once

#include <gbmod/engine.hpp>

#include "lib/polynomial/integer_univariate.hpp"

namespace gbmod::detail {

/// A Parametrization in integers: the points numerators(t) / denominator(t) at the eliminant's
/// roots.
struct Points {
    IntegerUnivariate eliminant;
    IntegerUnivariate denominator;
    std::vector<IntegerUnivariate> numerators;

    /// From the primitive f(t), followed by a_i x_i - b_i(t) where x_i = b_i / (a_i f'), f made
    /// monic.
    static Points from_list(const System& list);
    static Points from(const Parametrization& parametrization);
    [[nodiscard]] Parametrization to_public(const Polynomial& form, Status status) const;

    /// g at the points, times the denominator to the power of g's degree.
    [[nodiscard]] IntegerUnivariate substitute(const IntegerPolynomial& g) const;
};

}  // namespace gbmod::detail
