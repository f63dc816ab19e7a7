// A long division over Q, done at many primes.
#pragma once

#include "lifting/planner/route.hpp"
#include "lifting/proof/inclusions.hpp"

namespace gbmod::detail {

/// f is not zero, and has its terms in the basis's order. With `only_zero`, the result may be any
/// that is zero as the remainder is.
Remainder remainder_over_q(Context& context, const KnownBasis& known, const IntegerPolynomial& f,
                           bool only_zero);

}  // namespace gbmod::detail
