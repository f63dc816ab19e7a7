#include "modular/matrix/reduction.hpp"

#include <utility>

#include "lib/support/invariant.hpp"
#include "modular/field/fields.hpp"
#include "modular/matrix/binary.hpp"
#include "modular/matrix/sketch.hpp"

namespace gbmod::detail {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();

/// Whether the sparse form may fit the budget, to judge by the reducers that a few rows reach.
bool looks_sparse(const Matrix& matrix, std::span<const std::uint32_t> rows, double budget) {
    const std::size_t samples = std::min<std::size_t>(rows.size(), 4);
    // Setting it up costs about as much as meeting every entry three times.
    double left = (budget - 12 * static_cast<double>(matrix.entries())) *
                  static_cast<double>(samples) / static_cast<double>(rows.size());
    std::vector<std::uint8_t> seen(matrix.order().size());
    for (std::size_t k = 0; k < samples && left > 0; ++k) {
        const auto mark = static_cast<std::uint8_t>(k + 1);
        std::vector<const Matrix::Line*> waiting{
            &matrix.rows()[rows[(2 * k + 1) * rows.size() / (2 * samples)]]};
        while (!waiting.empty() && left > 0) {
            const std::span<const std::uint32_t> columns = waiting.back()->columns;
            waiting.pop_back();
            left -= static_cast<double>(32 + 4 * columns.size());
            for (const std::uint32_t column : columns) {
                if (std::exchange(seen[column], mark) != mark &&
                    matrix.reducer(column) != nullptr) {
                    waiting.push_back(matrix.reducer(column));
                }
            }
        }
    }
    return left > 0;
}

/// A polynomial over Z can have a coefficient that is 0 modulo 2.
template <class Element>
bool has_only_ones(const Matrix& matrix, const Element* pool) {
    const auto is_whole = [&](const Matrix::Line& line) {
        return std::ranges::count(std::span(pool + line.first, line.columns.size()), 0) == 0;
    };
    return std::ranges::all_of(matrix.rows(), is_whole) &&
           std::ranges::all_of(matrix.reducers(), is_whole);
}

std::vector<std::size_t> starts_in(const Pattern& pattern) {
    std::vector<std::size_t> starts(pattern.lengths.size());
    std::exclusive_scan(pattern.lengths.begin(), pattern.lengths.end(), starts.begin(),
                        std::size_t{0});
    return starts;
}

/// The reduction of one matrix. Each pass either gives the result, or leaves fewer rows.
template <class Field>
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
        packs_bits_ = field.prime() == 2 && !options.repeatable && has_only_ones(matrix, pool);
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
    /// About the work of the other forms, in the sparse form's units.
    [[nodiscard]] double dense_work() const {
        const auto rows = static_cast<double>(result_.rows.size());
        const auto free = static_cast<double>(matrix_.free_columns());
        const auto entries = static_cast<double>(matrix_.entries());
        const double lane = entries / 5 + 4 * static_cast<double>(matrix_.order().size());
        const double rank =
            rows_matter_ ? rows : static_cast<double>(bound_) / (only_searches_ ? 1 : 3);
        const double echelon =
            step_.reduces_tails ? 0 : rank * rank * (rows_matter_ ? free : rows + free) / 10;
        if (packs_bits_) {
            return rows * (entries / 80 + free / 4) + echelon / 20;
        }
        // Rows that are known to matter reach only some of the reducers, and need no sketch.
        return 12 * entries + (rank * lane + echelon) / (rows_matter_ ? 4 : 1) *
                                  (std::same_as<Field, WideField> ? 3 : 1);
    }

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
        const double budget = dense_work();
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
        const std::vector<std::size_t> starts = starts_in(found->pattern);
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
        return std::ranges::all_of(starts_in(step_.pattern), [&](std::size_t start) {
            return values_[start] == field_.one() && entries[step_.pattern.columns[start]] == 1;
        });
    }

    void conclude(std::vector<std::uint32_t> pattern_columns) {
        GBMOD_ASSERT(step_.reduces_tails ? step_.pattern.lengths.size() == matrix_.rows().size()
                                         : is_reduced_echelon_form());
        GBMOD_ASSERT(std::ranges::count(values_, Element{0}) == 0);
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

template <class Field>
bool repeat_in_lanes(const Step& step, const Schedule& schedule, const Field& field,
                     typename Field::Element* pool, Run& run) {
    using Element = typename Field::Element;
    const std::size_t width = schedule.free_columns();
    std::span<const std::uint32_t> columns = step.pattern.columns;
    Element* out = pool + step.first;
    const auto take = [&](const Element* row, std::size_t length) {
        const bool fits = gather(row, width, columns.first(length), out);
        columns = columns.subspan(length);
        out += length;
        return fits;
    };
    if (step.reduces_tails) {
        Dense<Element> tails(0, width);
        schedule.append_remainders(field, pool, 0, schedule.rows(), tails, run);
        for (std::size_t i = 0; i < tails.rows(); ++i) {
            *out++ = field.one();
            if (!take(tails[i], step.pattern.lengths[i])) {
                return false;
            }
        }
        return true;
    }
    const Echelon<Field> echelon = schedule.echelon(field, pool, run);
    if (echelon.rank() != step.pattern.lengths.size()) {
        return false;
    }
    const std::vector<std::uint32_t> rows = echelon.sorted_rows();
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (echelon.pivots()[rows[i]] != columns[0] ||
            !take(echelon.matrix()[rows[i]], step.pattern.lengths[i])) {
            return false;
        }
    }
    return true;
}

