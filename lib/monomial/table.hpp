// Monomials stored once each and named by an index.
//
// The hash key is linear in the exponents, so the key of a product is the sum of two keys. With few
// variables it also packs the exponents into one word, and while they fit, equal keys mean equal
// monomials: a product is then found without reading any exponent.
#pragma once

#include <optional>

#include "lib/monomial/exponents.hpp"

namespace gbmod::detail {

enum class Monomial : std::uint32_t {};

constexpr std::uint32_t index(Monomial m) {
    return static_cast<std::uint32_t>(m);
}

class MonomialTable {
public:
    explicit MonomialTable(std::size_t variables);

    [[nodiscard]] std::size_t variables() const { return list_.width(); }
    [[nodiscard]] std::size_t size() const { return list_.size(); }
    /// Valid until the next insertion.
    Exponents operator[](Monomial m) const { return list_[index(m)]; }
    [[nodiscard]] std::uint64_t degree(Monomial m) const { return summaries_[index(m)].degree; }
    /// Indexed by index(Monomial).
    [[nodiscard]] const MonomialList& list() const { return list_; }

    Monomial insert(Exponents m);
    [[nodiscard]] std::optional<Monomial> find(Exponents m) const;
    Monomial lcm(Monomial a, Monomial b);

    /// Inserts `factor` times each of `terms`, and writes the products' indices to `out`.
    /// `terms` belong to `source`, which may be this table. `factor` must not point into it.
    void multiply(const MonomialTable& source, Exponents factor, std::span<const Monomial> terms,
                  std::uint32_t* out);

private:
    static constexpr std::uint32_t vacant = ~std::uint32_t{0};
    struct Summary {
        std::uint64_t key;
        std::uint64_t degree;
    };
    struct Slot {
        std::uint64_t key = 0;
        std::uint32_t monomial = vacant;
        /// Whether the key alone identifies the monomial among those for which this holds.
        bool packed = false;
    };

    [[nodiscard]] Summary summarise(Exponents m) const;
    /// The slot that holds m, or the vacant one where it belongs.
    [[nodiscard]] std::size_t probe(std::uint64_t key, Exponents m) const;
    Monomial insert_scratch(Summary summary);
    void grow();
    /// The two halves of multiply. The first leaves the new products to the second.
    void find_products(const MonomialTable& source, Exponents factor,
                       std::span<const Monomial> terms, std::uint32_t* out) const;
    void insert_products(const MonomialTable& source, Exponents factor,
                         std::span<const Monomial> terms, std::uint32_t* out);

    MonomialList list_;
    std::vector<Summary> summaries_;
    std::vector<std::uint64_t> key_weights_;
    /// Keys are injective on monomials of lower degree than this.
    std::uint64_t packed_degree_ = 0;
    unsigned shift_ = 58;
    std::vector<Slot> slots_;
    std::vector<Exponent> scratch_;
};

}  // namespace gbmod::detail
