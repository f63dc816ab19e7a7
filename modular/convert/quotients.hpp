#pragma once

#include "modular/image/image.hpp"

namespace gbmod::detail {

/// One image of UnivariateQuotients. The input has `factors` polynomials in t, then y - d(t), then
/// y - v(t) for each numerator v. It gives nothing if d shares a root with a factor.
std::optional<Image> quotients_modulo(const Image& input, std::size_t factors,
                                      bool times_derivative, Run& run, Replay* replay);

}  // namespace gbmod::detail
