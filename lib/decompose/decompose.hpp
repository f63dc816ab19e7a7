#pragma once

#include "lib/decompose/workshop.hpp"

namespace gbmod::detail {

/// As decompose, but a finite component over Q may have a parametrization in place of its basis,
/// and may lack nonnegative points.
std::vector<Component> minimal_components(Workshop& workshop, const Ideal& ideal,
                                          const Hints& hints);

/// Gives a finite component over Q a parametrization in `ring`, if it has none.
const Parametrization& parametrization_of(Workshop& workshop, Component& component,
                                          const Ring& ring);

}  // namespace gbmod::detail
