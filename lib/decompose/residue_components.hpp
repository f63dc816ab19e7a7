// The components of a finite system modulo p, from its lex basis.
#pragma once

#include "lib/decompose/branch.hpp"

namespace gbmod::detail {

/// Nothing if there is no variable, or the degree is too high for dense polynomials. Unless
/// `factors_all`, many points of the extensions stay in one component if the basis is in shape
/// position.
std::optional<std::vector<Found>> residue_components(const Basis& lex, bool factors_all,
                                                     const Polynomials& nonzero,
                                                     const Monitor& monitor);

}  // namespace gbmod::detail
