// Bases for a decomposition that are tried for a short time, or in two ways at once.
#pragma once

#include <variant>

#include "solver/components/branch.hpp"
#include "solver/ideals/ideals.hpp"

namespace gbmod::detail {

/// For generators that are nearly a basis. With parameters, Buchberger's algorithm in the ring's
/// own order is then the favourite in a race with the engine.
Basis completed_basis(Computation& work, const Ideal& ideal);
/// If it takes less than that work.
std::optional<Basis> quick_basis(Computation& work, const Ideal& ideal, double budget);
/// The leading monomials, unproved, if they take less than that work and do not hold 1.
std::optional<MonomialList> quick_leads(Computation& work, const Ideal& ideal, double budget);
/// True only if a short computation shows that they have no common zero.
bool evidently_inconsistent(Computation& work, const Ring& ring, const Polynomials& polynomials);

/// Czapor's Algorithm 4.7 in grevlex, for a limited time: each new polynomial is factored. Gives
/// the basis, or the branches of the first split, or nothing.
std::variant<std::monostate, Basis, std::vector<Branch>> probe(Computation& work,
                                                               const Branch& branch, Meter& outer);

}  // namespace gbmod::detail
