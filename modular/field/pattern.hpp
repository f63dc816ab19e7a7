#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace gbmod::detail {

/// Where the nonzero entries of some rows lie.
struct Pattern {
    std::vector<std::uint32_t> lengths;
    std::vector<std::uint32_t> columns;

    /// Where each row begins among the columns.
    [[nodiscard]] std::vector<std::size_t> starts() const {
        std::vector<std::size_t> found(lengths.size());
        std::exclusive_scan(lengths.begin(), lengths.end(), found.begin(), std::size_t{0});
        return found;
    }

    template <class Element>
    void record(const Element* row, std::size_t width) {
        const std::size_t before = columns.size();
        for (std::uint32_t j = 0; j < width; ++j) {
            if (row[j] != Element{}) {
                columns.push_back(j);
            }
        }
        lengths.push_back(static_cast<std::uint32_t>(columns.size() - before));
    }
};

/// Copies the entries of `row` in `columns` to `out`. False if another entry is nonzero.
template <class Element>
bool gather(const Element* row, std::size_t width, std::span<const std::uint32_t> columns,
            Element* out) {
    std::ranges::transform(columns, out, [&](std::uint32_t j) { return row[j]; });
    const auto zeros = [](const Element* values, std::size_t count) {
        std::uint32_t found = 0;
        for (std::size_t i = 0; i < count; ++i) {
            found += values[i] == Element{} ? 1 : 0;
        }
        return found;
    };
    return width - zeros(row, width) == columns.size() - zeros(out, columns.size());
}

}  // namespace gbmod::detail
