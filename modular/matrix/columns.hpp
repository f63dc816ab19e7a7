// The monomials of a matrix, as packed keys, each stored once.
#pragma once

#include "lib/monomial/packing.hpp"
#include "lib/monomial/table.hpp"

namespace gbmod::detail {

class Columns {
public:
    using Word = Packing::Word;
    static constexpr std::uint32_t vacant = ~std::uint32_t{0};

    /// `words` is the size of a key.
    explicit Columns(std::size_t words) : words_(words) {}

    [[nodiscard]] std::size_t size() const { return size_; }
    /// Valid until the next insertion.
    const Word* operator[](std::size_t column) const { return &keys_[column * words_]; }
    [[nodiscard]] std::span<const Word> keys() const { return keys_; }

    std::uint32_t insert(const Word* key);
    /// Writes the column of `factor` times each of the terms, whose keys lie end to end in `table`;
    /// or `vacant`. It can run on many threads.
    void find_products(const Word* factor, const Word* table, std::span<const Monomial> terms,
                       std::uint32_t* out) const;
    /// Starts to load what that needs for the first terms.
    void prefetch(const Word* factor, const Word* table, std::span<const Monomial> terms) const {
        for (const Monomial term : terms.first(std::min(lookahead, terms.size()))) {
            __builtin_prefetch(&slots_[(factor[0] + table[index(term) * words_]) >> shift_]);
        }
    }
    /// Fills in those that were vacant.
    void insert_products(const Word* factor, const Word* table, std::span<const Monomial> terms,
                         std::uint32_t* out);
    /// Frees what only searches need.
    void close() { slots_ = std::vector<Slot>(); }

private:
    static constexpr std::size_t lookahead = 12;

    struct [[gnu::packed]] Slot {
        Word hash = 0;
        std::uint32_t column = vacant;
    };

    template <bool HashIsExact>
    void find_all(const Word* factor, const Word* table, std::span<const Monomial> terms,
                  std::uint32_t* out) const;
    void grow();

    std::size_t words_;
    std::size_t size_ = 0;
    std::vector<Word> keys_;
    unsigned shift_ = 56;
    std::vector<Slot> slots_ = std::vector<Slot>(std::size_t{1} << (64 - shift_));
    std::vector<Word> scratch_ = std::vector<Word>(words_);
};

}  // namespace gbmod::detail
