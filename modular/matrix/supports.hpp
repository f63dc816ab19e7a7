#pragma once

#include "lib/monomial/divisor_index.hpp"
#include "lib/monomial/packing.hpp"
#include "lib/monomial/table.hpp"

namespace gbmod::detail {

/// The monomials of many polynomials, end to end. Their coefficients lie at the same positions of
/// a separate array, the pool, which is all that differs from prime to prime.
class Supports {
public:
    explicit Supports(std::size_t variables) : table_(variables) {}

    MonomialTable& table() { return table_; }
    [[nodiscard]] const MonomialTable& table() const { return table_; }
    [[nodiscard]] std::uint32_t size() const {
        return static_cast<std::uint32_t>(starts_.size() - 1);
    }
    /// Where the polynomial begins in the pool. start(size()) is the size of the pool.
    [[nodiscard]] std::uint32_t start(std::uint32_t polynomial) const {
        return starts_[polynomial];
    }
    std::span<const Monomial> operator[](std::uint32_t polynomial) const {
        return {terms_.data() + starts_[polynomial], terms_.data() + starts_[polynomial + 1]};
    }
    std::span<Monomial> edit(std::uint32_t polynomial) {
        return {terms_.data() + starts_[polynomial], terms_.data() + starts_[polynomial + 1]};
    }
    [[nodiscard]] Exponents lead(std::uint32_t polynomial) const {
        return table_[terms_[starts_[polynomial]]];
    }

    /// At least by how much a term's total degree passes that of the lead.
    [[nodiscard]] std::uint32_t excess(std::uint32_t polynomial) const {
        return excesses_[polynomial];
    }

    /// In a graded order, the number of its terms that have the degree of its lead.
    [[nodiscard]] std::size_t top_length(std::uint32_t polynomial) const {
        const std::span<const Monomial> terms = (*this)[polynomial];
        return static_cast<std::size_t>(
            std::ranges::partition_point(
                terms, [&](Monomial m) { return table_.degree(m) == table_.degree(terms[0]); }) -
            terms.begin());
    }

    /// A packing in that ordering for at least that degree. It is kept while it serves, and so are
    /// the keys. So these two are for one thread at a time.
    [[nodiscard]] std::shared_ptr<const Packing> packing(const Ordering& ordering,
                                                         std::uint64_t degree) const {
        if (!packing_ || degree > packing_->degree_limit() || ordering != *packed_ordering_) {
            packing_ = std::make_shared<const Packing>(ordering, table_.variables(), degree);
            packed_ordering_ = ordering;
            has_key_.clear();
            packed_terms_ = 0;
        }
        return packing_;
    }
    /// In the latest packing, at the places of the table's monomials. Only those of terms are set,
    /// and any past its limit are rubbish.
    [[nodiscard]] const Packing::Word* keys() const {
        const std::size_t words = packing_->size();
        if (packed_terms_ < terms_.size()) {
            keys_.resize(table_.size() * words);
            has_key_.resize(table_.size());
        }
        for (; packed_terms_ < terms_.size(); ++packed_terms_) {
            if (const std::uint32_t m = index(terms_[packed_terms_]); !has_key_[m]) {
                has_key_[m] = true;
                packing_->pack(table_.list()[m], &keys_[m * words]);
            }
        }
        return keys_.data();
    }

    /// After this, matrices up to that degree change nothing here, and can be built side by side.
    void prepare_keys(const Ordering& ordering, std::uint64_t degree) const {
        std::ignore = packing(ordering, degree);
        std::ignore = keys();
    }

    /// The monomials must descend. Returns the polynomial's index.
    std::uint32_t add(std::span<const Monomial> monomials) {
        if (terms_.size() + monomials.size() > ~std::uint32_t{0}) {
            throw Error("the basis has more than 2^32 terms");
        }
        terms_.insert(terms_.end(), monomials.begin(), monomials.end());
        starts_.push_back(static_cast<std::uint32_t>(terms_.size()));
        excesses_.push_back(excess_of(size() - 1));
        return size() - 1;
    }
    std::uint32_t add(const MonomialList& monomials) {
        std::vector<Monomial> inserted;
        for (std::size_t i = 0; i < monomials.size(); ++i) {
            inserted.push_back(table_.insert(monomials[i]));
        }
        return add(inserted);
    }

    /// Sets the last variable to 1 in every polynomial.
    void dehomogenize() {
        std::vector<Monomial> plain;
        std::vector<Exponent> exponents;
        for (std::uint32_t i = 0, count = static_cast<std::uint32_t>(table_.size()); i < count;
             ++i) {
            exponents.assign(table_[Monomial{i}].begin(), table_[Monomial{i}].end());
            exponents.back() = 0;
            plain.push_back(table_.insert(exponents));
        }
        for (Monomial& term : terms_) {
            term = plain[index(term)];
        }
        packing_.reset();
        std::ranges::transform(indices(size()), excesses_.begin(),
                               [&](std::uint32_t i) { return excess_of(i); });
    }

    /// The leads of `polynomials`, arranged so that a search finds the shortest divisor.
    [[nodiscard]] DivisorIndex reducers(std::vector<std::uint32_t> polynomials) const {
        std::ranges::stable_sort(polynomials, {},
                                 [&](std::uint32_t i) { return (*this)[i].size(); });
        DivisorIndex leads(table_.variables());
        for (const std::uint32_t i : polynomials) {
            leads.add(lead(i), i);
        }
        return leads;
    }

private:
    [[nodiscard]] std::uint32_t excess_of(std::uint32_t polynomial) const {
        const std::span<const Monomial> terms = (*this)[polynomial];
        std::uint64_t highest = 0;
        for (const Monomial m : terms) {
            highest = std::max(highest, table_.degree(m));
        }
        return terms.empty() ? 0 : static_cast<std::uint32_t>(highest - table_.degree(terms[0]));
    }

    MonomialTable table_;
    std::vector<Monomial> terms_;
    std::vector<std::uint32_t> starts_{0};
    std::vector<std::uint32_t> excesses_;
    mutable std::shared_ptr<const Packing> packing_;
    mutable std::optional<Ordering> packed_ordering_;
    mutable std::vector<Packing::Word> keys_;
    mutable std::vector<bool> has_key_;
    mutable std::size_t packed_terms_ = 0;
};

}  // namespace gbmod::detail
