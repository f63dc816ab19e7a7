// From a finite set over Q to its irreducible parts, and from those to lex bases. Both come down to
// dividing modulo an eliminant.
#pragma once

#include "solver/finite/parametrization.hpp"

namespace gbmod::detail {

/// The points of an irreducible component, and the multiplicity of each; 0 if it is not known.
struct Piece {
    Parametrization points;
    std::size_t multiplicity;
};

/// In an order that depends on the points and the forms alone.
std::vector<Piece> irreducible_pieces(Computation& work, const FiniteSet& set);

/// The modular engine's way to them where the last variable does not serve. None after bad luck,
/// or if a proof is wanted and a point is multiple.
std::vector<Piece> pieces_lifted_apart(Computation& work, const FiniteSet& set);

/// The points' ideal, with the variables as in the form's ring.
Basis lex_basis(Computation& work, const Parametrization& parametrization);

}  // namespace gbmod::detail
