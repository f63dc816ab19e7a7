#pragma once

#include <array>
#include <bit>
#include <optional>

#include "lib/monomial/exponents.hpp"

namespace gbmod::detail {

/// Labelled monomials, searched in the order of their insertion for a divisor of another.
///
/// Their masks are stored transposed, 64 to a group, so that one word says which of them have a
/// given bit. A search rules out a whole group with one word for each variable.
class DivisorIndex {
public:
    explicit DivisorIndex(std::size_t variables) : monomials_(variables) {
        for (std::size_t v = 0; v < std::min<std::size_t>(variables, 64); ++v) {
            first_bits_ |= std::uint64_t{1} << (v * mask_field(variables));
        }
    }

    void add(Exponents m, std::uint32_t label = 0) {
        const std::size_t place = labels_.size() % 64;
        if (place == 0) {
            groups_.emplace_back();
        }
        monomials_.push_back(m);
        labels_.push_back(label);
        for (std::uint64_t mask = divisor_mask(m); mask != 0; mask &= mask - 1) {
            groups_.back()[std::countr_zero(mask)] |= std::uint64_t{1} << place;
            used_bits_ |= mask;
        }
    }

    [[nodiscard]] std::optional<std::uint32_t> find(Exponents m) const {
        const std::uint64_t mask = divisor_mask(m);
        // A field counts in unary, so its lowest clear bit stands for all of them.
        const std::uint64_t excluded = ~mask & (mask << 1U | first_bits_) & used_bits_;
        for (std::size_t first = 0; first < labels_.size(); first += 64) {
            std::uint64_t too_large = 0;
            for (std::uint64_t bits = excluded; bits != 0; bits &= bits - 1) {
                too_large |= groups_[first / 64][std::countr_zero(bits)];
            }
            for (std::uint64_t left = ~too_large; left != 0; left &= left - 1) {
                const std::size_t i = first + std::countr_zero(left);
                if (i >= labels_.size()) {
                    break;
                }
                if (divides(monomials_[i], m)) {
                    return labels_[i];
                }
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] const MonomialList& monomials() const { return monomials_; }
    [[nodiscard]] const std::vector<std::uint32_t>& labels() const { return labels_; }

private:
    MonomialList monomials_;
    std::vector<std::array<std::uint64_t, 64>> groups_;
    std::uint64_t first_bits_ = 0;
    std::uint64_t used_bits_ = 0;
    std::vector<std::uint32_t> labels_;
};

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
