// The reduced row echelon form of a dense matrix that grows by rows.
//
// Each half of the new rows is brought to reduced form and then cleared from the other. Multipliers
// can be read off a reduced form at once, so all the work is in long combinations of rows.
#pragma once

#include <array>
#include <span>

#include "lib/monomial/exponents.hpp"
#include "modular/field/dense.hpp"
#include "modular/field/field.hpp"
#include "modular/field/run.hpp"

namespace gbmod::detail {

template <AnyField Field>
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

    /// Rows cleared together, so that a tile of the reducers is read from memory once for all.
    static constexpr std::size_t group_size = 16;
    /// To read one multiplier off a row, and test it.
    static constexpr std::size_t multiplier_work = 2;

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

template <AnyField Field>
void Echelon<Field>::absorb(Run& run) {
    const std::size_t old_rank = rank();
    const std::vector<std::uint32_t> all = indices(matrix_.rows());
    const Rows old = Rows(all).first(old_rank);
    const Rows fresh = Rows(all).subspan(old_rank);
    pivots_.resize(all.size());
    clear(fresh, old, run);
    const std::vector<std::uint32_t> added = reduce(fresh, run);
    clear(old, added, run);

    std::size_t kept = old_rank;
    for (const std::uint32_t row : added) {
        if (row != kept) {
            std::copy_n(matrix_[row], matrix_.padded(), matrix_[kept]);
        }
        pivots_[kept++] = pivots_[row];
        origins_.push_back(appended_ + row - static_cast<std::uint32_t>(old_rank));
    }
    appended_ += static_cast<std::uint32_t>(fresh.size());
    pivots_.resize(kept);
    matrix_.resize(kept);
}

template <AnyField Field>
std::vector<std::uint32_t> Echelon<Field>::sorted_rows() const {
    std::vector<std::uint32_t> rows = indices(rank());
    std::ranges::sort(rows, {}, [&](std::uint32_t row) { return pivots_[row]; });
    return rows;
}

template <AnyField Field>
std::vector<std::uint32_t> Echelon<Field>::reduce(Rows rows, Run& run) {
    if (rows.size() <= 1) {
        return !rows.empty() && normalise(rows[0]) ? std::vector{rows[0]}
                                                   : std::vector<std::uint32_t>();
    }
    std::vector<std::uint32_t> first = reduce(rows.first(rows.size() / 2), run);
    clear(rows.subspan(rows.size() / 2), first, run);
    const std::vector<std::uint32_t> second = reduce(rows.subspan(rows.size() / 2), run);
    clear(first, second, run);
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

template <AnyField Field>
bool Echelon<Field>::normalise(std::uint32_t row) {
    Element* const begin = matrix_[row];
    const auto pivot = static_cast<std::size_t>(
        std::find_if(begin, begin + matrix_.columns(), [](Element a) { return a != Element{}; }) -
        begin);
    if (pivot == matrix_.columns()) {
        return false;
    }
    pivots_[row] = static_cast<std::uint32_t>(pivot);
    if (begin[pivot] != field_.one()) {
        const Element excess =
            field_.add(field_.one(), field_.negative(field_.inverse(begin[pivot])));
        const std::size_t start = pivot / 16 * 16;
        field_.subtract({begin + start, matrix_[0] + start, matrix_.stride(), &row, &excess, 1,
                         matrix_.padded() - start});
    }
    return true;
}

template <AnyField Field>
void Echelon<Field>::clear(Rows targets, Rows reducers, Run& run) {
    if (reducers.empty()) {
        return;
    }
    // Below the full count of products, as a reducer is zero before its pivot.
    const std::size_t estimate = group_size * reducers.size() * matrix_.columns() / 8;
    run.for_each(round_up(targets.size(), group_size) / group_size, estimate,
                 [&](std::size_t group) {
                     const Rows rest = targets.subspan(group * group_size);
                     return clear_group(rest.first(std::min(group_size, rest.size())), reducers);
                 });
}

/// Returns the work done.
template <AnyField Field>
std::size_t Echelon<Field>::clear_group(Rows targets, Rows reducers) {
    std::vector<std::uint32_t> rows(targets.size() * reducers.size());
    std::vector<Element> multipliers(rows.size());
    std::array<std::size_t, group_size + 1> starts{};
    std::size_t left = matrix_.padded();
    std::size_t count = 0;
    for (std::size_t t = 0; t < targets.size(); ++t) {
        const Element* const target = matrix_[targets[t]];
        for (const std::uint32_t reducer : reducers) {
            if (const Element multiplier = target[pivots_[reducer]]; multiplier != Element{}) {
                rows[count] = reducer;
                multipliers[count++] = multiplier;
                left = std::min<std::size_t>(left, pivots_[reducer]);
            }
        }
        starts[t + 1] = count;
    }
    // A tile of the reducers fills about 256 KiB, which any second-level cache holds.
    const std::size_t tile = round_up((1U << 18U) / sizeof(Element) / reducers.size() + 1, 64);
    for (std::size_t at = left / 16 * 16; at < matrix_.padded(); at += tile) {
        for (std::size_t t = 0; t < targets.size(); ++t) {
            if (starts[t + 1] > starts[t]) {
                field_.subtract({matrix_[targets[t]] + at, matrix_[0] + at, matrix_.stride(),
                                 rows.data() + starts[t], multipliers.data() + starts[t],
                                 starts[t + 1] - starts[t], std::min(tile, matrix_.padded() - at)});
            }
        }
    }
    return multiplier_work * rows.size() + count * (matrix_.padded() - left) / products_per_cycle;
}

}  // namespace gbmod::detail
