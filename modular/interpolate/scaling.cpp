#include "modular/interpolate/scaling.hpp"

namespace gbmod::detail {

Scaling::Scaling(const Layout& input, std::span<const std::size_t> candidates) {
    std::vector<Grading> gradings =
        Grading::all_of(input, candidates.empty() ? 0 : input[0].width());
    for (const std::size_t symbol : candidates) {
        const auto weight = [&](const Grading& grading) { return grading.weight(symbol); };
        if (std::optional<Grading> pivot = Grading::take_pivot(gradings, weight)) {
            for (auto& [other, grading] : fixed_) {
                grading.subtract(weight(grading), *pivot);
            }
            fixed_.emplace_back(symbol, std::move(*pivot));
        }
    }
}

bool Scaling::fixes(std::size_t symbol) const {
    return std::ranges::any_of(fixed_, [&](const auto& entry) { return entry.first == symbol; });
}

bool Scaling::restore(MonomialList& monomials) const {
    for (const auto& [symbol, grading] : fixed_) {
        std::vector<std::int64_t> gaps(monomials.size());
        for (std::size_t i = 0; i < gaps.size(); ++i) {
            gaps[i] = Grading::centred(grading.gap(monomials[0], monomials[i]));
        }
        const auto [least, most] = std::ranges::minmax(gaps);
        if (most - least > static_cast<std::int64_t>(max_degree)) {
            return false;
        }
        for (std::size_t i = 0; i < gaps.size(); ++i) {
            monomials.edit(i)[symbol] = static_cast<Exponent>(gaps[i] - least);
        }
    }
    for (std::size_t i = 0; !fixed_.empty() && i < monomials.size(); ++i) {
        check_degree(total_degree(monomials[i]));
    }
    return true;
}

}  // namespace gbmod::detail
