// A long division over Q, done at many primes.
#pragma once

#include "lifting/planner/route.hpp"

namespace gbmod::detail {

/// The remainder of f divided by its leading coefficient, as `terms` over `denominator`.
struct Remainder {
    IntegerPolynomial terms;
    mpz_class denominator;
};

/// f is not zero, and has its terms in the basis's order. With `only_zero`, the result may be any
/// that is zero as the remainder is.
Remainder remainder_over_q(Context& context, const KnownBasis& known, const IntegerPolynomial& f,
                           bool only_zero);

/// The hypotheses of its proof: no lead divides a term of it, and f less it reduces to zero.
bool is_remainder(Context& context, const KnownBasis& known, const IntegerPolynomial& f,
                  const Remainder& candidate);

}  // namespace gbmod::detail
