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
    template <class Field>
    std::size_t reduce_block(const Field& field, const typename Field::Element* pool,
                             std::size_t first, std::size_t count,
                             AlignedVector<typename Field::Element>& block) const;

    /// Appends the remainders of `count` rows from `first` on to `out`.
    template <class Field>
    void append_remainders(const Field& field, const typename Field::Element* pool,
                           std::size_t first, std::size_t count,
                           Dense<typename Field::Element>& out, Run& run) const;

    /// The reduced echelon form of all the remainders.
    template <class Field>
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

}  // namespace gbmod::detail
