// The values of number tokens, as coefficients of a ring.
#pragma once

#include <gbmod/polynomial.hpp>

namespace gbmod::detail {

mpq_class number_of(const Ring& ring, std::string_view text);
/// Of a call such as `Rational(1, 2)`.
mpq_class ratio_of(const Ring& ring, std::string_view call);

}  // namespace gbmod::detail
