// The questions of operations.hpp and verify.hpp that need an engine, as steps of a computation.
#pragma once

#include <gbmod/verify.hpp>

#include "solver/computation/computation.hpp"
#include "solver/ideals/rings.hpp"

namespace gbmod::detail {

std::vector<Fraction> normal_forms(Computation& work, const Basis& basis, const Polynomials& list);
bool contains(Computation& work, const Basis& basis, const Polynomial& f);
bool radical_contains(Computation& work, const Ideal& ideal, const Polynomial& f);
std::vector<std::optional<Cofactors>> cofactors(Computation& work, const Ideal& ideal,
                                                const Polynomials& targets);
std::vector<Polynomials> syzygies(Computation& work, const Ideal& ideal);
Verdict verify(Computation& work, const Ideal& ideal, const Ideal& candidate);

Invariants invariants(Computation& work, const Ideal& ideal);
bool is_finite(Computation& work, const Ideal& ideal);
/// As many variables as the dimension, of which no product is a lead. The leads must not hold 1.
Names independent_variables(const MonomialList& leads, const Ring& ring);
Polynomial u_resultant(Computation& work, const Ideal& ideal);
Polynomial minimal_polynomial(Computation& work, const Ideal& ideal, const Fraction& f);

Basis eliminate(Computation& work, const Ideal& ideal, const Names& variables);
Ideal eliminate_partly(Computation& work, const Ideal& ideal, const Names& variables,
                       const Shortcuts& shortcuts);
Ideal pairwise_eliminants(Computation& work, const Ideal& ideal);
Basis saturate(Computation& work, const Ideal& ideal, const Polynomial& f);
Basis quotient(Computation& work, const Ideal& ideal, const Polynomial& f);
Basis intersect(Computation& work, const Ideal& a, const Ideal& b);
Basis relations(Computation& work, const Ideal& list);
std::optional<Fraction> express(Computation& work, const Ideal& list, const Fraction& f);

}  // namespace gbmod::detail
