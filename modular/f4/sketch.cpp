#include "modular/f4/sketch.hpp"

#include <bit>
#include <ranges>

#include "modular/f4/schedule.hpp"
#include "modular/field/fields.hpp"

namespace gbmod::detail {
namespace {

/// Appends R v to `out`, for `width` random vectors v.
template <class Field>
void append_products(const Matrix& matrix, const Field& field, const typename Field::Element* pool,
                     std::size_t width, Dense<typename Field::Element>& out, Run& run) {
    using Element = typename Field::Element;
    // Extended to the pivot columns so that it annihilates the reducers, v gives R v at once.
    AlignedVector<Element> vectors(matrix.order().size() * width);
    const auto subtract_product = [&](Element* target, const Matrix::Line& line, std::size_t skip) {
        field.subtract({target, vectors.data(), width, line.columns.data() + skip,
                        pool + line.first + skip, line.columns.size() - skip, width});
    };
    run.meter.charge(width * (matrix.entries() / 5 + 4 * matrix.order().size()));
    for (const std::uint32_t column : std::views::reverse(matrix.order())) {
        Element* const value = vectors.data() + column * width;
        if (const Matrix::Line* const reducer = matrix.reducer(column)) {
            subtract_product(value, *reducer, 1);
        } else {
            std::generate_n(value, width, [&] { return field.random(run.random); });
        }
    }
    AlignedVector<Element> products(matrix.rows().size() * width);
    for (std::size_t i = 0; i < matrix.rows().size(); ++i) {
        subtract_product(products.data() + i * width, matrix.rows()[i], 0);
    }
    out.resize(out.rows() + width);
    out.set_transposed(out.rows() - width, width, products.data(), width);
}

}  // namespace

template <class Field>
std::optional<std::vector<std::uint32_t>> independent_rows(const Matrix& matrix, const Field& field,
                                                           const typename Field::Element* pool,
                                                           Run& run) {
    // A random matrix with `spare` more columns than its rank has lost rank with probability below
    // 4 / p^spare.
    const std::size_t known_bits = std::bit_width(field.prime()) - 1;
    const std::size_t spare = (64 + known_bits - 1) / known_bits;
    const std::size_t rows = matrix.rows().size();
    const std::size_t step = block_width(field.lanes(), matrix.order().size());

    Echelon<Field> sketch(field, rows);
    std::size_t drawn = 0;
    while (sketch.rank() < std::min(rows, matrix.free_columns()) && drawn < sketch.rank() + spare) {
        // Both tests compare with reducing every row: by passes, and by the sketch's dense work.
        if (drawn + spare + 16 > rows / 2 ||
            drawn * drawn > matrix.entries() + 8 * matrix.order().size()) {
            return std::nullopt;
        }
        const std::size_t width = drawn == 0 ? std::min<std::size_t>(step, 16)
                                             : std::min<std::size_t>(step, drawn < 96 ? 32 : 64);
        append_products(matrix, field, pool, width, sketch.matrix(), run);
        sketch.absorb(run);
        drawn += width;
    }
    run.guessed = run.guessed || sketch.rank() < std::min(rows, matrix.free_columns());
    std::vector<std::uint32_t> chosen = sketch.pivots();
    std::ranges::sort(chosen);
    return chosen;
}

template std::optional<std::vector<std::uint32_t>> independent_rows(const Matrix&,
                                                                    const NarrowField&,
                                                                    const std::int32_t*, Run&);
template std::optional<std::vector<std::uint32_t>> independent_rows(const Matrix&, const WideField&,
                                                                    const std::uint64_t*, Run&);

}  // namespace gbmod::detail
