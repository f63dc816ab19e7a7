// Reduction one row at a time, at a cost that follows the entries that each row meets.
//
// A row is spread into an array of sums, and a bitmap of the columns touched leads from one entry
// to the next. What is left of it becomes a reducer for the later rows. The columns are numbered by
// connected block, so that a row stays within a short range, and blocks go to different threads.
#pragma once

#include "modular/field/field.hpp"
#include "modular/field/pattern.hpp"
#include "modular/field/run.hpp"
#include "modular/matrix/matrix.hpp"

namespace gbmod::detail {

class SparseSchedule {
public:
    /// The work of one entry of a line that is subtracted: a product, and two scattered stores.
    static constexpr std::size_t entry_work = 4;
    /// To begin on a line, and to find and settle a column.
    static constexpr std::size_t line_work = 20;
    static constexpr std::size_t column_work = 12;
    /// To make a remainder monic.
    static constexpr std::size_t inverse_work = 200;

    template <class Element>
    struct Rows {
        /// Its columns are slots. An echelon form's rows come block by block.
        Pattern pattern;
        std::vector<Element> values;
        /// For each, the row that it came from.
        std::vector<std::uint32_t> origins;
    };

    /// Takes the rows of that index, and only the reducers that they can reach. `columns` receives
    /// the matrix column of each slot.
    SparseSchedule(const Matrix& matrix, std::span<const std::uint32_t> rows,
                   std::vector<std::uint32_t>& columns);

    [[nodiscard]] std::size_t bytes() const;

    /// The reduced echelon form of the rows' remainders, or if they are `tails`, each remainder.
    /// Nothing once it is on course to pass the budget. It is defined in sparse_reducer.hpp.
    template <AnyField Field>
    std::optional<Rows<typename Field::Element>> reduce(const Field& field,
                                                        const typename Field::Element* pool,
                                                        bool tails, double budget, Run& run) const;

private:
    struct Line {
        /// In the pool, and in entries_. A reducer is without its lead.
        std::uint32_t first;
        std::uint32_t length;
        std::size_t begin;
    };
    struct Row {
        Line line;
        std::uint32_t origin;
    };
    /// Where some whole blocks begin.
    struct Portion {
        std::uint32_t slot;
        std::uint32_t row;
    };
    template <AnyField Field>
    class Reducer;

    std::vector<std::uint32_t> entries_;
    /// By slot; `first` is Matrix::none in a free column.
    std::vector<Line> reducers_;
    std::vector<Row> rows_;
    /// And the end of the last.
    std::vector<Portion> portions_;
};

}  // namespace gbmod::detail
