// The one place where a matrix is reduced, for the first time or again at another prime.
//
// Coefficients lie in the pool, as Supports describes. A reduction reads its lines from there, and
// appends its results.
#pragma once

#include "modular/field/pattern.hpp"
#include "modular/matrix/schedule.hpp"

namespace gbmod::detail {

/// The arithmetic of one reduction, without monomials or coefficients.
struct Step {
    Schedule schedule;
    /// If set, each row is a tail, and its result is 1 followed by its remainder. Otherwise the
    /// results are the rows of the echelon form, by ascending pivot.
    bool reduces_tails;
    /// Where the results go in the pool.
    std::uint32_t first;
    Pattern pattern;
};

struct Reduced {
    /// Null if no row was left to reduce.
    std::shared_ptr<const Step> step;
    /// The matrix's rows that it takes.
    std::vector<std::uint32_t> rows;
    /// The matrix's columns that it reaches: those of its reducers, and the free ones.
    std::vector<std::uint32_t> pivot_columns;
    std::vector<std::uint32_t> free_columns;
    /// Whether a random sketch was trusted to have found every row that matters.
    bool guessed = false;
};

struct EchelonOptions {
    /// Do without sketches.
    bool certain = false;
    /// Leave out of the step every row that vanishes, and the reducers that only those need.
    bool independent = false;
};

/// The reduced echelon form of the rows' remainders.
template <class Field>
Reduced echelon_form(const Matrix& matrix, const Field& field,
                     std::vector<typename Field::Element>& pool, Run& run, EchelonOptions options);

/// The remainder of each row, which is a tail.
template <class Field>
Reduced reduced_tails(const Matrix& matrix, const Field& field,
                      std::vector<typename Field::Element>& pool, Run& run);

/// Puts the step's results into the pool. False if they do not fit its pattern.
template <class Field>
bool repeat(const Step& step, const Field& field, typename Field::Element* pool, Run& run);

}  // namespace gbmod::detail
