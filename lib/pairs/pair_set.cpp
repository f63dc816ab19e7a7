#include "lib/pairs/pair_set.hpp"

#include <utility>

#include "lib/engine/monitor.hpp"
#include "lib/monomial/divisor_index.hpp"
#include "lib/monomial/packing.hpp"
#include "lib/support/invariant.hpp"
#include "lib/support/parallel.hpp"

namespace gbmod::detail {

bool remove_monomial_factor(MonomialTable& table, std::span<Monomial> monomials,
                            const Truncation& truncation) {
    if (!truncation.remove_monomial_factors) {
        return false;
    }
    std::vector<Exponent> factor(table.variables(), max_degree);
    std::fill_n(factor.begin(), truncation.eliminated, 0);
    for (const Monomial m : monomials) {
        std::ranges::transform(factor, table[m], factor.begin(), std::ranges::min);
    }
    for (Monomial& m : monomials) {
        m = table.insert(monomial_quotient(table[m], factor));
    }
    return total_degree(factor) > 0;
}

PairSet::PairSet(MonomialTable& table, const Ordering& ordering, const Strategy& strategy,
                 const Truncation& truncation)
    : table_(table),
      ordering_(ordering),
      strategy_(strategy),
      truncation_(truncation),
      codes_(table.variables()),
      settled_(table) {
    if (strategy_.selection == Selection::automatic) {
        strategy_.selection = ordering.is_graded() ? Selection::normal : Selection::sugar;
    }
}

void PairSet::expect(const HilbertNumerator& series) {
    gap_.emplace(series, ordering_.grading());
    // The degrees must be completed in turn.
    strategy_.selection = Selection::normal;
}

PairSet::Element PairSet::describe(const Head& head, std::uint64_t degree) {
    const std::uint64_t sugar = std::max({head.sugar, head.tail_degree, degree});
    return {head.lead, 0, static_cast<std::int64_t>(sugar - degree),
            static_cast<std::int64_t>(head.tail_degree - degree)};
}

void PairSet::add_pair(std::uint32_t first, std::uint32_t second, Monomial lcm, const Element& a,
                       const Element& b) {
    const std::uint64_t degree = ordering_.degree(table_[lcm]);
    const std::uint64_t sugar =
        degree + static_cast<std::uint64_t>(std::max(a.sugar_excess, b.sugar_excess));
    auto priority = static_cast<std::int64_t>(degree);
    if (strategy_.selection == Selection::sugar) {
        priority = static_cast<std::int64_t>(sugar);
    } else if (strategy_.selection == Selection::degree) {
        priority += std::max(a.tail_excess, b.tail_excess);
    } else if (!ordering_.is_graded()) {
        priority = 0;
    }
    pairs_.push_back({first, second, lcm, divisor_mask(table_[lcm]), degree, sugar, priority});
}

void PairSet::add_generator(const Head& head) {
    const Element element = describe(head, ordering_.degree(table_[head.lead]));
    add_pair(head.polynomial, Pair::none, head.lead, element, element);
}

void PairSet::enter(const Head& head, bool may_displace) {
    GBMOD_ASSERT(std::ranges::none_of(minimal_, [&](std::uint32_t old) {
        const Exponents lead = table_[elements_[old].lead];
        return divides(lead, table_[head.lead]) ||
               (!may_displace && divides(table_[head.lead], lead));
    }));
    const std::uint64_t degree = ordering_.degree(table_[head.lead]);
    Element added = describe(head, degree);
    added.number = static_cast<std::uint32_t>(all_.size());
    codes_.add(table_[head.lead]);
    elements_.resize(std::max<std::size_t>(elements_.size(), head.polynomial + 1));
    elements_[head.polynomial] = added;
    if (may_displace) {
        std::erase_if(minimal_, [&](std::uint32_t old) {
            return codes_.divides(added.number, elements_[old].number);
        });
    }
    minimal_.push_back(head.polynomial);
    all_.push_back(head.polynomial);
    settled_.add_element(head.polynomial, head.lead);
    if (gap_) {
        gap_->add(table_[head.lead]);
    }
    highest_lead_degree_ = std::max(highest_lead_degree_, degree);
    counts_.largest_basis = std::max(counts_.largest_basis, active().size());
    counts_.highest_degree = std::max({counts_.highest_degree, degree, head.tail_degree});
}

void PairSet::update(std::span<const Head> heads, unsigned threads) {
    const auto degree_of = [&](const Head& head) { return ordering_.degree(table_[head.lead]); };
    while (!heads.empty()) {
        // A lead displaces only those of higher degrees.
        const std::uint64_t degree = degree_of(heads[0]);
        const bool may_displace = degree < highest_lead_degree_;
        std::size_t count = 1;
        while (!may_displace && applies_criteria_early() && count < heads.size() &&
               degree_of(heads[count]) == degree) {
            ++count;
        }
        const std::size_t before = active().size();
        std::vector<std::uint32_t> numbers(before + count);
        std::ranges::transform(active(), numbers.begin(),
                               [&](std::uint32_t i) { return elements_[i].number; });
        std::iota(numbers.begin() + static_cast<std::ptrdiff_t>(before), numbers.end(),
                  static_cast<std::uint32_t>(all_.size()));
        for (const Head& head : heads.first(count)) {
            enter(head, may_displace);
        }
        if (degree == 0) {
            pairs_.clear();
        } else if (applies_criteria_early()) {
            std::vector<Partners> partners(count);
            parallel_for(count * before > 20'000 ? threads : 1, count, [&](std::size_t k) {
                partners[k] = minimal_partners(codes_, numbers[before + k],
                                               std::span(numbers).first(before + k));
            });
            for (std::size_t k = 0; k < count; ++k) {
                add_minimal_pairs(heads[k].polynomial, partners[k]);
            }
        } else {
            add_all_pairs(heads[0].polynomial, std::span(numbers).first(before));
        }
        heads = heads.subspan(count);
    }
}

