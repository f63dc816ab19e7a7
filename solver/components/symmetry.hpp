// Permutations of the variables that map a system to itself.
#pragma once

#include "solver/components/branch.hpp"
#include "solver/ideals/ideals.hpp"

namespace gbmod::detail {

Polynomial renamed(const Polynomial& f, const Renaming& renaming);

/// Whether it maps each of these canonical polynomials to a multiple of one of them.
bool permutes(const Renaming& renaming, const Polynomials& list);

/// f, and the candidates that it can be mapped to by way of other candidates.
Polynomials orbit_among(const std::vector<Renaming>& renamings, const Polynomial& f,
                        const Polynomials& candidates);

/// Throws InputError unless each is a symmetry of the ideal and its conditions.
std::vector<Renaming> checked_symmetries(Computation& work, const Ideal& ideal,
                                         const std::vector<Permutation>& permutations);

}  // namespace gbmod::detail
