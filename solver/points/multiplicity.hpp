// The multiplicity of an isolated point.
//
// It is 1 where the Jacobian matrix has full rank. Otherwise, with g the generators of the point's
// prime, it is read off the degree of I + (g^k), which grows with k until it is the local ring's.
// For a point over Q both are done at one of its images modulo a large prime. That can only give
// too much, so 1 is certain and anything else is checked; a proof takes the second way over Q.
#pragma once

#include "solver/components/short_runs.hpp"

namespace gbmod::detail {

/// Of each point of a finite component whose basis has no parameters. Over Q it needs its
/// parametrization. If the points `may_not_be_isolated`, it gives nothing where they are not.
std::optional<mpz_class> multiplicity(Computation& work, const Ideal& ideal, Found& component,
                                      bool may_not_be_isolated);

}  // namespace gbmod::detail