// Criterion B: the pair follows from the two that its elements form with a later one, and both of
// those have a smaller lcm. That depends on the three alone, so it is applied for all new elements
// at once.
void PairSet::drop_chained_pairs() {
    const std::size_t first = std::exchange(chained_, all_.size());
    if (first == all_.size() || !applies_criteria_early()) {
        return;
    }
    using Bits = LeadCodes::Word;
    DivisorIndex added(table_.variables());
    for (const std::uint32_t polynomial : std::span(all_).subspan(first)) {
        added.add(table_[elements_[polynomial].lead]);
    }
    const std::size_t words = codes_.words();
    counts_.chain += std::erase_if(pairs_, [&](const Pair& pair) {
        if (pair.is_generator()) {
            return false;
        }
        const Bits* const a = codes_[elements_[pair.first].number];
        const Bits* const b = codes_[elements_[pair.second].number];
        const auto shortens_both = [&](std::size_t position) {
            const Bits* const middle = codes_[first + position];
            Bits beyond_a = 0;
            Bits beyond_b = 0;
            for (std::size_t k = 0; k < words; ++k) {
                beyond_a |= b[k] & ~(a[k] | middle[k]);
                beyond_b |= a[k] & ~(b[k] | middle[k]);
            }
            return beyond_a != 0 && beyond_b != 0;
        };
        const std::size_t later =
            std::max<std::size_t>(first, elements_[pair.second].number + 1) - first;
        return later < added.labels().size() &&
               added.find_if(table_[pair.lcm], pair.mask, shortens_both, later).has_value();
    });
}

void PairSet::add_minimal_pairs(std::uint32_t polynomial, const Partners& partners) {
    const Element& added = elements_[polynomial];
    counts_.coprime += partners.coprime;
    counts_.multiple_lcm += partners.multiple_lcm;
    counts_.equal_lcm += partners.equal_lcm;
    for (const std::uint32_t number : partners.numbers) {
        const Element& old = elements_[all_[number]];
        add_pair(all_[number], polynomial, table_.lcm(old.lead, added.lead), old, added);
    }
}

void PairSet::add_all_pairs(std::uint32_t polynomial, std::span<const std::uint32_t> numbers) {
    const Element& added = elements_[polynomial];
    for (const std::uint32_t number : numbers) {
        const std::uint32_t partner = all_[number];
        const Element& old = elements_[partner];
        if (strategy_.criteria == Criteria::exhaustive &&
            coprime(table_[old.lead], table_[added.lead])) {
            ++counts_.coprime;
            settled_.settle(partner, polynomial);
        } else {
            add_pair(partner, polynomial, table_.lcm(old.lead, added.lead), old, added);
        }
    }
}

