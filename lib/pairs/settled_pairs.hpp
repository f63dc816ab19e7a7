#pragma once

#include <unordered_set>

#include "lib/pairs/pair.hpp"

namespace gbmod::detail {

/// The pairs that have been reduced or dismissed, for the criteria that judge a pair when it is
/// selected. A pair is dismissed only on the strength of pairs settled before it or of a smaller
/// lcm, so the argument cannot go round in a circle.
class SettledPairs {
public:
    explicit SettledPairs(const MonomialTable& table) : table_(table) {}

    void add_element(std::uint32_t polynomial, Monomial lead) {
        elements_.push_back({polynomial, lead});
    }
    void settle(std::uint32_t a, std::uint32_t b) { settled_.insert(key(a, b)); }

    /// Buchberger's chain criterion: a third lead divides the lcm, and both its pairs are settled.
    [[nodiscard]] bool has_chain(const Pair& pair) const {
        return std::ranges::any_of(elements_, [&](const Element& third) {
            return divides(table_[third.lead], table_[pair.lcm]) &&
                   settled_.contains(key(pair.first, third.polynomial)) &&
                   settled_.contains(key(pair.second, third.polynomial));
        });
    }

    /// Whether the pair's syzygy follows from those of a smaller lcm, of coprime leads, and of
    /// settled pairs: whether those connect its ends, among the leads that divide its lcm.
    [[nodiscard]] bool is_connected(const Pair& pair) const {
        const Exponents lcm = table_[pair.lcm];
        std::vector<Element> reached;
        std::vector<Element> others;
        for (const Element& element : elements_) {
            if (divides(table_[element.lead], lcm)) {
                (element.polynomial == pair.first ? reached : others).push_back(element);
            }
        }
        while (!reached.empty()) {
            const Element from = reached.back();
            reached.pop_back();
            if (from.polynomial == pair.second) {
                return true;
            }
            const auto linked = std::ranges::partition(others, [&](const Element& to) {
                return lcm_equals(table_[from.lead], table_[to.lead], lcm) &&
                       !coprime(table_[from.lead], table_[to.lead]) &&
                       !settled_.contains(key(from.polynomial, to.polynomial));
            });
            reached.insert(reached.end(), linked.begin(), linked.end());
            others.erase(linked.begin(), linked.end());
        }
        return false;
    }

private:
    struct Element {
        std::uint32_t polynomial;
        Monomial lead;
    };

    static std::uint64_t key(std::uint32_t a, std::uint32_t b) {
        return std::uint64_t{std::max(a, b)} << 32U | std::min(a, b);
    }

    const MonomialTable& table_;
    std::vector<Element> elements_;
    std::unordered_set<std::uint64_t> settled_;
};

}  // namespace gbmod::detail
