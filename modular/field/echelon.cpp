#include "modular/field/echelon.hpp"

#include <array>

#include "lib/monomial/exponents.hpp"
#include "modular/field/fields.hpp"

namespace gbmod::detail {
namespace {

/// Rows cleared together, so that a tile of the reducers is read from memory once for all.
constexpr std::size_t group_size = 16;

}  // namespace

template <class Field>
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

template <class Field>
std::vector<std::uint32_t> Echelon<Field>::sorted_rows() const {
    std::vector<std::uint32_t> rows = indices(rank());
    std::ranges::sort(rows, {}, [&](std::uint32_t row) { return pivots_[row]; });
    return rows;
}

template <class Field>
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

template <class Field>
bool Echelon<Field>::normalise(std::uint32_t row) {
    Element* const begin = matrix_[row];
    const auto pivot = static_cast<std::size_t>(
        std::find_if(begin, begin + matrix_.columns(), [](Element a) { return a != 0; }) - begin);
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

template <class Field>
void Echelon<Field>::clear(Rows targets, Rows reducers, Run& run) {
    if (reducers.empty()) {
        return;
    }
    run.for_each(round_up(targets.size(), group_size) / group_size,
                 group_size * reducers.size() * matrix_.columns() / 8, [&](std::size_t group) {
                     const Rows rest = targets.subspan(group * group_size);
                     return clear_group(rest.first(std::min(group_size, rest.size())), reducers);
                 });
}

/// Returns the work done.
template <class Field>
std::size_t Echelon<Field>::clear_group(Rows targets, Rows reducers) {
    std::vector<std::uint32_t> rows(targets.size() * reducers.size());
    std::vector<Element> multipliers(rows.size());
    std::array<std::size_t, group_size + 1> starts{};
    std::size_t left = matrix_.padded();
    std::size_t count = 0;
    for (std::size_t t = 0; t < targets.size(); ++t) {
        const Element* const target = matrix_[targets[t]];
        for (const std::uint32_t reducer : reducers) {
            if (const Element multiplier = target[pivots_[reducer]]; multiplier != 0) {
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
    return 2 * rows.size() + count * (matrix_.padded() - left) / 5;
}

template class Echelon<NarrowField>;
template class Echelon<WideField>;

}  // namespace gbmod::detail
