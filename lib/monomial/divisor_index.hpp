#pragma once

#include <array>
#include <bit>
#include <optional>

#include "lib/monomial/exponents.hpp"

namespace gbmod::detail {

/// Labelled monomials, searched in the order of their insertion for a divisor of another.
///
/// Beyond a few, their masks are stored transposed, 256 to a group. For each four bits of a mask
/// and each value of those, a table says which of the group need a bit that the value lacks. So a
/// search rules out a whole group with 16 lookups.
class DivisorIndex {
public:
    explicit DivisorIndex(std::size_t variables) : monomials_(variables) {}

    void add(Exponents m, std::uint32_t label = 0) {
        monomials_.push_back(m);
        labels_.push_back(label);
        masks_.push_back(divisor_mask(m));
        if (m.size() > mask_variables) {
            highest_.push_back(static_cast<std::uint32_t>(std::ranges::max_element(m) - m.begin()));
        }
        if (masks_.size() >= few) {
            tabulate();
        }
    }

    [[nodiscard]] std::optional<std::uint32_t> find(Exponents m) const {
        return find(m, divisor_mask(m));
    }
    [[nodiscard]] std::optional<std::uint32_t> find(Exponents m, std::uint64_t mask) const {
        return find_if(m, mask, [](std::size_t /*position*/) { return true; });
    }

    /// The first divisor, from the position `first` on, whose position is accepted.
    template <class Accept>
    std::optional<std::uint32_t> find_if(Exponents m, std::uint64_t mask, Accept accept,
                                         std::size_t first = 0) const {
        const auto suits = [&](std::size_t i) {
            return (m.size() <= mask_variables || monomials_[i][highest_[i]] <= m[highest_[i]]) &&
                   divides(monomials_[i], m) && accept(i);
        };
        for (std::size_t i = first; groups_.empty() && i < masks_.size(); ++i) {
            if (may_divide(masks_[i], mask) && suits(i)) {
                return labels_[i];
            }
        }
        for (std::size_t g = first / group_size; g < groups_.size(); ++g) {
            Members excluded{};
            for (std::size_t k = 0; k < 16; ++k) {
                std::ranges::transform(excluded, groups_[g][16 * k + (mask >> (4 * k) & 15U)],
                                       excluded.begin(), std::bit_or<>());
            }
            for (std::size_t word = 0; word < excluded.size(); ++word) {
                for (std::uint64_t left = ~excluded[word]; left != 0; left &= left - 1) {
                    const std::size_t i = g * group_size + 64 * word +
                                          static_cast<std::size_t>(std::countr_zero(left));
                    if (i >= masks_.size()) {
                        return std::nullopt;
                    }
                    if (i >= first && suits(i)) {
                        return labels_[i];
                    }
                }
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] const MonomialList& monomials() const { return monomials_; }
    [[nodiscard]] const std::vector<std::uint32_t>& labels() const { return labels_; }

private:
    static constexpr std::size_t mask_variables = 64;
    static constexpr std::size_t few = 48;
    static constexpr std::size_t group_size = 256;
    using Members = std::array<std::uint64_t, group_size / 64>;

    void tabulate() {
        for (; tabulated_ < masks_.size(); ++tabulated_) {
            const std::size_t place = tabulated_ % group_size;
            auto& group = place == 0 ? groups_.emplace_back() : groups_.back();
            for (std::size_t k = 0; k < 16; ++k) {
                const std::uint64_t needed = masks_[tabulated_] >> (4 * k) & 15U;
                for (std::uint64_t value = 0; needed != 0 && value < 15; ++value) {
                    group[16 * k + value][place / 64] |= std::uint64_t{(needed & ~value) != 0}
                                                         << (place % 64);
                }
            }
        }
    }

    MonomialList monomials_;
    std::vector<std::uint64_t> masks_;
    /// Where variables share the bits of a mask, the one of the highest power in each monomial. It
    /// rules out most of what the mask lets through, without a look at all the others.
    std::vector<std::uint32_t> highest_;
    std::vector<std::array<Members, 256>> groups_;
    std::size_t tabulated_ = 0;
    std::vector<std::uint32_t> labels_;
};

/// Appends the multiples of `m` by one variable that lie outside the ideal, and leaves `m` as it
/// was. Each monomial is reached once: from its quotient by its first variable.
inline void append_standard_multiples(std::span<Exponent> m, const DivisorIndex& ideal,
                                      MonomialList& standard) {
    for (Exponent& exponent : m) {
        ++exponent;
        if (!ideal.find(m)) {
            standard.push_back(m);
        }
        if (--exponent != 0) {
            break;
        }
    }
}

/// The monomials that no other divides, labelled by their positions. Of equal ones, the first.
inline DivisorIndex minimal_generators(const MonomialList& monomials) {
    std::vector<std::pair<std::uint64_t, std::uint32_t>> by_degree;
    for (std::uint32_t i = 0; i < monomials.size(); ++i) {
        by_degree.emplace_back(total_degree(monomials[i]), i);
    }
    std::ranges::sort(by_degree);
    DivisorIndex minimal(monomials.width());
    for (const auto& [degree, i] : by_degree) {
        if (!minimal.find(monomials[i])) {
            minimal.add(monomials[i], i);
        }
    }
    return minimal;
}

}  // namespace gbmod::detail