template <class Field>
bool repeat_sparsely(const Step& step, const SparseSchedule& schedule, const Field& field,
                     typename Field::Element* pool, Run& run) {
    const auto found = schedule.reduce(field, pool, step.reduces_tails, unlimited, run).value();
    if (found.origins.size() != step.sources.size()) {
        return false;
    }
    const std::vector<std::size_t> starts = starts_in(found.pattern);
    auto* out = pool + step.first;
    auto expected = step.pattern.columns.begin();
    for (std::size_t k = 0; k < step.sources.size(); ++k) {
        std::size_t at = starts[step.sources[k]];
        const std::size_t end = at + found.pattern.lengths[step.sources[k]];
        if (step.reduces_tails) {
            *out++ = field.one();
        } else if (found.pattern.columns[at] != *expected) {
            return false;
        }
        // A term may vanish, but none may appear.
        for (const auto last = expected + step.pattern.lengths[k]; expected != last; ++expected) {
            *out++ = at < end && found.pattern.columns[at] == *expected ? found.values[at++] : 0;
        }
        if (at != end) {
            return false;
        }
    }
    return true;
}

}  // namespace

std::size_t Step::bytes() const {
    const auto* const sparse = std::get_if<SparseSchedule>(&schedule);
    return (sparse != nullptr ? sparse->bytes() : std::get<Schedule>(schedule).bytes()) +
           4 * pattern.columns.size();
}

template <class Field>
Results<Field> echelon_form(const Matrix& matrix, const Field& field,
                            const typename Field::Element* pool, Run& run,
                            ReductionOptions options) {
    return MatrixReduction(matrix, field, pool, run, options, false).finish();
}

template <class Field>
std::vector<std::uint32_t> spanning_rows(const Matrix& matrix, const Field& field,
                                         const typename Field::Element* pool, std::size_t rank,
                                         Run& run) {
    return MatrixReduction(matrix, field, pool, run, {}, false).search(rank);
}

template <class Field>
Results<Field> reduced_tails(const Matrix& matrix, const Field& field,
                             const typename Field::Element* pool, Run& run,
                             ReductionOptions options) {
    return MatrixReduction(matrix, field, pool, run, options, true).finish();
}

template <class Field>
bool repeat(const Step& step, const Field& field, typename Field::Element* pool, Run& run) {
    const auto* const sparse = std::get_if<SparseSchedule>(&step.schedule);
    return sparse != nullptr
               ? repeat_sparsely(step, *sparse, field, pool, run)
               : repeat_in_lanes(step, std::get<Schedule>(step.schedule), field, pool, run);
}

template Results<NarrowField> echelon_form(const Matrix&, const NarrowField&, const std::int32_t*,
                                           Run&, ReductionOptions);
template Results<NarrowField> reduced_tails(const Matrix&, const NarrowField&, const std::int32_t*,
                                            Run&, ReductionOptions);
template std::vector<std::uint32_t> spanning_rows(const Matrix&, const NarrowField&,
                                                  const std::int32_t*, std::size_t, Run&);
template bool repeat(const Step&, const NarrowField&, std::int32_t*, Run&);
template Results<WideField> echelon_form(const Matrix&, const WideField&, const std::uint64_t*,
                                         Run&, ReductionOptions);
template Results<WideField> reduced_tails(const Matrix&, const WideField&, const std::uint64_t*,
                                          Run&, ReductionOptions);
template std::vector<std::uint32_t> spanning_rows(const Matrix&, const WideField&,
                                                  const std::uint64_t*, std::size_t, Run&);
template bool repeat(const Step&, const WideField&, std::uint64_t*, Run&);

}  // namespace gbmod::detail
