// Radicals as complex numbers.
#pragma once

#include "lib/numeric/balls.hpp"
#include "lib/polynomial/ring_parts.hpp"

namespace gbmod::detail {

Ball ball_of(const mpq_class& value, slong precision);

/// At values for the first symbols. No other may occur.
Ball evaluate(const IntegerPolynomial& f, std::span<const Ball> values, slong precision);
Ball evaluate(const Polynomial& f, std::span<const Ball> values, slong precision);

Ball value_of(const Radical& radical, slong precision);
/// No other symbols than radicals may occur in it.
Ball value_of(const Polynomial& number, slong precision);

/// Of such a number that is not zero, exactly; 0 if it is not real.
int sign_of(const Polynomial& number);

bool has_real_radicals(const Ring& ring);

}  // namespace gbmod::detail
