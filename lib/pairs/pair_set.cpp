#include "lib/pairs/pair_set.hpp"

#include <utility>

#include "lib/engine/monitor.hpp"
#include "lib/monomial/divisor_index.hpp"

namespace gbmod::detail {
namespace {

using Word = LeadCodes::Word;

bool is_subset(const Word* a, const Word* b, std::size_t words) {
    Word extra = 0;
    for (std::size_t k = 0; k < words; ++k) {
        extra |= a[k] & ~b[k];
    }
    return extra == 0;
}

}  // namespace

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

void PairSet::update(const Head& head) {
    const std::uint64_t degree = ordering_.degree(table_[head.lead]);
    Element added = describe(head, degree);
    added.number = static_cast<std::uint32_t>(all_.size());
    codes_.add(table_[head.lead]);
    elements_.resize(std::max<std::size_t>(elements_.size(), head.polynomial + 1));
    elements_[head.polynomial] = added;
    if (degree == 0) {
        pairs_.clear();
    } else if (strategy_.criteria == Criteria::gebauer_moeller ||
               strategy_.criteria == Criteria::minimal_syzygies) {
        add_minimal_pairs(head.polynomial);
    } else {
        add_all_pairs(head.polynomial);
    }
    std::erase_if(minimal_, [&](std::uint32_t old) {
        return is_subset(codes_[added.number], codes_[elements_[old].number], codes_.words());
    });
    minimal_.push_back(head.polynomial);
    all_.push_back(head.polynomial);
    settled_.add_element(head.polynomial, head.lead);
    if (gap_) {
        gap_->add(table_[head.lead]);
    }
    counts_.largest_basis = std::max(counts_.largest_basis, active().size());
    counts_.highest_degree = std::max({counts_.highest_degree, degree, head.tail_degree});
}

// Criterion B: the pair follows from the two that its elements form with a later one, and both of
// those have a smaller lcm. That depends on the three alone, so it is applied for all new elements
// at once.
void PairSet::drop_chained_pairs() {
    const std::size_t first = std::exchange(chained_, all_.size());
    if (first == all_.size() || (strategy_.criteria != Criteria::gebauer_moeller &&
                                 strategy_.criteria != Criteria::minimal_syzygies)) {
        return;
    }
    DivisorIndex added(table_.variables());
    for (const std::uint32_t polynomial : std::span(all_).subspan(first)) {
        added.add(table_[elements_[polynomial].lead]);
    }
    const std::size_t words = codes_.words();
    counts_.chain += std::erase_if(pairs_, [&](const Pair& pair) {
        if (pair.is_generator()) {
            return false;
        }
        const Word* const a = codes_[elements_[pair.first].number];
        const Word* const b = codes_[elements_[pair.second].number];
        const auto shortens_both = [&](std::size_t position) {
            const Word* const middle = codes_[first + position];
            Word beyond_a = 0;
            Word beyond_b = 0;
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

// Criteria M and F keep one new pair for each minimal lcm, and none if one with that lcm has
// coprime leads. The lcms are compared by their cofactors: the bits that the new lead lacks.
void PairSet::add_minimal_pairs(std::uint32_t polynomial) {
    const Element& added = elements_[polynomial];
    const std::vector<std::uint32_t>& partners = active();
    const std::size_t words = codes_.words();
    const Word* const own = codes_[added.number];
    struct Candidate {
        int size;
        bool overlaps;
        std::uint32_t position;
        auto operator<=>(const Candidate&) const = default;
    };
    // A cofactor of one bit divides most of the others, which then need no sorting.
    std::vector<Word> singles(words);
    std::vector<Word> cofactors(partners.size() * words);
    std::vector<Candidate> candidates;
    const auto is_multiple = [&](const Word* cofactor) {
        Word bits = 0;
        Word several = 0;
        Word common = 0;
        for (std::size_t k = 0; k < words; ++k) {
            several |= (cofactor[k] & (cofactor[k] - 1)) | (bits != 0 ? cofactor[k] : 0);
            bits |= cofactor[k];
            common |= cofactor[k] & singles[k];
        }
        for (std::size_t k = 0; several == 0 && k < words; ++k) {
            singles[k] |= cofactor[k];
        }
        return several != 0 && common != 0;
    };
    // The latest elements are the likeliest to have such cofactors.
    for (auto i = static_cast<std::uint32_t>(partners.size()); i-- > 0;) {
        Word* const cofactor = &cofactors[i * words];
        std::transform(own, own + words, codes_[elements_[partners[i]].number], cofactor,
                       [](Word a, Word b) { return b & ~a; });
        if (!is_multiple(cofactor)) {
            candidates.push_back({0, false, i});
        }
    }
    std::erase_if(candidates,
                  [&](const Candidate& c) { return is_multiple(&cofactors[c.position * words]); });
    counts_.multiple_lcm += partners.size() - candidates.size();
    for (auto& [size, overlaps, position] : candidates) {
        for (std::size_t k = 0; k < words; ++k) {
            size += std::popcount(cofactors[position * words + k]);
            overlaps = overlaps || (own[k] & codes_[elements_[partners[position]].number][k]) != 0;
        }
    }
    std::ranges::sort(candidates);

    std::vector<Word> kept;
    for (const Candidate& candidate : candidates) {
        const Word* const cofactor = &cofactors[candidate.position * words];
        std::size_t at = 0;
        while (at < kept.size() && !is_subset(&kept[at], cofactor, words)) {
            at += words;
        }
        if (at < kept.size()) {
            ++(is_subset(cofactor, &kept[at], words) ? counts_.equal_lcm : counts_.multiple_lcm);
            continue;
        }
        kept.insert(kept.end(), cofactor, cofactor + words);
        if (!candidate.overlaps) {
            ++counts_.coprime;
            continue;
        }
        const std::uint32_t partner = partners[candidate.position];
        add_pair(partner, polynomial, table_.lcm(elements_[partner].lead, added.lead),
                 elements_[partner], added);
    }
}

void PairSet::add_all_pairs(std::uint32_t polynomial) {
    const Element& added = elements_[polynomial];
    for (const std::uint32_t partner : active()) {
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
    const Pair first = *std::ranges::min_element(pairs_, precedes);
    const auto taken = std::ranges::stable_partition(pairs_, [&](const Pair& pair) {
        return pair.priority != first.priority || (same_lcm && pair.lcm != first.lcm);
    });
    std::vector<Pair> tied(taken.begin(), taken.end());
    pairs_.erase(taken.begin(), taken.end());
    std::ranges::stable_sort(tied, precedes);
    return tied;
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
