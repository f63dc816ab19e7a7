#pragma once

#include <optional>

#include "lib/polynomial/integer_polynomial.hpp"

namespace gbmod::detail {

/// Whether the generators have the monomials of a dense, finite lex basis, and other leads
/// in `target`, which their terms are in. F4 is hopeless on such a list, and FGLM quick.
bool looks_like_lex_basis(const System& generators, const Ordering& target);

/// Sorted, if they are a reduced basis whose leads are powers of the variables, one of each.
std::optional<System> as_triangular_basis(System generators, const Ordering& ordering);

}  // namespace gbmod::detail
