// What the reduction of a matrix leaves behind, whatever the field.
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

    [[nodiscard]] std::size_t bytes() const {
        const auto* const sparse = std::get_if<SparseSchedule>(&schedule);
        return (sparse != nullptr ? sparse->bytes() : std::get<Schedule>(schedule).bytes()) +
               4 * pattern.columns.size();
    }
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

}  // namespace gbmod::detail
