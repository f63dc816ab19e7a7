// The one place where a matrix is reduced for the first time. repeat.hpp does it again.
//
// Coefficients lie in the pool, as Supports describes. A reduction reads its lines from there. It
// takes one of three forms, by the shape of the matrix: row by row where the rows meet few reducers
// (sparse.hpp), and otherwise many rows at once, in vector lanes (schedule.hpp) or modulo 2 in bits
// (binary.hpp).
#pragma once

#include "lib/support/invariant.hpp"
#include "modular/matrix/binary.hpp"
#include "modular/matrix/forms.hpp"
#include "modular/matrix/sketch.hpp"
#include "modular/matrix/sparse_reducer.hpp"
#include "modular/matrix/step.hpp"

namespace gbmod::detail {

template <FiniteField Field>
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

/// A polynomial over Z can have a coefficient that is 0 modulo 2.
template <class Element>
bool has_only_ones(const Matrix& matrix, const Element* pool) {
    const auto is_whole = [&](const Matrix::Line& line) {
        return std::ranges::count(std::span(pool + line.first, line.columns.size()), Element{}) ==
               0;
    };
    return std::ranges::all_of(matrix.rows(), is_whole) &&
           std::ranges::all_of(matrix.reducers(), is_whole);
}

/// The reduction of one matrix. Each pass either gives the result, or leaves fewer rows.
template <FiniteField Field>
class MatrixReduction {
public:
    using Element = typename Field::Element;

    MatrixReduction(const Matrix& matrix, const Field& field, const Element* pool, Run& run,
                    ReductionOptions options, bool tails)
        : matrix_(matrix),
          field_(field),
          pool_(pool),
          run_(run),
          options_(options),
          step_{{}, tails, 0, {}} {
        result_.rows = indices(matrix.rows().size());
        rows_matter_ = tails || options.full_rank;
        bound_ = std::min(matrix.rows().size(), matrix.free_columns());
        packs_bits_ = field.is_binary() && !options.repeatable && has_only_ones(matrix, pool);
    }

    Results<Field> finish() {
        while (!result_.rows.empty() && !result_.step) {
            if (!try_sparse()) {
                if (packs_bits_) {
                    in_bits();
                } else if (!try_sketch()) {
                    in_lanes();
                }
            }
        }
        return {std::move(result_), std::move(values_)};
    }

    std::vector<std::uint32_t> search(std::size_t rank) {
        bound_ = rank;
        only_searches_ = true;
        packs_bits_ = false;
        if (!try_sparse() && !try_sketch()) {
            in_lanes();
        }
        return std::move(result_.rows);
    }

private:
    /// Keeps the rows at these positions, and says whether that calls for another pass.
    bool narrow_to(std::vector<std::uint32_t> positions) {
        if (!only_searches_ && (!options_.independent || positions.size() == result_.rows.size())) {
            return false;
        }
        std::ranges::sort(positions);
        std::ranges::transform(positions, positions.begin(),
                               [&](std::uint32_t i) { return result_.rows[i]; });
        result_.rows = std::move(positions);
        rows_matter_ = true;
        return true;
    }

    bool try_sketch() {
        auto chosen = options_.certain || rows_matter_
                          ? std::nullopt
                          : independent_rows(matrix_, field_, pool_, bound_, run_);
        if (chosen) {
            result_.guessed = chosen->size() < bound_;
            result_.rows = std::move(*chosen);
            rows_matter_ = true;
        }
        return chosen.has_value();
    }

    bool try_sparse() {
        const double budget = dense_work(matrix_, {.rows = result_.rows.size(),
                                                   .bound = bound_,
                                                   .rows_matter = rows_matter_,
                                                   .only_searches = only_searches_,
                                                   .tails = step_.reduces_tails,
                                                   .packs_bits = packs_bits_,
                                                   .dense_cost = Field::dense_cost});
        if (!looks_sparse(matrix_, result_.rows, budget)) {
            return false;
        }
        std::vector<std::uint32_t> columns;
        SparseSchedule schedule(matrix_, result_.rows, columns);
        auto found = schedule.reduce(field_, pool_, step_.reduces_tails, budget, run_);
        if (!found) {
            return false;
        }
        if (narrow_to(found->origins)) {
            return true;
        }
        const std::vector<std::size_t> starts = found->pattern.starts();
        step_.sources = indices(starts.size());
        if (step_.reduces_tails) {
            std::ranges::sort(step_.sources, {},
                              [&](std::uint32_t i) { return found->origins[i]; });
        } else {
            std::vector<std::uint32_t> ranks(matrix_.order().size());
            for (std::uint32_t rank = 0; rank < ranks.size(); ++rank) {
                ranks[matrix_.order()[rank]] = rank;
            }
            std::ranges::sort(step_.sources, {}, [&](std::uint32_t i) {
                return ranks[columns[found->pattern.columns[starts[i]]]];
            });
        }
        for (const std::uint32_t i : step_.sources) {
            const auto slots =
                std::span(found->pattern.columns).subspan(starts[i], found->pattern.lengths[i]);
            const auto values = std::span(found->values).subspan(starts[i], slots.size());
            begin_row();
            step_.pattern.lengths.push_back(found->pattern.lengths[i]);
            step_.pattern.columns.insert(step_.pattern.columns.end(), slots.begin(), slots.end());
            values_.insert(values_.end(), values.begin(), values.end());
        }
        if (options_.repeatable) {
            std::ranges::copy_if(
                columns, std::back_inserter(result_.pivot_columns),
                [&](std::uint32_t column) { return matrix_.reducer(column) != nullptr; });
            step_.schedule = std::move(schedule);
        }
        conclude(std::move(columns));
        return true;
    }

