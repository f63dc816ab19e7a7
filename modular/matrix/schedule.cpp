#include "modular/matrix/schedule.hpp"

#include <utility>

namespace gbmod::detail {

/// Cuts the reducers into chunks, and counts each one's entries by column. Until transpose() has
/// run, the work names columns and not slots.
class Schedule::Builder {
public:
    Builder(Schedule& schedule, const Matrix& matrix)
        : schedule_(schedule),
          matrix_(matrix),
          counts_(matrix.order().size()),
          marked_(counts_.size()) {}

    [[nodiscard]] bool reaches(std::uint32_t column) const {
        return marked_[column] != 0 || counts_[column] != 0;
    }
    void mark(std::uint32_t column) { marked_[column] = 1; }

    void add(const Matrix::Line& reducer) {
        schedule_.cursors_.push_back(reducer.first + 1);
        for (const std::uint32_t column : tails_.emplace_back(reducer.columns.subspan(1))) {
            if (counts_[column]++ == 0) {
                schedule_.work_.push_back({column, 0});
            }
        }
        entries_ += tails_.back().size();
        // The multipliers of 128 reducers fill the first-level cache. Each column of a chunk costs
        // as much as several entries, so a sparse chunk goes on growing.
        constexpr std::size_t least = 128;
        constexpr std::size_t density = 16;
        // A source has 16 bits.
        constexpr std::size_t most = 1U << 16U;
        const Chunk& start = schedule_.chunks_.back();
        const std::size_t size = tails_.size() - start.reducer;
        if ((size >= least &&
             entries_ - start.source >= density * (schedule_.work_.size() - start.work)) ||
            size == most) {
            finish_chunk();
        }
    }

    void finish_chunk() {
        for (ColumnWork& column :
             std::span(schedule_.work_).subspan(schedule_.chunks_.back().work)) {
            column.count = std::exchange(counts_[column.slot], 0);
            mark(column.slot);
        }
        schedule_.chunks_.push_back(
            {static_cast<std::uint32_t>(tails_.size()), schedule_.work_.size(), entries_});
    }

    /// Lists the reducers of each chunk column by column.
    void transpose(const std::vector<std::uint32_t>& slot_of) {
        std::vector<std::uint32_t> ranks(slot_of.size());
        for (std::uint32_t rank = 0; rank < ranks.size(); ++rank) {
            ranks[matrix_.order()[rank]] = rank;
        }
        schedule_.sources_.resize(entries_);
        // Each task needs an array over all the columns, which fewer entries do not repay.
        constexpr std::size_t shared_entries = 100'000;
        const std::size_t tasks = entries_ > shared_entries ? matrix_.threads() : 1;
        std::atomic<std::size_t> next = 0;
        parallel_for(matrix_.threads(), tasks, [&](std::size_t /*task*/) {
            std::vector<std::uint32_t> places(ranks.size());
            for (std::size_t k = next++; k + 1 < schedule_.chunks_.size(); k = next++) {
                transpose(schedule_.chunks_[k], schedule_.chunks_[k + 1], ranks, slot_of, places);
            }
        });
    }

private:
    void transpose(const Chunk& chunk, const Chunk& end, const std::vector<std::uint32_t>& ranks,
                   const std::vector<std::uint32_t>& slot_of, std::vector<std::uint32_t>& places) {
        const auto work = std::span(schedule_.work_).first(end.work).subspan(chunk.work);
        std::vector<std::uint64_t> sorted(work.size());
        std::ranges::transform(work, sorted.begin(), [&](ColumnWork column) {
            return std::uint64_t{ranks[column.slot]} << 32U | column.count;
        });
        // They come in long sorted runs, which a merge sort exploits.
        std::ranges::stable_sort(sorted);
        std::uint32_t start = 0;
        for (std::size_t j = 0; j < work.size(); ++j) {
            const std::uint32_t column = matrix_.order()[sorted[j] >> 32U];
            work[j] = {slot_of[column], static_cast<std::uint32_t>(sorted[j])};
            places[column] = std::exchange(start, start + work[j].count);
        }
        std::uint16_t* const out = schedule_.sources_.data() + chunk.source;
        for (std::uint32_t i = chunk.reducer; i < end.reducer; ++i) {
            for (const std::uint32_t column : tails_[i]) {
                out[places[column]++] = static_cast<std::uint16_t>(i - chunk.reducer);
            }
        }
    }

    Schedule& schedule_;
    const Matrix& matrix_;
    /// In the open chunk.
    std::vector<std::uint32_t> counts_;
    /// The columns of the rows and of the finished chunks.
    std::vector<std::uint8_t> marked_;
    std::vector<std::span<const std::uint32_t>> tails_;
    std::size_t entries_ = 0;
};

Schedule::Schedule(const Matrix& matrix, std::span<const std::uint32_t> rows,
                   std::vector<std::uint32_t>& columns) {
    Builder builder(*this, matrix);
    for (const std::uint32_t row : rows) {
        for (const std::uint32_t column : matrix.rows()[row].columns) {
            builder.mark(column);
        }
    }
    // Whether a column is needed is known when its turn comes: its entries are of larger monomials.
    std::vector<std::uint32_t> free;
    columns.clear();
    for (const std::uint32_t column : matrix.order()) {
        if (builder.reaches(column)) {
            const Matrix::Line* const reducer = matrix.reducer(column);
            (reducer == nullptr ? free : columns).push_back(column);
            if (reducer != nullptr) {
                builder.add(*reducer);
            }
        }
    }
    builder.finish_chunk();
    work_.shrink_to_fit();
    columns.insert(columns.end(), free.begin(), free.end());
    slots_ = columns.size();
    std::vector<std::uint32_t> slot_of(matrix.order().size());
    for (std::uint32_t slot = 0; slot < slots_; ++slot) {
        slot_of[columns[slot]] = slot;
    }
    builder.transpose(slot_of);

    for (const std::uint32_t row : rows) {
        row_firsts_.push_back(matrix.rows()[row].first);
        row_starts_.push_back(row_starts_.back() + matrix.rows()[row].columns.size());
    }
    row_slots_.reserve(row_starts_.back());
    for (const std::uint32_t row : rows) {
        for (const std::uint32_t column : matrix.rows()[row].columns) {
            row_slots_.push_back(slot_of[column]);
        }
    }
}

std::size_t Schedule::bytes() const {
    return 2 * sources_.size() + 4 * (row_slots_.size() + pivots()) + 8 * work_.size();
}

std::size_t block_width(std::size_t lanes, std::size_t columns) {
    // A wide block reads the indices less often, but is slower once it has left the cache.
    constexpr std::size_t cached_elements = 1U << 20U;
    return columns * 4 * lanes <= cached_elements || lanes < 16 ? 4 * lanes : 2 * lanes;
}

}  // namespace gbmod::detail
