// The block triangular form of a square system (Dulmage and Mendelsohn, "Coverings of bipartite
// graphs"). Each variable is matched with an equation that holds it, and depends on that equation's
// other variables. A block is a set of variables that all depend on each other.
#pragma once

#include "lib/polynomial/integer_polynomial.hpp"

namespace gbmod::detail {

struct MatchedVariable {
    std::uint32_t variable;
    std::uint32_t equation;
    /// Of the equation, in the variables of this block alone. Their product bounds the number of
    /// isolated zeros.
    Exponent degree;
};

/// Each block comes before those that it depends on, and in a block the rare variables come first.
/// So elimination in this order fills few cells. The system must have an isolated zero.
std::vector<MatchedVariable> in_blocks(const System& system);

}  // namespace gbmod::detail
