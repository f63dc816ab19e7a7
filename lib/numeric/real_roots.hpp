// The real roots of an irreducible polynomial over Q.
//
// Descartes's rule on Bernstein coefficients isolates them by bisection. The coefficients are cut
// to a few hundred bits, with a bound on the error, and computed anew where a sign is in doubt
// (Eigenwillig et al., "A Descartes algorithm for polynomials with bit-stream coefficients").
// Abbott's "Quadratic interval refinement for real roots" then narrows each interval. Both rest on
// signs alone, so the results are certain.
#pragma once

#include "lib/engine/monitor.hpp"
#include "lib/numeric/ball_polynomials.hpp"

namespace gbmod::detail {

/// From start / 2^scale to (start + 1) / 2^scale.
struct Interval {
    mpz_class start;
    slong scale;
};

/// One for each real root of f, ascending. f has no rational root. Nothing if bisection meets a
/// cluster that it would take long to part.
std::optional<std::vector<Interval>> isolate_real_roots(const IntegerUnivariate& f,
                                                        const Monitor& monitor);

/// Narrows the interval of a root until its width is 2^-wanted of the root's size.
Ball refine_root(const BallPolynomials& f, Interval& interval, slong wanted,
                 const Monitor& monitor);

}  // namespace gbmod::detail
