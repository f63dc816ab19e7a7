// The irreducible components of a branch.
//
// Cheap splits come first: factors of the equations, of the polynomials of a short exact run, and
// of the elements of a basis. What they leave is split completely. A finite system over Q falls
// apart with the eliminant of its parametrization, and any other with the minimal polynomial of a
// form. In positive dimension the free variables become parameters, and the places where that
// fails become branches (Gianni, Trager and Zacharias, "Gröbner bases and primary decomposition of
// polynomial ideals").
#pragma once

#include "lib/decompose/branch_engine.hpp"

namespace gbmod::detail {

/// Components with a basis or, if finite over Q, perhaps a parametrization alone. They cover the
/// branches, but one may lie in another.
std::vector<Component> find_components(BranchEngine& engine, std::vector<Branch> branches);

/// Gives the component a basis if it has none.
const Basis& basis_of(BranchEngine& engine, Component& component);

/// Whether f, from a ring with the same names, is zero on all of it.
bool vanishes_on(BranchEngine& engine, const Component& component, const Polynomial& f);

}  // namespace gbmod::detail
