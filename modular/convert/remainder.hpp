// Division by a reduced basis at one prime.
#pragma once

#include "modular/image/image.hpp"

namespace gbmod::detail {

/// The input is a reduced basis, and then one more polynomial f, with its terms in the ordering.
/// The result is a monomial above all of f's, plus f's remainder. `replay`, if not null, is set to
/// repeat it.
Image tagged_remainder(const Image& input, const Ordering& ordering, Run& run, Replay* replay);

/// Whether the first polynomial of `f`, whose terms may be in any order, lies in the ideal of a
/// reduced basis.
bool lies_in(const Image& f, const Image& basis, const Ordering& ordering, Run& run);

}  // namespace gbmod::detail
