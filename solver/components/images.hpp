// The components of the branches that a symmetry repeats.
//
// Such a branch is the image of the points at which an earlier factor vanishes, less those that
// belong to a branch before it. So each of its components is the image of just one known component,
// and a few factors tell of which. No two components are ever compared, and none needs a new basis.
#pragma once

#include "solver/components/components.hpp"

namespace gbmod::detail {

/// Adds to the irreducible components of a branch those that its mirrors make of them.
void add_images(Computation& work, std::vector<Found>& components, const Mirrors& mirrors,
                Sought sought);

}  // namespace gbmod::detail
