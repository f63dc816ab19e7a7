#include "modular/field/fields.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <vector>

namespace gbmod::detail {

NarrowField::NarrowField(std::uint64_t prime, const Kernel& kernel) : kernel_(kernel) {
    const auto p = static_cast<std::uint32_t>(prime);
    modulus_.p = static_cast<std::int32_t>(p);
    // An odd number is its own inverse to 3 bits, and each Newton step doubles them.
    std::uint32_t inverse = p;
    for (int step = 0; step < 4; ++step) {
        inverse *= 2 - p * inverse;
    }
    modulus_.inverse = static_cast<std::int32_t>(inverse);
    const std::uint64_t one = (std::uint64_t{1} << 32U) % prime;
    modulus_.one = centre(static_cast<Element>(one));
    radix_ = centre(static_cast<Element>(one * one % prime));
    ceiling_ = static_cast<Sum>((std::uint64_t{3} << 61U) / prime * prime);
    const std::uint64_t room =
        std::numeric_limits<std::int64_t>::max() - (prime << 30U) - (std::uint64_t{1} << 32U);
    modulus_.run = static_cast<std::uint32_t>(
        std::min<std::uint64_t>(room / ((prime / 2) * (prime / 2)), 1U << 30U));
}

void WideField::subtract(const Combination<Element>& c) const {
    constexpr std::size_t strip = 4;
    for (std::size_t at = 0; at < c.length; at += strip) {
        std::array<__uint128_t, strip> sums{};
        std::array<std::uint64_t, strip> carries{};
        for (std::size_t i = 0; i < c.count; ++i) {
            const Element* const row = c.matrix + c.rows[i] * c.stride + at;
            for (std::size_t k = 0; k < strip; ++k) {
                const __uint128_t product = static_cast<__uint128_t>(row[k]) * c.coefficients[i];
                carries[k] += __builtin_add_overflow(sums[k], product, &sums[k]) ? 1 : 0;
            }
        }
        for (std::size_t k = 0; k < strip; ++k) {
            // A carry needs a prime above 2^48, which their number then stays below.
            const Element sum =
                n_lll_mod_preinv(carries[k], static_cast<std::uint64_t>(sums[k] >> 64U),
                                 static_cast<std::uint64_t>(sums[k]), modulus_.n, modulus_.ninv);
            c.out[at + k] = nmod_sub(c.out[at + k], sum, modulus_);
        }
    }
}

void WideField::eliminate(const Elimination<Element>& e) const {
    std::vector<std::uint32_t> rows;
    std::vector<Element> coefficients;
    const std::uint16_t* sources = e.sources;
    for (std::size_t j = 0; j < e.column_count; ++j) {
        const ColumnWork column = e.columns[j];
        rows.assign(sources, sources + column.count);
        sources += column.count;
        coefficients.resize(rows.size());
        std::ranges::transform(rows, coefficients.begin(),
                               [&](std::uint32_t source) { return e.pool[e.cursors[source]++]; });
        subtract({e.block + column.slot * e.stride, e.multipliers, e.stride, rows.data(),
                  coefficients.data(), rows.size(), e.width});
    }
}

}  // namespace gbmod::detail
