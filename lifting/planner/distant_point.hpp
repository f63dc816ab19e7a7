// Modulo p, a and a^p have the same values, so points in the field cannot tell them apart. Where a
// result's degree could come near p, it is also compared at a point in an extension of the field.
#pragma once

#include "lifting/planner/planner.hpp"

namespace gbmod::detail {

bool needs_distant_point(const Task& task);

/// Whether the task's part of an interpolated basis passes that, or has no need to.
bool agrees_at_distant_point(Planner& planner, const Task& task, const Image& basis, Meter& meter);

}  // namespace gbmod::detail
