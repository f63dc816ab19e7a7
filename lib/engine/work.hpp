// Work is counted, and not timed, so that one seed always gives one route. A unit is about a cycle.
#pragma once

namespace gbmod::detail::work_of {

// About so much time.
constexpr double microsecond = 2e3;
constexpr double millisecond = 2e6;
constexpr double second = 2e9;

}  // namespace gbmod::detail::work_of
