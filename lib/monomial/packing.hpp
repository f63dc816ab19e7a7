// Monomials of bounded degree in as few words as will hold them.
//
// Each test of an ordering is a field, and the first is the most significant. So the key of a
// product is the sum of two keys, and keys compare as their monomials do, once the fields that
// count backwards are inverted. A key begins with a hash, which is linear too. If one word follows,
// equal hashes mean equal monomials.
#pragma once

#include "lib/monomial/ordering.hpp"

namespace gbmod::detail {

class Packing {
public:
    using Word = std::uint64_t;

    /// For total degrees up to `degree` at least. The ordering may cover fewer variables.
    Packing(const Ordering& ordering, std::size_t variables, std::uint64_t degree);

    [[nodiscard]] std::uint64_t degree_limit() const { return std::min(field_mask_, max_degree); }
    /// The words of a key, with its hash.
    [[nodiscard]] std::size_t size() const { return 1 + inverted_.size(); }

    void pack(Exponents m, Word* key) const;
    struct Summary {
        std::uint64_t degree;
        /// As from divisor_mask.
        std::uint64_t mask;
    };
    Summary unpack(const Word* key, std::span<Exponent> m) const;

    /// The positions of keys that lie end to end, the largest monomial first.
    [[nodiscard]] std::vector<std::uint32_t> descending(std::span<const Word> keys) const;

private:
    /// Returns the number of words.
    std::size_t lay_out(const Ordering& ordering, std::size_t variables, unsigned width);

    Word field_mask_ = 0;
    /// The key of each variable.
    std::vector<Word> units_;
    /// For each word after the hash: the fields that count backwards, and those of exponents.
    std::vector<Word> inverted_;
    std::vector<Word> exponent_bits_;
    /// For each of those bits, its variable and where its field begins.
    struct Owner {
        std::uint16_t variable;
        std::uint16_t shift;
    };
    std::vector<Owner> owners_;
};

}  // namespace gbmod::detail
