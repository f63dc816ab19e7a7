// What the routes with parameters share.
#pragma once

#include "lifting/planner/planner.hpp"

namespace gbmod::detail {

/// Over Q and without a proof, compares the basis with an independent run at a fresh prime and a
/// fresh point. Throws Error if they differ.
void check_at_a_point(Planner& planner, const Task& task, const System& basis);

}  // namespace gbmod::detail
