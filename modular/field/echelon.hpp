// The reduced row echelon form of a dense matrix that grows by rows.
//
// Each half of the new rows is brought to reduced form and then cleared from the other. Multipliers
// can be read off a reduced form at once, so all the work is in long combinations of rows.
#pragma once

#include <span>

#include "modular/field/dense.hpp"
#include "modular/field/run.hpp"

namespace gbmod::detail {

template <class Field>
class Echelon {
public:
    using Element = typename Field::Element;

    Echelon(const Field& field, std::size_t columns) : field_(field), matrix_(0, columns) {}

    /// Rows from rank() on are the caller's to append and fill, before calling absorb.
    Dense<Element>& matrix() { return matrix_; }
    [[nodiscard]] const Dense<Element>& matrix() const { return matrix_; }
    /// Takes in the appended rows. Those that depend on earlier ones disappear.
    void absorb(Run& run);

    [[nodiscard]] std::size_t rank() const { return pivots_.size(); }
    /// For each row, the column of its leading 1.
    [[nodiscard]] const std::vector<std::uint32_t>& pivots() const { return pivots_; }
    /// For each row, its position among all that were ever appended.
    [[nodiscard]] const std::vector<std::uint32_t>& origins() const { return origins_; }
    /// The rows by ascending pivot.
    [[nodiscard]] std::vector<std::uint32_t> sorted_rows() const;

private:
    using Rows = std::span<const std::uint32_t>;

    /// Brings `rows` to reduced form among themselves, and returns those that are left.
    std::vector<std::uint32_t> reduce(Rows rows, Run& run);
    bool normalise(std::uint32_t row);
    void clear(Rows targets, Rows reducers, Run& run);
    std::size_t clear_group(Rows targets, Rows reducers);

    const Field& field_;
    Dense<Element> matrix_;
    std::vector<std::uint32_t> pivots_;
    std::vector<std::uint32_t> origins_;
    std::uint32_t appended_ = 0;
};

}  // namespace gbmod::detail
