// Which coordinates of certified points are rational.
//
// A box shows the short fraction in it, and a count of zeros confirms that. A fraction can also be
// too long to be seen. But a rational value that k points share is, modulo any prime, a value in
// the prime field that k points share. So one prime without such a value shows that there is none,
// and about one prime in three has no root of a given irreducible polynomial. Points that differ in
// their known fractions are not conjugate, so each such class can have a prime of its own.
// Meanwhile the boxes shrink, with as much work as the primes take.
#pragma once

#include "solver/continuation/simple_points.hpp"

namespace gbmod::detail {

/// Sets every rational coordinate of the wanted points, from the variable `first` on.
void find_fractions(SimplePoints& points, const std::vector<bool>& wanted, std::size_t first,
                    Census& census, Run& run, const Outlook& outlook);

}  // namespace gbmod::detail
