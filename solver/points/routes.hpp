// The choice between the two routes to the points, by a race.
//
// The exact route starts alone, which settles small systems. Then the certified route leads, for as
// much work as it expects to need, while the exact one gets a small share. Whenever it has passed
// that amount, or expects to fail, the exact route leads.
#pragma once

#include "solver/points/certified.hpp"

namespace gbmod::detail {

/// Whether the certified route can run at all.
bool may_certify(const Computation& work, const PlainSystem& system);

/// Finds the components, on the computation that it is given.
using ExactRoute = std::function<Findings(Computation&)>;

FoundPoints race_to_points(Computation& work, const PlainSystem& system, bool only_real,
                           const ExactRoute& exact);

/// As solve, with another choice than that race. Tests force a route with it.
Solutions solve_by(decltype(race_to_points)* choice, Computation& work, const Ideal& ideal,
                   const SolveOptions& options);

}  // namespace gbmod::detail
