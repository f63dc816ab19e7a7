// Finding the rows that do not reduce to zero, without reducing them.
//
// The remainders R = D - C A^-1 B are multiplied by random vectors v. Evaluated from the right, R v
// costs one pass over the matrix, however many rows it has. Once a few more vectors have been drawn
// than the rank found, the rows of R v have the same dependencies as those of R, except with
// probability below 2^-62.
#pragma once

#include <optional>
#include <ranges>

#include "modular/matrix/schedule.hpp"

namespace gbmod::detail {

/// The products of the rows with `width` random vectors that annihilate the reducers and the `more`
/// lines, which have free columns alone and are reduced. Without those, they are R v.
template <FiniteField Field>
AlignedVector<typename Field::Element> row_products(
    const Matrix& matrix, std::span<const Matrix::Line> more, const Field& field,
    const typename Field::Element* pool, std::size_t width, Random random,
    AlignedVector<typename Field::Element>& vectors) {
    using Element = typename Field::Element;
    vectors.resize(std::max(vectors.size(), matrix.order().size() * width));
    const auto subtract_product = [&](Element* target, const Matrix::Line& line, std::size_t skip) {
        std::fill_n(target, width, Element{});
        field.subtract({target, vectors.data(), width, line.columns.data() + skip,
                        pool + line.first + skip, line.columns.size() - skip, width});
    };
    // A short line is over before its own loads could overlap.
    const auto prefetch = [&](const Matrix::Line& line) {
        for (std::size_t k = 0; k < line.columns.size() && line.columns.size() < 64; ++k) {
            for (std::size_t lane = 0; lane < width; lane += 16) {
                __builtin_prefetch(vectors.data() + line.columns[k] * width + lane);
            }
        }
    };
    std::vector<const Matrix::Line*> reducers;
    for (const std::uint32_t column : std::views::reverse(matrix.order())) {
        if (const Matrix::Line* const reducer = matrix.reducer(column)) {
            reducers.push_back(reducer);
        } else {
            field.fill_random({vectors.data() + column * width, width}, random);
        }
    }
    for (const Matrix::Line& line : more) {
        subtract_product(vectors.data() + line.columns[0] * width, line, 1);
    }
    for (std::size_t i = 0; i < reducers.size(); ++i) {
        const auto ahead = [&](std::size_t k) {
            return reducers[std::min(i + k, reducers.size() - 1)];
        };
        __builtin_prefetch(ahead(8));
        __builtin_prefetch(ahead(4)->columns.data());
        __builtin_prefetch(pool + ahead(4)->first);
        prefetch(*ahead(1));
        subtract_product(vectors.data() + reducers[i]->columns[0] * width, *reducers[i], 1);
    }
    AlignedVector<Element> products(matrix.rows().size() * width);
    for (std::size_t i = 0; i < matrix.rows().size(); ++i) {
        subtract_product(products.data() + i * width, matrix.rows()[i], 0);
    }
    return products;
}

/// A matrix drawn from a set of s elements, with this many more columns than its rank, has lost
/// rank with probability below 4 / s^spare.
template <FiniteField Field>
std::size_t spare_vectors(const Field& field) {
    constexpr std::size_t safety_bits = 64;
    return (safety_bits + field.random_bits() - 1) / field.random_bits();
}

/// For one lane of a pass over the matrix, a column is filled, reduced and stored.
constexpr std::size_t lane_column_work = 4;

inline std::size_t lane_work(const Matrix& matrix) {
    return matrix.entries() / products_per_cycle + lane_column_work * matrix.order().size();
}

/// The rows whose remainder does not depend on earlier ones, ascending; or nothing where reducing
/// them all is no dearer. The rank is at most `bound`.
template <FiniteField Field>
std::optional<std::vector<std::uint32_t>> independent_rows(const Matrix& matrix, const Field& field,
                                                           const typename Field::Element* pool,
                                                           std::size_t bound, Run& run) {
    constexpr std::size_t first_width = 16;
    constexpr std::size_t vectors_per_thread = 24;
    const std::size_t spare = spare_vectors(field);
    const std::size_t rows = matrix.rows().size();
    const std::size_t step = block_width(field.lanes(), matrix.order().size());

    Echelon<Field> sketch(field, rows);
    std::vector<AlignedVector<typename Field::Element>> scratch;
    std::size_t drawn = 0;
    while (sketch.rank() < bound && drawn < sketch.rank() + spare) {
        // Both tests compare with reducing every row: by passes, and by the sketch's dense work.
        if (drawn + spare + first_width > rows / 2 ||
            drawn * drawn > matrix.entries() + 8 * matrix.order().size()) {
            return std::nullopt;
        }
        // Most ranks are small, so the passes begin narrow.
        const std::size_t width =
            std::min({step,
                      std::size_t{drawn == 0 ? first_width
                                             : (drawn < 6 * first_width ? 2 : 4) * first_width},
                      round_up(bound - sketch.rank(), field.lanes())});
        // More threads draw as the rank proves larger. A second one would otherwise be idle.
        const std::size_t passes = std::min<std::size_t>(
            thread_count(run.threads), std::max<std::size_t>(2, drawn / vectors_per_thread));
        scratch.resize(std::max(scratch.size(), passes));
        const std::size_t first = sketch.matrix().rows();
        const std::uint64_t seed = run.random.next();
        sketch.matrix().resize(first + passes * width);
        run.for_each(passes, width * lane_work(matrix), [&](std::size_t k) {
            const auto products = row_products(matrix, {}, field, pool, width,
                                               Random(Random(seed + k).next()), scratch[k]);
            sketch.matrix().set_transposed(first + k * width, width, products.data(), width);
            return width * lane_work(matrix);
        });
        sketch.absorb(run);
        drawn += passes * width;
    }
    std::vector<std::uint32_t> chosen = sketch.pivots();
    std::ranges::sort(chosen);
    return chosen;
}

/// Whether every row lies in the span of the reducers and of `more`, a reduced echelon form on the
/// free columns. A wrong yes is as unlikely as above.
template <FiniteField Field>
bool rows_vanish(const Matrix& matrix, std::span<const Matrix::Line> more, const Field& field,
                 const typename Field::Element* pool, Run& run) {
    const std::size_t width = round_up(spare_vectors(field), field.lanes());
    run.meter.charge(width * lane_work(matrix));
    using Element = typename Field::Element;
    AlignedVector<Element> scratch;
    return std::ranges::all_of(
        row_products(matrix, more, field, pool, width, Random(run.random.next()), scratch),
        [](const Element& product) { return product == Element{}; });
}

}  // namespace gbmod::detail
