#pragma once

#include <gbmod/solve.hpp>

#include "solver/computation/computation.hpp"

namespace gbmod::detail {

Decomposition decompose(Computation& work, const Ideal& ideal, const Hints& hints = {});
/// Without `options.components`, it still has those that the text form shows: all but those of a
/// finite system over Q without parameters.
Solutions solve(Computation& work, const Ideal& ideal, const SolveOptions& options = {});
void drop_components(Solutions& solutions);

}  // namespace gbmod::detail
