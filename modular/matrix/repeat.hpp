// The reduction of a matrix again, with other coefficients and perhaps in another field.
#pragma once

#include "modular/matrix/sparse_reducer.hpp"
#include "modular/matrix/step.hpp"

namespace gbmod::detail {

template <AnyField Field>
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

template <AnyField Field>
bool repeat_sparsely(const Step& step, const SparseSchedule& schedule, const Field& field,
                     typename Field::Element* pool, Run& run) {
    using Element = typename Field::Element;
    constexpr double unlimited = std::numeric_limits<double>::infinity();
    const auto found = schedule.reduce(field, pool, step.reduces_tails, unlimited, run).value();
    if (found.origins.size() != step.sources.size()) {
        return false;
    }
    const std::vector<std::size_t> starts = found.pattern.starts();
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
            *out++ =
                at < end && found.pattern.columns[at] == *expected ? found.values[at++] : Element{};
        }
        if (at != end) {
            return false;
        }
    }
    return true;
}

/// Puts the step's results into the pool. False if they do not fit its pattern.
template <AnyField Field>
bool repeat(const Step& step, const Field& field, typename Field::Element* pool, Run& run) {
    const auto* const sparse = std::get_if<SparseSchedule>(&step.schedule);
    return sparse != nullptr
               ? repeat_sparsely(step, *sparse, field, pool, run)
               : repeat_in_lanes(step, std::get<Schedule>(step.schedule), field, pool, run);
}

}  // namespace gbmod::detail
