#pragma once

#include <cstddef>
#include <optional>

#include "lib/monomial/ordering.hpp"

namespace gbmod::detail {

class Meter;

/// For the planner: what need be lifted of a basis.
struct Part {
    /// Only the elements that are free of this many first variables, which the order eliminates.
    std::size_t eliminated = 0;
    /// Only the leading terms.
    bool leads_only = false;

    [[nodiscard]] bool is_whole() const { return eliminated == 0 && !leads_only; }
};

/// For the pair set: ways to stop short. The result lies in the ideal, or its saturation, but need
/// not be a basis.
struct Truncation {
    /// The number of first variables that the other fields speak of.
    std::size_t eliminated = 0;
    bool stop_when_eliminated = false;
    /// Stop when a power of each variable leads an element.
    bool stop_when_finite = false;
    /// Of the variables that are not eliminated.
    bool remove_monomial_factors = false;

    [[nodiscard]] bool truncates() const {
        return stop_when_eliminated || stop_when_finite || remove_monomial_factors;
    }
};

/// What an operation needs of a basis. An engine may always return the whole of it instead.
struct Request {
    Part part{};
    Truncation truncation{};
    /// That of a race in which the engine runs. It is charged with the calling thread's work.
    Meter* outer_meter = nullptr;
    /// If set, it orders the first variables. The others are algebraic numbers, whose definitions
    /// are the last generators and can be left out of the result.
    std::optional<Ordering> over_field{};
};

}  // namespace gbmod::detail
