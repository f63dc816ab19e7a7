// The NEON kernel against the portable one. It needs no library, so that it can be cross-compiled.
#include <algorithm>
#include <cstdio>
#include <vector>

#include "lib/support/random.hpp"
#include "modular/kernels/kernel.hpp"

namespace gbmod::detail {
namespace {

using Elements = std::vector<std::int32_t>;

Modulus modulus_of(std::uint64_t p) {
    auto inverse = static_cast<std::uint32_t>(p);
    for (int step = 0; step < 4; ++step) {
        inverse *= 2 - static_cast<std::uint32_t>(p) * inverse;
    }
    const std::uint64_t one = (std::uint64_t{1} << 32U) % p;
    const std::uint64_t room = INT64_MAX - (p << 30U) - (std::uint64_t{1} << 32U);
    return {
        static_cast<std::int32_t>(p), static_cast<std::int32_t>(inverse),
        static_cast<std::int32_t>(one > p / 2 ? one - p : one),
        static_cast<std::uint32_t>(std::min<std::uint64_t>(room / (p / 2 * (p / 2)), 1U << 30U))};
}

/// Half of them are the largest or the smallest.
Elements elements(Random& random, const Modulus& m, std::size_t count) {
    Elements list(count);
    for (std::int32_t& e : list) {
        const std::uint64_t place =
            random.below(2) == 0 ? random.below(m.p) : random.below(2) * (m.p - 1);
        e = static_cast<std::int32_t>(place) - m.p / 2;
    }
    return list;
}

bool subtracts_alike(Random& random, const Modulus& m) {
    const std::size_t length = neon_kernel.lanes * (1 + random.below(12));
    const std::size_t stride = length + 16;
    const Elements matrix = elements(random, m, 20 * stride);
    const Elements coefficients = elements(random, m, random.below(70));
    std::vector<std::uint32_t> rows(coefficients.size());
    std::ranges::generate(rows, [&] { return random.below(20); });
    const Elements start = elements(random, m, stride);
    const auto by = [&](const Kernel& kernel) {
        Elements out = start;
        kernel.subtract(m, {out.data(), matrix.data(), stride, rows.data(), coefficients.data(),
                            rows.size(), length});
        return out;
    };
    return by(neon_kernel) == by(portable_kernel);
}

bool eliminates_alike(Random& random, const Modulus& m) {
    constexpr std::size_t lines = 8;
    constexpr std::size_t stride = 32;
    const std::size_t width = neon_kernel.lanes * (1 + random.below(4));
    std::vector<ColumnWork> columns;
    std::vector<std::uint16_t> sources;
    for (std::uint32_t slot = 0; slot < lines; ++slot) {
        columns.push_back({slot, static_cast<std::uint32_t>(random.below(30))});
        std::generate_n(std::back_inserter(sources), columns.back().count,
                        [&] { return random.below(lines); });
    }
    const Elements pool = elements(random, m, sources.size() + lines);
    const Elements multipliers = elements(random, m, lines * stride);
    const Elements start = elements(random, m, lines * stride);
    // The portable kernel has fewer lanes, so it takes the block in strips.
    const auto by = [&](const Kernel& kernel, std::size_t strip) {
        Elements block = start;
        std::vector<std::uint32_t> cursors;
        for (std::size_t at = 0; at < width; at += strip) {
            cursors = {0, 1, 2, 3, 4, 5, 6, 7};
            kernel.eliminate(m, {&block[at], &multipliers[at], stride, strip, columns.data(),
                                 columns.size(), sources.data(), cursors.data(), pool.data()});
        }
        return std::pair(block, cursors);
    };
    const auto expected = by(portable_kernel, portable_kernel.lanes);
    return by(neon_kernel, width) == expected && expected.first != start;
}

}  // namespace
}  // namespace gbmod::detail

int main() {
    using namespace gbmod::detail;
    Random random(1);
    int cases = 0;
    int failures = 0;
    for (const std::uint64_t p : {3, 32003, 1073741789, 2147483647}) {
        for (int round = 0; round < 500; ++round, cases += 2) {
            failures += subtracts_alike(random, modulus_of(p)) ? 0 : 1;
            failures += eliminates_alike(random, modulus_of(p)) ? 0 : 1;
        }
    }
    std::printf("NEON: %d of %d cases differ from the portable kernel\n", failures, cases);
    return failures == 0 ? 0 : 1;
}
