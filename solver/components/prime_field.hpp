// The components of a finite system modulo p, from its lex basis.
#pragma once

#include "solver/components/branch.hpp"
#include "solver/computation/computation.hpp"

namespace gbmod::detail {

/// Nothing if there is no variable, or the degree is too high for dense polynomials. Unless
/// `factors_all`, many points of the extensions stay in one component if the basis is in shape
/// position.
std::optional<std::vector<Found>> prime_field_components(const Computation& work, const Basis& lex,
                                                         bool factors_all,
                                                         const Polynomials& nonzero);

}  // namespace gbmod::detail
