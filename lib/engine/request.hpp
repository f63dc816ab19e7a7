#pragma once

#include <cstddef>

namespace gbmod::detail {

class Meter;

/// What an operation needs of a basis, where that is less than all of it. An engine may always
/// return the whole basis instead.
struct Request {
    /// Only the elements that are free of this many first variables. The order must eliminate
    /// those.
    std::size_t eliminated = 0;
    /// Only the leading terms.
    bool leads_only = false;

    // With these three the result lies in the ideal, or its saturation, but need not be a basis.
    bool stop_when_eliminated = false;
    /// Stop when a power of each variable leads an element.
    bool stop_when_finite = false;
    /// Of the variables that are not eliminated.
    bool remove_monomial_factors = false;

    /// If not null, it is charged with the work too. The engine must then be given one thread.
    Meter* sponsor = nullptr;

    [[nodiscard]] bool takes_shortcuts() const {
        return stop_when_eliminated || stop_when_finite || remove_monomial_factors;
    }
};

}  // namespace gbmod::detail
