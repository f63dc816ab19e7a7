// Factors over a tower of fields (Trager, "Algebraic factoring and rational function integration").
// If the norm of f(t - shift) is squarefree, its factors over the prime field match those of f.
#pragma once

#include "lib/polynomial/factors.hpp"

namespace gbmod::detail {

/// The product of the conjugates of f, which is in one variable. It is in that one alone.
Polynomial norm_of(const Polynomial& f);

struct NormFactors {
    Polynomial shift;
    /// Each vanishes at t + shift for the roots t of one factor of f. None if f is not squarefree.
    Polynomials factors;
};

NormFactors norm_factors(const Polynomial& f);

/// A quick test over Q of a monic f, which can fail to see that it is irreducible.
bool is_irreducible_at_a_prime(const Polynomial& f);

}  // namespace gbmod::detail
