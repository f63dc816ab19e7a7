// Two ways to show that a candidate G lies in the ideal I of some generators by counting
// dimensions. Neither lifts a step of F4. Their terms are in the ordering.
#pragma once

#include "lifting/stages/context.hpp"

namespace gbmod::detail {

/// Given is_basis_containing. It fails where a degree falls on the way to G. Over a number field,
/// `ordering` is that of the variables, neither list has the definitions, and `embed` maps
/// polynomials into a prime field.
bool is_contained_by_count(Context& context, const System& generators, const System& candidate,
                           const Ordering& ordering,
                           const std::function<Image(const System&)>& embed = {});

/// Whether the homogeneous `closure` is a Gröbner basis in grevlex that contains the homogeneous
/// generators, and has the Hilbert polynomial of `leads`. Those must leave at least as many
/// monomials in each degree as the generators' ideal does. The two ideals are then the same in high
/// degrees.
bool is_closure(Context& context, const System& generators, const MonomialList& leads,
                const System& closure);

/// By the homogenized generators, whatever falls. `is_basis` says whether is_basis_containing is
/// known. The meter counts the search, which can be long.
bool is_contained_by_closure(Context& context, const System& generators, const System& candidate,
                             const Ordering& ordering, bool is_basis, Meter& meter);

}  // namespace gbmod::detail
