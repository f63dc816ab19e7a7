// Polynomials of high degree at the points of a parametrization.
//
// Multiplied out, a term of degree d is d times as long as a coordinate, and d times as tall. But
// every monomial is v / f' at the points, for a v that is about as short as the coordinates' are.
// So that v is lifted for each, from those of two halves, and one product verifies it.
#pragma once

#include "lib/polynomial/integer_parametrization.hpp"
#include "lifting/stages/context.hpp"

namespace gbmod::detail {

/// Exactly. The eliminant must be primitive, squarefree and not constant, the denominator a
/// multiple of its derivative, and the numerators of lower degree than it.
bool vanish_by_products(Context& context, const IntegerParametrization& points,
                        const System& polynomials);

}  // namespace gbmod::detail
