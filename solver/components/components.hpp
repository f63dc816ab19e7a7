// The irreducible components of a branch.
//
// Cheap splits come first, where they pay: see leaves.hpp. What they leave is split completely. A
// finite system over Q falls apart with the eliminants of some forms, and any other with the
// minimal polynomial of one. An infinite one is finite over its free variables: see fibres.hpp.
#pragma once

#include "solver/components/short_runs.hpp"

namespace gbmod::detail {

enum class Sought {
    /// Irreducible components.
    components,
    /// The same, but modulo p many points of the extensions may stay together.
    points,
    /// Of those, the finite ones alone.
    isolated_points,
};

struct Findings {
    /// With a basis or, if finite over Q, perhaps a parametrization alone. They cover the branches,
    /// but one may lie in another.
    std::vector<Found> components;
    /// In place of the infinite components if those are not sought: sets without isolated points.
    std::vector<Ideal> infinite{};
    /// The highest of theirs, or -1.
    int dimension = -1;
};

/// `whole` is the system that the branches come from.
Findings find_components(Computation& work, const Ideal& whole, const std::vector<Branch>& branches,
                         Sought sought);

/// Gives the component a basis if it has none.
const Basis& basis_of(Computation& work, Component& component);

/// Whether f, from a ring with the same names, is zero on all of it.
bool vanishes_on(Computation& work, const Found& component, const Polynomial& f);

}  // namespace gbmod::detail
