// What comes first: splitting, or one basis of the whole branch.
//
// Splitting pays where that basis is dear, as for products of linear forms. It is ruin where many
// equations factor and few branches have a point, as in puzzles. So a short attempt at it is made,
// and then the two race.
#pragma once

#include "solver/components/pivots.hpp"

namespace gbmod::detail {

struct Leaf {
    Branch branch;
    /// Of the equations, saturated by the test factors.
    std::optional<Basis> graded{};
    /// Solved for, and not in the branch's ring.
    std::vector<Pivot> pivots{};
};

/// They replace the branch. Without parameters, each has its basis, and one with infinitely many
/// points is saturated by the conditions.
std::vector<Leaf> leaves_of(Computation& work, const Branch& branch, bool may_pivot);

/// Makes any leaf so.
void complete(Computation& work, Leaf& leaf);

}  // namespace gbmod::detail
