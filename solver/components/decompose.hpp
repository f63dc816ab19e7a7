#pragma once

#include "solver/components/components.hpp"

namespace gbmod::detail {

/// As decompose, but a finite component over Q may have a parametrization in place of its basis,
/// and may lack nonnegative points. With parameters it does so only if points are sought. The
/// dimension is that of all the solutions. If there are `cases`, only they are searched: parts of
/// the system without a common component, each with conditions to add to the system's.
Findings minimal_components(Computation& work, const Ideal& ideal, const Hints& hints,
                            Sought sought,
                            const std::optional<std::vector<Ideal>>& cases = std::nullopt);

/// Gives a finite component over Q a parametrization in `ring`, if it has none.
const Parametrization& parametrization_of(Computation& work, Component& component,
                                          const Ring& ring);

}  // namespace gbmod::detail
