// The check of what was interpolated modulo p.
//
// The samples of a small field show little: a^p - a vanishes at all of them, and a^100 - 1 can
// vanish at many. So the result is compared at distant samples: random ones in a field that is far
// larger than any degree to be expected. Unless p is, that is an extension, whose generator is one
// more variable.
#pragma once

#include "lifting/planner/planner.hpp"

namespace gbmod::detail {

/// Whether `part` is, there, the task's part of the reduced basis.
bool agrees_at_distant_samples(Planner& planner, const Task& task, const Image& part, Meter& meter);

/// Whether f lies in the task's ideal there, once that is cut by so many distant hyperplanes.
/// Nothing if there are some, and they leave no point or infinitely many.
std::optional<bool> is_member_at_distant_samples(Planner& planner, const Task& task,
                                                 const IntegerPolynomial& f,
                                                 std::size_t hyperplanes, Meter& meter);

}  // namespace gbmod::detail
