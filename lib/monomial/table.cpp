#include "lib/monomial/table.hpp"

#include "lib/support/invariant.hpp"
#include "lib/support/random.hpp"

namespace gbmod::detail {

MonomialTable::MonomialTable(std::size_t variables)
    : list_(variables), slots_(std::size_t{1} << (64 - shift_)), scratch_(variables) {
    Random random(variables);
    // Multiplying by an odd number loses nothing, and moves every field into the top bits.
    const std::uint64_t mixer = 0x9e3779b97f4a7c15;
    const std::size_t field = std::min<std::size_t>(64 / std::max<std::size_t>(variables, 1), 32);
    // Narrower fields would overflow at once, and then collide far more often than random weights.
    const bool packs = field >= 4;
    packed_degree_ = packs ? std::uint64_t{1} << field : 0;
    for (std::size_t i = 0; i < variables; ++i) {
        key_weights_.push_back(packs ? mixer << (i * field) : random.next());
    }
}

MonomialTable::Summary MonomialTable::summarise(Exponents m) const {
    Summary summary{0, 0};
    for (std::size_t i = 0; i < m.size(); ++i) {
        summary.key += key_weights_[i] * m[i];
        summary.degree += m[i];
    }
    return summary;
}

std::size_t MonomialTable::probe(std::uint64_t key, Exponents m) const {
    std::size_t at = key >> shift_;
    while (slots_[at].monomial != vacant &&
           (slots_[at].key != key || !std::ranges::equal(list_[slots_[at].monomial], m))) {
        at = (at + 1) & (slots_.size() - 1);
    }
    return at;
}

Monomial MonomialTable::insert_scratch(Summary summary) {
    Slot& slot = slots_[probe(summary.key, scratch_)];
    if (slot.monomial != vacant) {
        return Monomial{slot.monomial};
    }
    GBMOD_ASSERT(summary.key == summarise(scratch_).key &&
                 summary.degree == total_degree(scratch_));
    check_degree(summary.degree);
    if (size() >= vacant) {
        throw Error("more than 2^32 distinct monomials");
    }
    const auto added = static_cast<std::uint32_t>(size());
    list_.push_back(scratch_);
    summaries_.push_back(summary);
    slot = {summary.key, added, summary.degree < packed_degree_};
    // A low load keeps most searches to one probe, and so their branches predictable.
    if (4 * size() > slots_.size()) {
        grow();
    }
    return Monomial{added};
}

void MonomialTable::grow() {
    std::vector<Slot> larger(2 * slots_.size());
    --shift_;
    for (const Slot& slot : slots_) {
        if (slot.monomial != vacant) {
            std::size_t at = slot.key >> shift_;
            while (larger[at].monomial != vacant) {
                at = (at + 1) & (larger.size() - 1);
            }
            larger[at] = slot;
        }
    }
    slots_ = std::move(larger);
}

Monomial MonomialTable::insert(Exponents m) {
    GBMOD_ASSERT(m.size() == variables());
    std::ranges::copy(m, scratch_.begin());
    return insert_scratch(summarise(m));
}

std::optional<Monomial> MonomialTable::find(Exponents m) const {
    const std::uint32_t found = slots_[probe(summarise(m).key, m)].monomial;
    return found == vacant ? std::nullopt : std::optional(Monomial{found});
}

Monomial MonomialTable::lcm(Monomial a, Monomial b) {
    std::ranges::transform((*this)[a], (*this)[b], scratch_.begin(), std::ranges::max);
    return insert_scratch(summarise(scratch_));
}

void MonomialTable::find_products(const MonomialTable& source, Exponents factor,
                                  std::span<const Monomial> terms, std::uint32_t* out) const {
    const Summary left = summarise(factor);
    const Summary* const summaries = source.summaries_.data();
    const Slot* const slots = slots_.data();
    const std::size_t last = slots_.size() - 1;
    const unsigned shift = shift_;
    const std::uint64_t packed_degree = packed_degree_;
    const auto prefetch = [&](Monomial term) {
        __builtin_prefetch(slots + ((left.key + summaries[index(term)].key) >> shift));
    };
    constexpr std::size_t ahead = 12;
    std::ranges::for_each(terms.first(std::min(ahead, terms.size())), prefetch);
    for (std::size_t i = 0; i < terms.size(); ++i) {
        if (i + ahead < terms.size()) {
            prefetch(terms[i + ahead]);
        }
        const Summary& right = summaries[index(terms[i])];
        const std::uint64_t key = left.key + right.key;
        std::size_t at = key >> shift;
        while (slots[at].key != key && slots[at].monomial != vacant) {
            at = (at + 1) & last;
        }
        out[i] = slots[at].monomial;
        if (out[i] != vacant && !(slots[at].packed && left.degree + right.degree < packed_degree)) {
            Exponent difference = 0;
            const Exponents found = list_[out[i]];
            const Exponents term = source[terms[i]];
            for (std::size_t v = 0; v < found.size(); ++v) {
                difference |= found[v] ^ (factor[v] + term[v]);
            }
            out[i] = difference == 0 ? out[i] : vacant;
        }
    }
}

void MonomialTable::insert_products(const MonomialTable& source, Exponents factor,
                                    std::span<const Monomial> terms, std::uint32_t* out) {
    const Summary left = summarise(factor);
    for (std::size_t i = 0; i < terms.size(); ++i) {
        if (out[i] == vacant) {
            const Summary right = source.summaries_[index(terms[i])];
            std::ranges::transform(factor, source[terms[i]], scratch_.begin(), std::plus<>());
            out[i] = index(insert_scratch({left.key + right.key, left.degree + right.degree}));
        }
    }
}

void MonomialTable::multiply(const MonomialTable& source, Exponents factor,
                             std::span<const Monomial> terms, std::uint32_t* out) {
    find_products(source, factor, terms, out);
    insert_products(source, factor, terms, out);
    GBMOD_ASSERT(
        std::ranges::equal(terms, std::span(out, terms.size()), [&](auto term, auto found) {
            return std::ranges::equal(monomial_quotient(list_[found], factor), source[term]);
        }));
}

}  // namespace gbmod::detail
