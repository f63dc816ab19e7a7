// Finite systems over F_p(a), where a residue field can be inseparable and lack a primitive
// element. Raising to the p-th power is a ring homomorphism, so its kernels are eliminations.
#pragma once

#include "solver/ideals/ideals.hpp"

namespace gbmod::detail {

/// A polynomial outside the ideal whose p-th power lies in it. Nothing if the ideal is radical.
std::optional<Polynomial> find_nilpotent(Computation& work, const Basis& lex);

/// The relations among the p-th powers of the variables, in the same ring. Its points match the
/// ideal's one to one, and it has the lower degree unless the ideal is radical and separable.
Basis relations_of_powers(Computation& work, const Basis& lex);

/// f at the p-th powers of the variables.
Polynomial at_powers(const Polynomial& f);

}  // namespace gbmod::detail
