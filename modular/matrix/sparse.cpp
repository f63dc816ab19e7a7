#include "modular/matrix/sparse.hpp"

#include <utility>

namespace gbmod::detail {
namespace {

/// Sets of columns, by union and find.
class Blocks {
public:
    explicit Blocks(std::size_t columns) : parents_(indices(columns)) {}

    std::uint32_t find(std::uint32_t column) {
        while (parents_[column] != column) {
            column = parents_[column] = parents_[parents_[column]];
        }
        return column;
    }
    void join(std::span<const std::uint32_t> columns) {
        const std::uint32_t root = columns.empty() ? 0 : find(columns[0]);
        for (const std::uint32_t column : columns) {
            if (parents_[column] != root) {
                parents_[find(column)] = root;
            }
        }
    }

private:
    std::vector<std::uint32_t> parents_;
};

}  // namespace

SparseSchedule::SparseSchedule(const Matrix& matrix, std::span<const std::uint32_t> rows,
                               std::vector<std::uint32_t>& columns) {
    const std::size_t count = matrix.order().size();
    Blocks blocks(count);
    std::vector<std::uint8_t> reached(count);
    std::size_t entries = 0;
    const auto take = [&](const Matrix::Line& line) {
        blocks.join(line.columns);
        entries += line.columns.size();
        for (const std::uint32_t column : line.columns) {
            reached[column] = 1;
        }
    };
    for (const std::uint32_t row : rows) {
        take(matrix.rows()[row]);
    }
    for (const std::uint32_t column : matrix.order()) {
        if (const Matrix::Line* const reducer =
                reached[column] != 0 ? matrix.reducer(column) : nullptr) {
            take(*reducer);
        }
    }

    // Each block gets a range of slots, in which its columns descend.
    std::vector<std::uint32_t> next(count);
    for (std::uint32_t column = 0; column < count; ++column) {
        next[blocks.find(column)] += reached[column];
    }
    // Small blocks are joined, as each portion is a task with arrays of its own.
    constexpr std::uint32_t portion_slots = 2048;
    portions_.push_back({0, 0});
    std::uint32_t slots = 0;
    for (std::uint32_t& start : next) {
        if (start > 0 && slots - portions_.back().slot >= portion_slots) {
            portions_.push_back({slots, 0});
        }
        slots += std::exchange(start, slots);
    }
    portions_.push_back({slots, 0});
    columns.resize(slots);
    std::vector<std::uint32_t> slot_of(count);
    for (const std::uint32_t column : matrix.order()) {
        if (reached[column] != 0) {
            columns[slot_of[column] = next[blocks.find(column)]++] = column;
        }
    }

    entries_.reserve(entries);
    const auto copy = [&](const Matrix::Line& line, std::uint32_t skipped) {
        const Line copied{line.first + skipped,
                          static_cast<std::uint32_t>(line.columns.size()) - skipped,
                          entries_.size()};
        for (const std::uint32_t column : line.columns.subspan(skipped)) {
            entries_.push_back(slot_of[column]);
        }
        return copied;
    };
    reducers_.reserve(slots);
    for (const std::uint32_t column : columns) {
        const Matrix::Line* const reducer = matrix.reducer(column);
        reducers_.push_back(reducer != nullptr ? copy(*reducer, 1) : Line{Matrix::none, 0, 0});
    }
    std::vector<std::pair<std::uint32_t, std::uint32_t>> by_lead;
    for (std::uint32_t i = 0; i < rows.size(); ++i) {
        by_lead.emplace_back(slot_of[matrix.rows()[rows[i]].columns[0]], i);
    }
    std::ranges::sort(by_lead);
    for (const auto& [lead, i] : by_lead) {
        rows_.push_back({copy(matrix.rows()[rows[i]], 0), i});
    }
    for (Portion& portion : portions_) {
        portion.row = static_cast<std::uint32_t>(
            std::ranges::lower_bound(by_lead, std::pair(portion.slot, 0U)) - by_lead.begin());
    }
}

std::size_t SparseSchedule::bytes() const {
    return 4 * entries_.size() + sizeof(Line) * reducers_.size() + sizeof(Row) * rows_.size();
}

}  // namespace gbmod::detail
