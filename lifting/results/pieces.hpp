// The irreducible parts of a finite system over Q, each lifted by itself.
//
// The numbers in one parametrization of all the points are as long as those of all the parts
// together. So that is made modulo each prime alone. What is lifted is the eliminant of the last
// variable, whose factors divide the points; then on each part that of a form with one more
// variable, and so on until the form separates. Each of those rounds is a stage, and so is the
// last, which adds the coordinates. The primes are only as many as the longest of them needs.
#pragma once

#include "lifting/planner/route.hpp"
#include "lifting/proof/pieces_proof.hpp"

namespace gbmod::detail {

struct LiftedPiece : FormedPoints {
    std::size_t multiplicity;
};

/// For a form that did not separate the points. Each variable costs normal forms at every prime, so
/// a few come before all, unless they would be most.
inline std::size_t more_form_variables(std::size_t count, std::size_t variables) {
    constexpr std::size_t few = 4;
    return count < few && 2 * few <= variables ? few : variables;
}

/// `known` is the basis of the generators, and has a solution. There are none after bad luck, or if
/// a proof is wanted and the ideal is not radical.
std::vector<LiftedPiece> lift_pieces(Context& context, const System& generators,
                                     const KnownBasis& known);

/// The parts whose points are multiple, of which there must be one, without the basis over Q:
/// `to_basis` replays F4 on the generators. `form_variables` is a first try, as in Partition. This
/// has no proof, and a multiplicity that would be dear to find is 0.
std::vector<LiftedPiece> lift_multiple_pieces(Context& context, const System& generators,
                                              const Ordering& ordering, const Replay& to_basis,
                                              std::size_t form_variables);

}  // namespace gbmod::detail
