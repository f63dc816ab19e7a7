// An infinite system over generic values of some free variables, where it is finite.
//
// That fibre shows the components on which those variables are independent, and costs only their
// own size: what lies at special values never enters (Gianni, Trager and Zacharias, "Gröbner bases
// and primary decomposition of polynomial ideals"). The other components are what is left after
// saturating by them, so no branch is followed that lies inside one (as in Eder, Lairez, Mohr and
// Safey El Din, "A direttissimo algorithm for equidimensional decomposition").
#pragma once

#include "solver/components/leaves.hpp"

namespace gbmod::detail {

/// A lex ring in which as many variables as the dimension have become the first parameters.
Ring fibre_ring(Computation& work, const Branch& branch, const Basis& graded);

/// Of the zeros of a basis over the fibre's ring, which are among the branch's. It is in the
/// branch's ring.
Basis closure_of(Computation& work, const Branch& branch, const Basis& graded, const Basis& fibre);

/// Of the components on which the fibre's parameters are free, in the branch's ring.
Basis generic_part(Computation& work, const Branch& branch, const Basis& graded, const Ring& fibre);

/// Whether that part is the better start for all further work on the fibre. The equations would
/// drag the rest through it, such as many isolated points.
bool is_far_shorter(const Basis& part, const Basis& graded);

/// They hold the branch's points outside a set, whose ideal contains the branch's.
std::vector<Leaf> leaves_outside(Computation& work, Branch branch, Basis graded,
                                 const Polynomials& set);

}  // namespace gbmod::detail
