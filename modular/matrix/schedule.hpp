// The arithmetic of reducing some rows of a Matrix, with no monomials left in it.
//
// A block of rows is reduced together, one in each vector lane, column by column. The final value
// in a pivot column is the multiplier of its reducer, so each column is its first value less a sum
// over the reducers that have an entry in it. The reducers are therefore stored by columns. An
// entry is just the number of its reducer: a reducer's entries are met in the order of its terms,
// so a cursor for each finds the coefficient.
//
// The reducers are taken in chunks, each stored by columns on its own. A chunk's multipliers and
// coefficients stay in the cache, and the lanes in which they are all zero are skipped.
#pragma once

#include "modular/field/dense.hpp"
#include "modular/field/echelon.hpp"
#include "modular/matrix/matrix.hpp"

namespace gbmod::detail {

class Schedule {
public:
    /// Takes the rows of that index, and only the reducers that they can reach. `columns` receives
    /// the matrix column of each slot: first the pivot columns, then the free ones, each
    /// descending.
    Schedule(const Matrix& matrix, std::span<const std::uint32_t> rows,
             std::vector<std::uint32_t>& columns);

    [[nodiscard]] std::size_t rows() const { return row_firsts_.size(); }
    [[nodiscard]] std::size_t pivots() const { return cursors_.size(); }
    [[nodiscard]] std::size_t free_columns() const { return slots_ - pivots(); }
    [[nodiscard]] std::size_t bytes() const;

    /// Reduces `count` rows from `first` on, at most 4 * field.lanes(). Returns the block's width:
    /// block[slot * width + i] is then row i's multiplier or remainder in that slot.
    template <AnyField Field>
    std::size_t reduce_block(const Field& field, const typename Field::Element* pool,
                             std::size_t first, std::size_t count,
                             AlignedVector<typename Field::Element>& block) const;

    /// Appends the remainders of `count` rows from `first` on to `out`.
    template <AnyField Field>
    void append_remainders(const Field& field, const typename Field::Element* pool,
                           std::size_t first, std::size_t count,
                           Dense<typename Field::Element>& out, Run& run) const;

    /// The reduced echelon form of all the remainders.
    template <AnyField Field>
    Echelon<Field> echelon(const Field& field, const typename Field::Element* pool, Run& run) const;

private:
    /// Where a chunk begins among the reducers, the columns' work and the sources.
    struct Chunk {
        std::uint32_t reducer;
        std::size_t work;
        std::size_t source;
    };
    class Builder;

    std::size_t slots_ = 0;
    /// For each reducer, where its tail begins in the pool.
    std::vector<std::uint32_t> cursors_;
    std::vector<ColumnWork> work_;
    /// Counted from the start of the chunk.
    std::vector<std::uint16_t> sources_;
    /// And the end of the last.
    std::vector<Chunk> chunks_{{0, 0, 0}};
    std::vector<std::uint32_t> row_firsts_;
    std::vector<std::size_t> row_starts_{0};
    std::vector<std::uint32_t> row_slots_;
};

/// How many rows to reduce at once, in a matrix with this many columns.
std::size_t block_width(std::size_t lanes, std::size_t columns);

template <AnyField Field>
std::size_t Schedule::reduce_block(const Field& field, const typename Field::Element* pool,
                                   std::size_t first, std::size_t count,
                                   AlignedVector<typename Field::Element>& block) const {
    using Element = typename Field::Element;
    const std::size_t width = round_up(count, field.lanes());
    block.assign(slots_ * width, Element{});
    for (std::size_t i = 0; i < count; ++i) {
        const Element* coefficient = pool + row_firsts_[first + i];
        for (std::size_t k = row_starts_[first + i]; k < row_starts_[first + i + 1]; ++k) {
            block[row_slots_[k] * width + i] = *coefficient++;
        }
    }
    std::vector<std::uint32_t> cursors = cursors_;
    for (auto chunk = chunks_.begin(); chunk + 1 != chunks_.end(); ++chunk) {
        const Element* const multipliers = block.data() + chunk->reducer * width;
        const auto is_idle = [&](std::size_t lane) {
            bool idle = true;
            for (std::size_t k = 0; idle && k < chunk[1].reducer - chunk->reducer; ++k) {
                idle = all_zero(multipliers + k * width + lane, field.lanes());
            }
            return idle;
        };
        std::size_t begin = 0;
        std::size_t end = width;
        while (begin < end && is_idle(begin)) {
            begin += field.lanes();
        }
        while (begin < end && is_idle(end - field.lanes())) {
            end -= field.lanes();
        }
        if (begin < end) {
            field.eliminate({block.data() + begin, multipliers + begin, width, end - begin,
                             work_.data() + chunk->work, chunk[1].work - chunk->work,
                             sources_.data() + chunk->source, cursors.data() + chunk->reducer,
                             pool});
        }
    }
    return width;
}

template <AnyField Field>
void Schedule::append_remainders(const Field& field, const typename Field::Element* pool,
                                 std::size_t first, std::size_t count,
                                 Dense<typename Field::Element>& out, Run& run) const {
    const std::size_t base = out.rows();
    out.resize(base + count);
    const std::size_t share =
        count / (run.threads == 1 || run.others_busy ? 1 : thread_count(run.threads));
    const std::size_t step =
        std::min(block_width(field.lanes(), slots_), round_up(share + 1, field.lanes()));
    // For one row, a slot is cleared at first and read at the end.
    constexpr std::size_t slot_work = 2;
    const std::size_t lane_work = sources_.size() / products_per_cycle + slot_work * slots_;
    run.for_each(round_up(count, step) / step, step * lane_work, [&](std::size_t b) {
        const std::size_t rows = std::min(step, count - b * step);
        AlignedVector<typename Field::Element> block;
        const std::size_t width = reduce_block(field, pool, first + b * step, rows, block);
        out.set_transposed(base + b * step, rows, block.data() + pivots() * width, width);
        return width * lane_work;
    });
}

template <AnyField Field>
Echelon<Field> Schedule::echelon(const Field& field, const typename Field::Element* pool,
                                 Run& run) const {
    // In portions, so that the rows which vanish never fill memory together.
    constexpr std::size_t portion = 512;
    Echelon<Field> result(field, free_columns());
    for (std::size_t first = 0; first < rows() && result.rank() < free_columns();
         first += portion) {
        append_remainders(field, pool, first, std::min(portion, rows() - first), result.matrix(),
                          run);
        result.absorb(run);
    }
    return result;
}

}  // namespace gbmod::detail
