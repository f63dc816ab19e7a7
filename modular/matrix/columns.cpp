#include "modular/matrix/columns.hpp"

namespace gbmod::detail {

namespace {

/// About as many as the second-level cache holds.
constexpr std::size_t cached_slots = 1U << 15U;

}  // namespace

std::uint32_t Columns::insert(const Word* key) {
    std::size_t at = key[0] >> shift_;
    for (; slots_[at].column != vacant; at = (at + 1) & (slots_.size() - 1)) {
        if (slots_[at].hash == key[0] &&
            std::equal(key + 1, key + words_, (*this)[slots_[at].column] + 1)) {
            return slots_[at].column;
        }
    }
    if (size_ >= vacant) {
        throw Error("more than 2^32 distinct monomials");
    }
    const auto added = static_cast<std::uint32_t>(size_++);
    for (std::size_t k = 0; k < words_; ++k) {
        keys_.push_back(key[k]);
    }
    slots_[at] = {key[0], added};
    // A low load keeps most searches to one probe, until the table has left the cache anyway.
    if ((size_ < cached_slots ? 4 : 2) * size_ > slots_.size()) {
        grow();
    }
    return added;
}

void Columns::grow() {
    const unsigned doublings = slots_.size() < cached_slots ? 2 : 1;
    std::vector<Slot> larger(slots_.size() << doublings);
    shift_ -= doublings;
    for (std::uint32_t column = 0; column < size_; ++column) {
        __builtin_prefetch(
            &larger[(*this)[std::min<std::size_t>(column + 16, size_ - 1)][0] >> shift_]);
        std::size_t at = (*this)[column][0] >> shift_;
        while (larger[at].column != vacant) {
            at = (at + 1) & (larger.size() - 1);
        }
        larger[at] = {(*this)[column][0], column};
    }
    slots_ = std::move(larger);
}

template <bool HashIsExact>
void Columns::find_all(const Word* factor, const Word* table, std::span<const Monomial> terms,
                       std::uint32_t* out) const {
    const std::size_t words = HashIsExact ? 2 : words_;
    const Slot* const slots = slots_.data();
    const std::size_t last = slots_.size() - 1;
    const unsigned shift = shift_;
    const Word left = factor[0];
    for (std::size_t i = 0; i < terms.size(); ++i) {
        if (i + lookahead < terms.size()) {
            __builtin_prefetch(slots +
                               ((left + table[index(terms[i + lookahead]) * words]) >> shift));
        }
        const Word* const term = table + index(terms[i]) * words;
        const Word hash = left + term[0];
        std::size_t at = hash >> shift;
        while (slots[at].hash != hash && slots[at].column != vacant) {
            at = (at + 1) & last;
        }
        out[i] = slots[at].column;
        if (!HashIsExact && out[i] != vacant) {
            Word difference = 0;
            for (std::size_t k = 1; k < words; ++k) {
                difference |= (*this)[out[i]][k] ^ (factor[k] + term[k]);
            }
            out[i] = difference == 0 ? out[i] : vacant;
        }
    }
}

void Columns::find_products(const Word* factor, const Word* table, std::span<const Monomial> terms,
                            std::uint32_t* out) const {
    return words_ == 2 ? find_all<true>(factor, table, terms, out)
                       : find_all<false>(factor, table, terms, out);
}

void Columns::insert_products(const Word* factor, const Word* table,
                              std::span<const Monomial> terms, std::uint32_t* out) {
    std::uint32_t* const end = out + terms.size();
    for (std::uint32_t* at = out; (at = std::find(at, end, vacant)) != end; ++at) {
        std::transform(factor, factor + words_,
                       table + index(terms[static_cast<std::size_t>(at - out)]) * words_,
                       scratch_.begin(), std::plus<>());
        *at = insert(scratch_.data());
    }
}

}  // namespace gbmod::detail
