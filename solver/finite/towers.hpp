// The maximal ideals over a lex basis modulo p, by back substitution in towers of fields.
//
// Where the later variables have values, the first element in one more that does not vanish divides
// all the others (Gianni, "Properties of Gröbner bases under specializations"; Kalkbrener, "Solving
// systems of algebraic equations by using Gröbner bases"). Each of its factors continues a tower.
#pragma once

#include "lib/engine/monitor.hpp"
#include "lib/polynomial/integer_polynomial.hpp"

namespace gbmod::detail {

/// Their reduced lex bases, from that of a finite system with a variable and a solution.
std::vector<System> maximal_ideals(const System& lex, std::uint64_t prime, const Monitor& monitor);

}  // namespace gbmod::detail
