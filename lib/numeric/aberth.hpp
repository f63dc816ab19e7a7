// All the roots of a squarefree polynomial, told apart however far or near they are to each other.
//
// Aberth's iteration ("Iteration methods for finding all zeros of a polynomial simultaneously")
// moves each estimate at a precision of its own. It starts on the circles that the sizes of the
// coefficients give. It would close in on a cluster by a few bits at a time, so the estimates of
// one start again, on the circles about its centre (Bini and Fiorentino, "Design, analysis, and
// implementation of a multiprecision polynomial rootfinder").
#pragma once

#include "lib/numeric/newton.hpp"

namespace gbmod::detail {

/// The binary logarithms of the roots' sizes, roughly and ascending. f(0) must not be 0.
std::vector<double> root_sizes(const IntegerUnivariate& f);

/// An estimate for each root, with disjoint moats. `estimates` is empty, or has a measured one for
/// each root. f(0) must not be 0.
std::vector<Estimate> separate_roots(const IntegerUnivariate& f, std::vector<Estimate> estimates,
                                     const Monitor& monitor);

}  // namespace gbmod::detail
