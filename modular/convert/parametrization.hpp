// Rational parametrizations at one prime: f(t) = 0 and x_i = v_i(t) / f'(t), for a linear form t.
//
// As a list of polynomials in x_1, ..., x_n, t, a parametrization is the monic f and then
// x_i - v_i(t) for each i, which is a way to store it and not a basis of the ideal.
#pragma once

#include "modular/image/image.hpp"

namespace gbmod::detail {

/// From a reduced basis in `ordering`, as for Quotient. It gives nothing unless the minimal
/// polynomial of the form is squarefree and of the full degree, which proves the ideal radical and
/// the form separating.
std::optional<Image> parametrize(const Image& basis, const Ordering& ordering,
                                 const std::vector<std::int64_t>& form, Run& run, Replay* replay);

/// From a parametrization by the last variable to the basis in shape position:
/// f(x_n), then x_i - v_i / f' modulo f for i = n - 1, ..., 1.
std::optional<Image> shape_basis(const Image& parametrization, Run& run, Replay* replay);

}  // namespace gbmod::detail
