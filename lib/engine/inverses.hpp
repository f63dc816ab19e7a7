// A system with poles as a polynomial one, in which a new variable inverts each factor of a pole.
//
// An inverse for each factor keeps the degrees far lower than one for their product would. It also
// lets a sum of fractions be written as a sum. Its numerator is far longer, and vanishes wherever
// two of the denominators do, which a basis takes most of its time to rule out.
#pragma once

#include <gbmod/ideal.hpp>

namespace gbmod::detail {

/// In grevlex and without poles. A variable y for each distinct irreducible factor d of a pole
/// comes before the given ones. There is an equation for each nonzero generator, and then y d - 1
/// for each y in turn. The points and their multiplicities are the given system's off its poles.
/// Conditions and inequalities are kept as they are.
Ideal with_inverses(const Ideal& ideal);

}  // namespace gbmod::detail
