#pragma once

#include <gbmod/solve.hpp>

#include "solver/computation/computation.hpp"

namespace gbmod::detail {

Decomposition decompose(Computation& work, const Ideal& ideal, const Hints& hints = {});
Solutions solve(Computation& work, const Ideal& ideal, const SolveOptions& options = {});

}  // namespace gbmod::detail
