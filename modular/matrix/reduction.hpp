// The one place where a matrix is reduced, for the first time or again at another prime.
//
// Coefficients lie in the pool, as Supports describes. A reduction reads its lines from there. It
// takes one of three forms, by the shape of the matrix: row by row where
// the rows meet few reducers (sparse.hpp), and otherwise many rows at once, in vector lanes
// (schedule.hpp) or modulo 2 in bits (binary.hpp).
#pragma once

#include <variant>

#include "modular/field/pattern.hpp"
#include "modular/matrix/schedule.hpp"
#include "modular/matrix/sparse.hpp"

namespace gbmod::detail {

/// The arithmetic of one reduction, without monomials or coefficients.
struct Step {
    /// None if it is not to be repeated.
    std::variant<std::monostate, Schedule, SparseSchedule> schedule;
    /// If set, each row is a tail, and its result is 1 followed by its remainder. Otherwise the
    /// results are the rows of the echelon form, by ascending pivot.
    bool reduces_tails;
    /// Where the results go in the pool.
    std::uint32_t first;
    Pattern pattern;
    /// In the sparse form, which of the schedule's results each of those is.
    std::vector<std::uint32_t> sources{};

    [[nodiscard]] std::size_t bytes() const;
};

struct Reduced {
    /// Null if no row was left to reduce.
    std::shared_ptr<Step> step;
    /// The matrix's rows that it takes.
    std::vector<std::uint32_t> rows;
    /// The matrix's columns whose reducers it takes, if it is to be repeated.
    std::vector<std::uint32_t> pivot_columns;
    /// The matrix's column for each one of the step's pattern.
    std::vector<std::uint32_t> pattern_columns;
    /// Whether a random sketch was trusted to have found every row that matters.
    bool guessed = false;
};

template <class Field>
struct Results {
    Reduced reduced;
    /// Of the resulting rows, end to end. The caller appends them to the pool, and says where in
    /// the step.
    std::vector<typename Field::Element> values;
};

struct ReductionOptions {
    /// Whether the step will be repeated.
    bool repeatable = false;
    /// Do without sketches.
    bool certain = false;
    /// Leave out of the step every row that vanishes, and the reducers that only those need.
    bool independent = false;
    /// Whether it is known that no row vanishes.
    bool full_rank = false;
};

/// The reduced echelon form of the rows' remainders.
template <class Field>
Results<Field> echelon_form(const Matrix& matrix, const Field& field,
                            const typename Field::Element* pool, Run& run,
                            ReductionOptions options);

/// Rows with independent remainders, ascending: `rank` of them if the search succeeds. There cannot
/// be more.
template <class Field>
std::vector<std::uint32_t> spanning_rows(const Matrix& matrix, const Field& field,
                                         const typename Field::Element* pool, std::size_t rank,
                                         Run& run);

/// The remainder of each row, which is a tail.
template <class Field>
Results<Field> reduced_tails(const Matrix& matrix, const Field& field,
                             const typename Field::Element* pool, Run& run,
                             ReductionOptions options);

/// Puts the step's results into the pool. False if they do not fit its pattern.
template <class Field>
bool repeat(const Step& step, const Field& field, typename Field::Element* pool, Run& run);

}  // namespace gbmod::detail
