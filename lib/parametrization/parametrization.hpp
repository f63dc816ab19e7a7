#pragma once

#include "lib/engine/calls.hpp"
#include "lib/parametrization/points.hpp"

namespace gbmod::detail {

/// The basis of an ideal in grevlex. With parameters it may be only the leading terms.
Basis graded_for_parametrization(const Engine& engine, const Ideal& ideal);
/// As Engine::parametrization, for an ideal in grevlex of which that much is at hand.
Parametrization parametrize_radical(const Engine& engine, const Ideal& ideal, const Basis& graded);

/// The same modulo p, without parameters.
Parametrization parametrize_residues(const Engine& engine, const Basis& graded);

/// The lex basis, with one more variable that comes last and equals `value`.
Basis with_last_variable(const Engine& engine, const Ideal& ideal, const Polynomial& value);
/// The number of solutions with multiplicities. Throws InputError if they are too many to
/// parametrize.
mpz_class finite_degree(const Basis& graded);

/// By Seidenberg's lemma, a finite ideal is radical once it holds a squarefree polynomial in each
/// variable. Returns those that it lacks, and lowers the status to theirs.
std::vector<Polynomial> missing_for_radical(const Engine& engine, const Ideal& ideal,
                                            Status& status);

/// Of a finite system over Q, as for parametrize_radical, in an order that depends on the points
/// and the forms alone.
std::vector<FinitePiece> irreducible_pieces(const Engine& engine, const Ideal& ideal,
                                            const Basis& graded);

/// The points' ideal, with the variables as in the form's ring.
Basis lex_basis(const Engine& engine, const Parametrization& parametrization);

}  // namespace gbmod::detail
