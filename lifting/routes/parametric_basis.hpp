#pragma once

#include <gbmod/basis.hpp>

#include "lifting/loop/context.hpp"

namespace gbmod::detail {

/// Gives the reduced basis of a system over the prime field, in an ordering of all its symbols.
using PlainSolver = std::function<System(const System&, const Ordering&)>;

/// The reduced basis over the field of the ring's parameters.
System parametric_basis(Context& context, const System& generators, const Ring& ring,
                        const PlainSolver& solve);

}  // namespace gbmod::detail
