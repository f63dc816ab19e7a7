#pragma once

#include <gbmod/polynomial.hpp>

namespace gbmod::detail {

/// f = 0, f >= 0 or f > 0, over Q and for real values of the variables.
struct SignCondition {
    enum Kind { zero, not_negative, positive };

    Polynomial f;
    Kind kind;

    /// Whether it holds where f has that sign.
    [[nodiscard]] bool allows(int sign) const {
        return sign == 0 ? kind != positive : sign > 0 && kind != zero;
    }
};

}  // namespace gbmod::detail
