// The loops of a field, from its operations on single elements. They say what the fast loops must
// compute, and let a new field work before it has loops of its own.
#pragma once

#include "modular/field/field.hpp"

namespace gbmod::detail {

/// A base of `Field`, which has negative, add and multiply.
template <class Field, class Element>
class PlainLoops {
public:
    static constexpr double dense_cost = 3;
    /// Taking rows four at a time spreads the cost of indices.
    static std::size_t lanes() { return 4; }

    void subtract(const Combination<Element>& c) const {
        for (std::size_t j = 0; j < c.length; ++j) {
            // `out` may be one of the rows, so it is written last.
            Element value = c.out[j];
            for (std::size_t i = 0; i < c.count; ++i) {
                subtractor(c.coefficients[i])(value, c.matrix[c.rows[i] * c.stride + j]);
            }
            c.out[j] = value;
        }
    }

    void eliminate(const Elimination<Element>& e) const {
        const std::uint16_t* sources = e.sources;
        for (const ColumnWork column : std::span(e.columns, e.column_count)) {
            for (const std::uint16_t source : std::span(sources, column.count)) {
                const auto take_from = subtractor(e.pool[e.cursors[source]++]);
                for (std::size_t j = 0; j < e.width; ++j) {
                    take_from(e.block[column.slot * e.stride + j],
                              e.multipliers[source * e.stride + j]);
                }
            }
            sources += column.count;
        }
    }

    using Sum = Element;
    [[nodiscard]] auto subtractor(Element multiplier) const {
        const auto& field = static_cast<const Field&>(*this);
        return [&field, m = field.negative(multiplier)](Sum& sum, Element a) {
            sum = field.add(sum, field.multiply(m, a));
        };
    }
    static Element settle(Sum sum) { return sum; }
};

}  // namespace gbmod::detail
