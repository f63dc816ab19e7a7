#pragma once

#include "lib/monomial/table.hpp"

namespace gbmod::detail {

/// Two basis elements, the older first, or one generator that waits to enter the basis.
struct Pair {
    static constexpr std::uint32_t none = ~std::uint32_t{0};

    std::uint32_t first;
    std::uint32_t second;
    /// For a generator, its leading monomial.
    Monomial lcm;
    /// These two are of the lcm.
    std::uint64_t mask;
    std::uint64_t degree;
    std::uint64_t sugar;
    /// What the selection compares before the lcm.
    std::int64_t priority;

    [[nodiscard]] bool is_generator() const { return second == none; }
};

inline bool lcm_equals(Exponents a, Exponents b, Exponents lcm) {
    for (std::size_t v = 0; v < lcm.size(); ++v) {
        if (std::max(a[v], b[v]) != lcm[v]) {
            return false;
        }
    }
    return true;
}

inline bool coprime(Exponents a, Exponents b) {
    return std::ranges::equal(a, b, [](Exponent e, Exponent f) { return e == 0 || f == 0; });
}

}  // namespace gbmod::detail
