// Exact computations with polynomials whose coefficients lie in a ring's domain.
//
// `ring` supplies the parameters and the characteristic, and `ordering` the variables. A
// polynomial's exponents are the variables' and then the parameters'.
#pragma once

#include "lib/engine/race.hpp"
#include "lib/monomial/hilbert.hpp"
#include "lib/polynomial/integer_polynomial.hpp"

namespace gbmod::detail {

/// Sees each new polynomial, and may end the run by throwing.
using Inspector = std::function<void(const IntegerPolynomial&)>;

/// The reduced basis, in canonical form and sorted. `series`, if given, is as for PairSet::expect.
System buchberger(const System& generators, const Ring& ring, const Ordering& ordering,
                  Monitor& monitor, Meter& meter, const HilbertNumerator* series = nullptr,
                  const Inspector& inspect = {});

/// The reduced basis in the ring's order, from the one in grevlex.
System from_grevlex(const System& graded_basis, const Ring& ring, Monitor& monitor, Meter& meter);

/// The reduced basis, from any Gröbner basis.
System interreduce(const System& basis, const Ring& ring, const Ordering& ordering, Meter& meter);

}  // namespace gbmod::detail
