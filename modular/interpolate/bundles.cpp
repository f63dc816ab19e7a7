#include "modular/interpolate/bundles.hpp"

namespace gbmod::detail {
namespace {

constexpr std::uint32_t unused = ~std::uint32_t{0};

/// The longest column that is left starts a bundle, and the others join it while it stays about as
/// long as the longest of all. That one decides the number of samples.
std::vector<Bundle> bundles_of(const Family& family, const ColumnTerms& terms,
                               std::vector<bool>& held) {
    const auto length = [&](std::uint32_t j) { return terms[j].size(); };
    std::vector<std::uint32_t> waiting(family.begin() + 1, family.end());
    std::ranges::stable_sort(waiting, std::greater<>(), length);
    const std::size_t longest = waiting.empty() ? 0 : length(waiting[0]);
    waiting.insert(waiting.begin(), family[0]);
    std::vector<Bundle> bundles;
    while (!waiting.empty()) {
        Bundle& bundle = bundles.emplace_back();
        const std::size_t room = std::min(longest + longest / 16, 2 * length(waiting[0]));
        const auto is_new = [&](const auto& term) { return !held[term.first]; };
        std::vector<std::uint32_t> left;
        for (const std::uint32_t j : waiting) {
            if (!bundle.columns.empty() &&
                (bundles.size() == 1 ||
                 bundle.monomials.size() + std::ranges::count_if(terms[j], is_new) > room)) {
                left.push_back(j);
                continue;
            }
            bundle.columns.push_back(j);
            for (const auto& term : terms[j]) {
                if (is_new(term)) {
                    held[term.first] = true;
                    bundle.monomials.push_back(term.first);
                }
            }
        }
        for (const std::uint32_t m : bundle.monomials) {
            held[m] = false;
        }
        waiting = std::move(left);
    }
    return bundles;
}

template <class Height>
void set_heights(Bundle& bundle, Height height) {
    std::ranges::stable_sort(bundle.monomials, std::greater<>(), height);
    bundle.heights.resize(bundle.monomials.size());
    std::ranges::transform(bundle.monomials, bundle.heights.begin(), height);
}

}  // namespace

StepShape::StepShape(std::size_t parameter, MonomialList monomials,
                     std::span<const Family> families, const ColumnTerms& terms,
                     DegreeBounds bounds)
    : parameter_(parameter), monomials_(std::move(monomials)) {
    std::vector<bool> held(monomials_.size());
    std::vector<std::uint32_t> degrees(monomials_.size());
    std::ranges::transform(indices(degrees.size()), degrees.begin(),
                           [&](std::uint32_t m) { return total_degree(monomials_[m]); });
    std::vector<std::uint32_t> highest(monomials_.size());
    for (const Family& family : families) {
        for (Bundle& bundle : bundles_.emplace_back(bundles_of(family, terms, held))) {
            std::uint32_t own = 0;
            std::uint32_t total = 0;
            for (const std::uint32_t j : bundle.columns) {
                own = std::max(own, bounds.own[j]);
                total = std::max(total, bounds.total[j]);
            }
            const auto height = [&](std::uint32_t m) {
                return std::min(own, total - std::min(total, degrees[m]));
            };
            set_heights(bundle, height);
            for (const std::uint32_t m : bundle.monomials) {
                highest[m] = std::max(highest[m], height(m));
            }
        }
    }
    for (const std::uint32_t height : highest) {
        starts_.push_back(starts_.back() + height + 1);
    }
}

MonomialList StepShape::settle(const ColumnTerms& result) {
    std::vector<std::uint32_t> owners(starts_.back());
    for (std::uint32_t m = 0; m < monomials_.size(); ++m) {
        std::fill(owners.begin() + starts_[m], owners.begin() + starts_[m + 1], m);
    }
    numbers_.assign(owners.size(), unused);
    MonomialList next(monomials_.width());
    std::vector<std::uint32_t> heights(monomials_.size());
    for (std::vector<Bundle>& family : bundles_) {
        for (Bundle& bundle : family) {
            for (const std::uint32_t j : bundle.columns) {
                for (const auto& [slot, value] : result[j]) {
                    const std::uint32_t m = owners[slot];
                    heights[m] = std::max(heights[m], slot - starts_[m]);
                    if (numbers_[slot] == unused) {
                        numbers_[slot] = static_cast<std::uint32_t>(next.size());
                        next.push_back(monomials_[m]);
                        next.edit(numbers_[slot])[parameter_] = slot - starts_[m];
                    }
                }
            }
            set_heights(bundle, [&](std::uint32_t m) { return heights[m]; });
            for (const std::uint32_t m : bundle.monomials) {
                heights[m] = 0;
            }
        }
    }
    return next;
}

bool StepShape::renumber(ColumnTerms& result) const {
    for (auto& column : result) {
        for (auto& [number, value] : column) {
            if ((number = numbers_[number]) == unused) {
                return false;
            }
        }
    }
    return true;
}

}  // namespace gbmod::detail
