// The factors of an eliminant over Z.
//
// FLINT lifts the factors modulo a prime until they could hold the longest coefficient. But most
// eliminants are one large factor and a few with short coefficients. Those show after a short
// lifting, and the degrees of the factors modulo some primes prove the rest irreducible (Musser,
// "On the efficiency of a polynomial irreducibility test"). FLINT gets what is left otherwise.
#pragma once

#include "lib/polynomial/integer_univariate.hpp"

namespace gbmod::detail {

/// Of a squarefree f: primitive, with positive leading coefficients.
std::vector<IntegerUnivariate> irreducible_factors(const IntegerUnivariate& f);

}  // namespace gbmod::detail
