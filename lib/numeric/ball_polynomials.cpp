#include "lib/numeric/ball_polynomials.hpp"

#include <algorithm>
#include <cmath>

namespace gbmod::detail {

BallPolynomials::BallPolynomials(const std::vector<IntegerUnivariate>& polynomials) {
    for (const IntegerUnivariate& f : polynomials) {
        std::vector<Ball>& list = coefficients_.emplace_back(f.degree() + 1);
        for (std::size_t k = 0; k < list.size(); ++k) {
            arb_set_fmpz(list[k].re(), f.get()->coeffs + k);
        }
        terms_ += list.size();
        longest_ = std::max(longest_, list.size());
    }
}

// Horner's rule in a power of z, on sums of the lower powers.
std::vector<Ball> BallPolynomials::at(const Ball& z, slong precision) const {
    const std::size_t step =
        std::min(longest_, 1 + static_cast<std::size_t>(std::sqrt(static_cast<double>(terms_))));
    std::vector<Ball> powers(step + 1);
    acb_one(powers[0].get());
    for (std::size_t k = 1; k <= step; ++k) {
        acb_mul(powers[k].get(), powers[k / 2].get(), k == 1 ? z.get() : powers[k - k / 2].get(),
                precision);
    }
    std::vector<Ball> values(coefficients_.size());
    Ball carried;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const std::vector<Ball>& list = coefficients_[i];
        for (std::size_t block = (list.size() + step - 1) / step; block-- > 0;) {
            const auto length = static_cast<slong>(std::min(step, list.size() - block * step));
            const arb_struct* const first = list[block * step].re();
            acb_mul(carried.get(), values[i].get(), powers[step].get(), precision);
            arb_dot(values[i].re(), carried.re(), 0, first, 2, powers[0].re(), 2, length,
                    precision);
            if (!z.is_real()) {
                arb_dot(acb_imagref(values[i].get()), carried.im(), 0, first, 2, powers[0].im(), 2,
                        length, precision);
            }
        }
    }
    return values;
}

slong BallPolynomials::cancellation(std::size_t which, const Ball& z, const Ball& value) const {
    const double size = log_size(value);
    const double slope = log_size(z);
    if (!std::isfinite(size) || !std::isfinite(slope)) {
        return 0;
    }
    double largest = size;
    for (std::size_t k = 0; k < coefficients_[which].size(); ++k) {
        largest =
            std::max(largest, log_size(coefficients_[which][k]) + slope * static_cast<double>(k));
    }
    return static_cast<slong>(largest - size);
}

}  // namespace gbmod::detail
