// A matrix without the rows that would reduce to zero, where RegularSeries says how many do not.
//
// No degree falls there, so the terms of the highest degree decide which rows those are. They make
// a far smaller matrix, and only the rows chosen from it are built in full.
#pragma once

#include "modular/matrix/reduction.hpp"

namespace gbmod::detail {

/// `pairs` have one degree. Nothing unless `count` of their rows are found to be independent.
template <FiniteField Field>
std::optional<Matrix> matrix_of_useful_rows(const Supports& basis, std::span<const Pair> pairs,
                                            std::size_t count, const DivisorIndex& leads,
                                            const Ordering& ordering, const Field& field,
                                            const typename Field::Element* pool, Run& run) {
    const auto attempt_with = [&](std::span<const Pair> some) -> std::optional<Matrix> {
        Matrix tops(basis, ordering, run.meter, run.threads);
        tops.keep_top_forms();
        tops.add_pairs(some);
        const std::size_t paired = tops.reducers().size();
        tops.complete(leads);
        const std::vector<std::uint32_t> rows = spanning_rows(tops, field, pool, count, run);
        if (rows.size() < count) {
            return std::nullopt;
        }
        Matrix matrix(basis, ordering, run.meter, run.threads);
        std::vector<bool> reached(tops.order().size());
        const auto reach = [&](const Matrix::Line& line) {
            for (const std::uint32_t column : line.columns) {
                reached[column] = true;
            }
        };
        for (const std::uint32_t row : rows) {
            const Matrix::Line& line = tops.rows()[row];
            matrix.add_row(tops.monomial(line.columns[0]), line.polynomial);
            reach(line);
        }
        // The rows stay independent under the same reducers. Those of the pairs must be named.
        for (const std::uint32_t column : tops.order()) {
            if (const Matrix::Line* const reducer =
                    reached[column] ? tops.reducer(column) : nullptr) {
                reach(*reducer);
                if (reducer < tops.reducers().data() + paired) {
                    matrix.add_reducer(tops.monomial(column), reducer->polynomial);
                }
            }
        }
        matrix.complete(leads);
        return matrix;
    };
    // A few useful rows are mostly among the first.
    if (const std::size_t first = 8 * count; 2 * first < pairs.size()) {
        if (std::optional<Matrix> matrix = attempt_with(pairs.first(first))) {
            return matrix;
        }
    }
    return attempt_with(pairs);
}

}  // namespace gbmod::detail
