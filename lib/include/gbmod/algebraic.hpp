// Number fields and GF(p^k) as coefficient fields. Their degree is at most 256.
#pragma once

#include <vector>

#include <gbmod/polynomial.hpp>

namespace gbmod {

/// The ring with a root of `definition` among its coefficients, and no root singled out. That is a
/// polynomial in one new name, over the ring's algebraic numbers. Throws InputError unless it is
/// irreducible over them.
Ring adjoin(const Ring& ring, const Polynomial& definition);

/// Of the numbers that adjoin() brought, the first one first. Each is in its own name.
std::vector<Polynomial> definitions(const Ring& ring);

/// The principal root of a number in characteristic 0, or the real one if the index is odd and the
/// number negative. Its ring is the number's, extended if that lacks it.
Polynomial root(const Polynomial& number, unsigned index);

}  // namespace gbmod
