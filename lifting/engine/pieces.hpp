// The irreducible parts of a finite system over Q, each lifted by itself.
//
// The numbers in one parametrization of all the points are as long as those of all the parts
// together. So that is made modulo each prime alone. What is lifted is the eliminant of the last
// variable, whose factors divide the points; then on each part that of a form with one more
// variable, and so on until the form separates. The primes are only as many as the longest of those
// needs.
#pragma once

#include "lib/parametrization/points.hpp"
#include "lifting/stages/context.hpp"
#include "modular/convert/point_set.hpp"

namespace gbmod::detail {

struct LiftedPiece {
    LinearForm form;
    Points points;
    std::size_t multiplicity;
};

/// From a reduced basis with a solution, radical or not. They are checked at a fresh prime, and
/// there are none after bad luck.
std::vector<LiftedPiece> lift_pieces(Context& context, const System& basis,
                                     const Ordering& ordering);

}  // namespace gbmod::detail
