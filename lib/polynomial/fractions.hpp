// Exact quotients and contents of polynomials. An algebraic number counts as a parameter here, so
// what is found to divide does so, but a divisor can be missed.
#pragma once

#include <gbmod/polynomial.hpp>

#include "lib/polynomial/integer_polynomial.hpp"

namespace gbmod::detail {

/// `coefficient` is in the ring's parameters alone.
Polynomial from_parameters(const Ring& ring, const IntegerPolynomial& coefficient);

/// f scaled by make_canonical.
Polynomial canonical(const Polynomial& f);

/// g must divide f.
Polynomial exact_quotient(const Polynomial& f, const Polynomial& g);

/// f without its content in the parameters, scaled as an element of a basis is.
Polynomial primitive_part(const Polynomial& f);

/// The denominator, which is in the parameters, becomes 1 or is scaled by make_canonical.
Fraction lowest_terms(const Polynomial& numerator, const Polynomial& denominator);

/// Over the least common multiple of the denominators.
Fraction sum_of(const Fraction& a, const Fraction& b);

}  // namespace gbmod::detail
