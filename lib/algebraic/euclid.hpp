// Inverses in a tower of fields, and gcds over it. Each calls the other, one level down.
#pragma once

#include "lib/polynomial/ring_parts.hpp"

namespace gbmod::detail {

/// Of a number that is not zero.
Polynomial inverse_of(const Polynomial& number);

// These are in a ring of one variable.

Polynomial monic(const Polynomial& f);
/// By a monic g.
Polynomial remainder(const Polynomial& f, const Polynomial& g);
/// Monic. g must not be zero.
Polynomial monic_gcd(const Polynomial& f, const Polynomial& g);

}  // namespace gbmod::detail
