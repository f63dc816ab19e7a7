// Splitting a finite system by the minimal polynomial of a form (Czapor's Algorithms 4.2 and 4.4).
// If that is irreducible and of the system's degree, the residue ring is a field.
#pragma once

#include "solver/ideals/ideals.hpp"

namespace gbmod::detail {

struct FormTest {
    /// Polynomials outside the ideal, of which exactly one vanishes at each point.
    Polynomials parts;
    /// Where there are no parts: whether the ideal is known to be prime.
    bool irreducible;
};

/// For the lex basis of a system of that degree, whose elements are irreducible.
FormTest test_by_forms(Computation& work, const Basis& lex, const mpz_class& degree);

}  // namespace gbmod::detail
