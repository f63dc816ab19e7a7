// Absolute values, and other even roots of squares, resolved by the signs of their arguments.
//
// As a variable with r^2 = g^2, each |g| doubles the degree of the system. But a real point has
// r = g >= 0 or else r = -g > 0, and few choices of those signs are possible together: n absolute
// values of linear functions of one variable leave n + 1 of the 2^n. The signs are chosen one by
// one, and a choice is given up as soon as it contradicts the equations and inequalities.
#pragma once

#include "lib/polynomial/ring_parts.hpp"
#include "solver/computation/computation.hpp"

namespace gbmod::detail {

/// That of a root as a variable of `ring`.
Polynomial equation_of(const UnknownRoot& root, const Ring& ring);

/// `plain` has the roots of the `given` ring as variables, with those equations among its own.
/// Each of its real points that has the `signs` lies in exactly one of the cases. These have other
/// generators, no more than before, and further conditions in place of its own. Where no root
/// vanishes, a case has the same multiplicities. Nothing if no radicand is seen to be a square.
std::optional<std::vector<Ideal>> sign_cases(Computation& work, const Ideal& plain,
                                             const Ring& given,
                                             const std::vector<Inequality>& signs);

}  // namespace gbmod::detail
