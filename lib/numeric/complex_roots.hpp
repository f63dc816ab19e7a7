// The roots above the real axis of a polynomial whose real roots are known.
//
// Aberth's iteration ("Iteration methods for finding all zeros of a polynomial simultaneously")
// moves them all at once, with their conjugates and the real roots held in its sums. It needs no
// trust: a disc of radius degree * |f / f'| holds a root, so disjoint discs above the axis, as many
// as there are roots, hold one each. On eliminants it is many times faster than Arb's own search,
// which takes over if the iteration does not settle.
#pragma once

#include "lib/numeric/real_roots.hpp"

namespace gbmod::detail {

/// To about that many bits. f is irreducible, and `real` has its real roots.
std::vector<Ball> upper_roots(const IntegerUnivariate& f, const std::vector<Interval>& real,
                              slong bits, const Monitor& monitor);

}  // namespace gbmod::detail
