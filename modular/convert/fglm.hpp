// Change of order for finite systems (Faugère, Gianni, Lazard and Mora, "Efficient computation of
// zero-dimensional Gröbner bases by change of ordering").
//
// Monomials are visited in ascending target order, and one whose normal form depends on the earlier
// ones leads a new element. Multiplication by a variable mostly just moves a coordinate, so only
// the other rows of its matrix are stored. A replay knows the monomials, and solves one system.
#pragma once

#include "modular/image/image.hpp"

namespace gbmod::detail {

/// `basis` is a reduced basis in `source`, as for Quotient. `replay`, if not null, is set to repeat
/// this.
Image fglm(const Image& basis, const Ordering& source, const Ordering& target, Run& run,
           Replay* replay = nullptr);

}  // namespace gbmod::detail