    void in_bits() {
        std::vector<std::uint32_t> columns;
        step_.pattern = reduce_in_bits(matrix_, step_.reduces_tails, columns, run_);
        values_.resize(
            step_.pattern.columns.size() + (step_.reduces_tails ? step_.pattern.lengths.size() : 0),
            field_.one());
        conclude(std::move(columns));
    }

    void in_lanes() {
        std::vector<std::uint32_t> columns;
        Schedule schedule(matrix_, result_.rows, columns);
        if (step_.reduces_tails) {
            Dense<Element> tails(0, schedule.free_columns());
            schedule.append_remainders(field_, pool_, 0, schedule.rows(), tails, run_);
            append(tails, indices(tails.rows()));
        } else if (const Echelon<Field> echelon = schedule.echelon(field_, pool_, run_);
                   narrow_to(echelon.origins())) {
            return;
        } else {
            append(echelon.matrix(), echelon.sorted_rows());
        }
        const auto split = columns.begin() + static_cast<std::ptrdiff_t>(schedule.pivots());
        if (options_.repeatable) {
            result_.pivot_columns.assign(columns.begin(), split);
            step_.schedule = std::move(schedule);
        }
        conclude({split, columns.end()});
    }

    void begin_row() {
        if (step_.reduces_tails) {
            values_.push_back(field_.one());
        }
    }

    void append(const Dense<Element>& dense, const std::vector<std::uint32_t>& rows) {
        for (const std::uint32_t i : rows) {
            begin_row();
            step_.pattern.record(dense[i], dense.columns());
            for (const std::uint32_t j :
                 std::span(step_.pattern.columns).last(step_.pattern.lengths.back())) {
                values_.push_back(dense[i][j]);
            }
        }
    }

    /// Whether each row begins with 1, in a column where no other has an entry.
    [[nodiscard]] bool is_reduced_echelon_form() const {
        std::vector<std::uint32_t> entries(matrix_.order().size());
        for (const std::uint32_t column : step_.pattern.columns) {
            ++entries[column];
        }
        return std::ranges::all_of(step_.pattern.starts(), [&](std::size_t start) {
            return values_[start] == field_.one() && entries[step_.pattern.columns[start]] == 1;
        });
    }

    void conclude(std::vector<std::uint32_t> pattern_columns) {
        GBMOD_ASSERT(step_.reduces_tails ? step_.pattern.lengths.size() == matrix_.rows().size()
                                         : is_reduced_echelon_form());
        GBMOD_ASSERT(std::ranges::count(values_, Element{}) == 0);
        GBMOD_ASSERT(std::ranges::none_of(step_.pattern.columns, [&](std::uint32_t column) {
            return matrix_.reducer(pattern_columns[column]) != nullptr;
        }));
        result_.pattern_columns = std::move(pattern_columns);
        result_.step = std::make_shared<Step>(std::move(step_));
    }

    const Matrix& matrix_;
    const Field& field_;
    const Element* pool_;
    std::vector<Element> values_;
    Run& run_;
    ReductionOptions options_;
    Step step_;
    Reduced result_;
    /// Whether each of the rows that are left is known to give a result.
    bool rows_matter_;
    bool packs_bits_;
    /// Of the rank.
    std::size_t bound_;
    bool only_searches_ = false;
};

/// The reduced echelon form of the rows' remainders.
template <FiniteField Field>
Results<Field> echelon_form(const Matrix& matrix, const Field& field,
                            const typename Field::Element* pool, Run& run,
                            ReductionOptions options) {
    return MatrixReduction(matrix, field, pool, run, options, false).finish();
}

/// Rows with independent remainders, ascending: `rank` of them if the search succeeds. There cannot
/// be more.
template <FiniteField Field>
std::vector<std::uint32_t> spanning_rows(const Matrix& matrix, const Field& field,
                                         const typename Field::Element* pool, std::size_t rank,
                                         Run& run) {
    return MatrixReduction(matrix, field, pool, run, {}, false).search(rank);
}

/// The remainder of each row, which is a tail.
template <FiniteField Field>
Results<Field> reduced_tails(const Matrix& matrix, const Field& field,
                             const typename Field::Element* pool, Run& run,
                             ReductionOptions options) {
    return MatrixReduction(matrix, field, pool, run, options, true).finish();
}

}  // namespace gbmod::detail
