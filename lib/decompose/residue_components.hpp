// Finite systems modulo p whose components can be read off the lex basis.
#pragma once

#include "lib/decompose/branch.hpp"

namespace gbmod::detail {

/// For a basis in shape position, or one whose points are all simple and in the field; otherwise
/// nothing. Unless `factors_all`, many points of the extensions stay in one component.
std::optional<std::vector<Found>> residue_components(const Basis& lex, bool factors_all,
                                                     const Polynomials& nonzero,
                                                     const Monitor& monitor);

}  // namespace gbmod::detail
