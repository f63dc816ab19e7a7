// The roots of a polynomial in machine numbers, once its real roots are known.
//
// All the others are moved at once on a secular equation, which is made anew from f a few times.
// That needs no trust, as it only gives aberth.hpp its start. For most eliminants nothing is left
// to do there.
#pragma once

#include "lib/numeric/newton.hpp"
#include "lib/numeric/real_roots.hpp"

namespace gbmod::detail {

/// A measured one for each root of the irreducible f, which has some that are not real. None if
/// machine numbers cannot hold them, or the search goes astray.
std::vector<Estimate> machine_estimates(const IntegerUnivariate& f, const Newton& newton,
                                        const std::vector<Interval>& real, const Monitor& monitor);

}  // namespace gbmod::detail
