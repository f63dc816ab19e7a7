#pragma once

#include <vector>

#include "lib/numeric/balls.hpp"
#include "lib/polynomial/integer_univariate.hpp"

namespace gbmod::detail {

/// Some integer polynomials, to be evaluated at many points. They share a point's powers, and only
/// the leading words of a long coefficient are read.
class BallPolynomials {
public:
    explicit BallPolynomials(const std::vector<IntegerUnivariate>& polynomials);

    [[nodiscard]] std::vector<Ball> at(const Ball& z, slong precision) const;
    /// About how many bits cancel in the sum for one of them, which has that value at z.
    [[nodiscard]] slong cancellation(std::size_t which, const Ball& z, const Ball& value) const;

private:
    std::vector<std::vector<Ball>> coefficients_;
    std::size_t terms_ = 0;
    std::size_t longest_ = 1;
};

}  // namespace gbmod::detail
