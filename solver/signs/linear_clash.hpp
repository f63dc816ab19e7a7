// Sign conditions that contradict each other even if each monomial is an unknown of its own.
//
// By Motzkin's transposition theorem, that is so just if a combination of them is zero, in which no
// inequality has a negative weight and a strict one has a positive weight. 1 > 0 is among them, and
// so is m >= 0 for each monomial m that is a square. The simplex method looks for the weights, in
// integers (Edmonds) and by Bland's rule, which cannot cycle.
#pragma once

#include "lib/engine/race.hpp"
#include "solver/signs/sign_condition.hpp"

namespace gbmod::detail {

/// If true, no real point meets them all. For linear conditions the converse holds too.
bool clash_linearly(const std::vector<SignCondition>& conditions, Meter& meter);

}  // namespace gbmod::detail
