#pragma once

#include <optional>

#include "lib/monomial/exponents.hpp"

namespace gbmod::detail {

/// Labelled monomials, searched in the order of their insertion for a divisor of another.
class DivisorIndex {
public:
    explicit DivisorIndex(std::size_t variables) : monomials_(variables) {}

    void add(Exponents m, std::uint32_t label = 0) {
        monomials_.push_back(m);
        masks_.push_back(divisor_mask(m));
        labels_.push_back(label);
    }

    [[nodiscard]] std::optional<std::uint32_t> find(Exponents m) const {
        const std::uint64_t mask = divisor_mask(m);
        for (std::size_t i = 0; i < masks_.size(); ++i) {
            if (may_divide(masks_[i], mask) && divides(monomials_[i], m)) {
                return labels_[i];
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] const MonomialList& monomials() const { return monomials_; }
    [[nodiscard]] const std::vector<std::uint32_t>& labels() const { return labels_; }

private:
    MonomialList monomials_;
    std::vector<std::uint64_t> masks_;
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
