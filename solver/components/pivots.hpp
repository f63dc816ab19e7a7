// Solving for variables that occur linearly, with a coefficient that cannot vanish. The components
// of the system are then those of the remaining one, each with the solved variables added.
//
// Czapor does this by hand for his Problem 17, of which no basis can be computed as it stands.
#pragma once

#include "solver/components/short_runs.hpp"

namespace gbmod::detail {

struct Pivot {
    std::size_t variable;
    /// Linear in the variable, and free of the other pivots' variables.
    Polynomial equation;
};

struct Substitution {
    std::vector<Pivot> pivots;
    /// In the other variables.
    Branch rest;
};

/// Nothing unless some pivot has a coefficient that is not constant.
std::optional<Substitution> eliminate_linear(Computation& work, const Branch& branch, Meter& meter);

/// From the lex basis of a prime ideal of the rest, that of the prime with the pivots added.
Basis add_pivots(Computation& work, const Basis& prime, std::vector<Pivot> pivots);

}  // namespace gbmod::detail