std::vector<Pair> PairSet::take_tied(bool same_lcm) {
    const auto precedes = [&](const Pair& a, const Pair& b) {
        return a.priority != b.priority ? a.priority < b.priority
                                        : ordering_.less(table_[a.lcm], table_[b.lcm]);
    };
    const Pair first = same_lcm ? std::ranges::min(pairs_, precedes)
                                : std::ranges::min(pairs_, {}, &Pair::priority);
    const auto taken = std::ranges::stable_partition(pairs_, [&](const Pair& pair) {
        return pair.priority != first.priority || (same_lcm && pair.lcm != first.lcm);
    });
    std::vector<Pair> tied(taken.begin(), taken.end());
    pairs_.erase(taken.begin(), taken.end());
    if (tied.size() < 200) {
        std::ranges::stable_sort(tied, precedes);
        return tied;
    }
    const Packing packing(ordering_, table_.variables(),
                          std::min(std::ranges::max(tied, {}, &Pair::degree).degree, max_degree));
    std::vector<Packing::Word> keys(tied.size() * packing.size());
    for (std::size_t i = 0; i < tied.size(); ++i) {
        packing.pack(table_[tied[i].lcm], &keys[i * packing.size()]);
    }
    std::vector<std::uint32_t> order = packing.descending(keys);
    std::ranges::reverse(order);
    std::vector<Pair> sorted;
    sorted.reserve(tied.size());
    for (auto run = order.begin(); run != order.end();) {
        const auto end = std::find_if(
            run, order.end(), [&](std::uint32_t i) { return tied[i].lcm != tied[*run].lcm; });
        for (std::sort(run, end); run != end; ++run) {
            sorted.push_back(tied[*run]);
        }
    }
    GBMOD_ASSERT(sorted.size() == tied.size() && std::ranges::is_sorted(sorted, precedes));
    return sorted;
}

bool PairSet::dismisses(const Pair& pair) {
    if (pair.is_generator() || strategy_.criteria == Criteria::gebauer_moeller ||
        strategy_.criteria == Criteria::none) {
        return false;
    }
    if (strategy_.criteria == Criteria::minimal_syzygies) {
        const bool connected = settled_.is_connected(pair);
        counts_.chain += connected ? 1 : 0;
        return connected;
    }
    if (coprime(table_[elements_[pair.first].lead], table_[elements_[pair.second].lead])) {
        ++counts_.coprime;
    } else if (settled_.has_chain(pair)) {
        ++counts_.chain;
    } else {
        return false;
    }
    settled_.settle(pair.first, pair.second);
    return true;
}

bool PairSet::may_stop() const {
    if (!truncation_.stop_when_eliminated && !truncation_.stop_when_finite) {
        return false;
    }
    MonomialList leads(truncation_.stop_when_finite ? table_.variables() : truncation_.eliminated);
    bool eliminated = false;
    for (const std::uint32_t i : minimal_) {
        leads.push_back(table_[elements_[i].lead]);
        eliminated = eliminated || total_degree(leads[leads.size() - 1]) == 0;
    }
    return eliminated ||
           (truncation_.stop_when_finite && !leads.empty() && has_every_pure_power(leads));
}

std::vector<Pair> PairSet::select(bool batch, std::size_t most) {
    drop_chained_pairs();
    counts_.largest_set = std::max(counts_.largest_set, pairs_.size());
    if (may_stop()) {
        pairs_.clear();
    }
    if (gap_) {
        const std::optional<std::uint64_t> open = gap_->degree();
        counts_.hilbert +=
            std::erase_if(pairs_, [&](const Pair& pair) { return !open || pair.degree < *open; });
    }
    const bool normal = strategy_.selection == Selection::normal;
    const bool exhaustive = strategy_.criteria == Criteria::exhaustive;
    std::vector<Pair> selected;
    while (selected.empty() && !pairs_.empty()) {
        std::vector<Pair> tied =
            take_tied(batch ? normal && !ordering_.is_graded() : normal || !exhaustive);
        while (exhaustive && std::erase_if(tied, [&](const Pair& p) { return dismisses(p); }) > 0) {
        }
        for (const Pair& pair : tied) {
            if (batch ? selected.size() >= most && pair.lcm != selected.back().lcm
                      : !selected.empty()) {
                pairs_.push_back(pair);
            } else if (!dismisses(pair)) {
                selected.push_back(pair);
                if (strategy_.criteria != Criteria::gebauer_moeller) {
                    settled_.settle(pair.first, pair.second);
                }
            }
        }
    }
    return selected;
}

std::optional<Pair> PairSet::select_one() {
    const std::vector<Pair> selected = select(false, 1);
    return selected.empty() ? std::nullopt : std::optional(selected[0]);
}

std::vector<Pair> PairSet::select_batch(std::size_t most) {
    return select(true, most);
}

void PairSet::report(Monitor& monitor) const {
    monitor.count("pairs_coprime", counts_.coprime);
    monitor.count("pairs_multiple_lcm", counts_.multiple_lcm);
    monitor.count("pairs_equal_lcm", counts_.equal_lcm);
    monitor.count("pairs_chain", counts_.chain);
    monitor.count("pairs_hilbert", counts_.hilbert);
    monitor.peak("largest_pair_set", counts_.largest_set);
    monitor.peak("largest_basis", counts_.largest_basis);
    monitor.peak("highest_degree", counts_.highest_degree);
}

}  // namespace gbmod::detail
