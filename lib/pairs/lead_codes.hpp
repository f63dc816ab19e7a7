// Leading monomials as sets of bits, on which the criteria are a few word operations.
//
// There is a bit for each variable and each positive exponent that it has in some lead, and a lead
// has the bits of all the powers that divide it. Among leads and their lcms, the lcm is then the
// union, divisibility is inclusion, and coprime means disjoint.
#pragma once

#include "lib/monomial/exponents.hpp"

namespace gbmod::detail {

class LeadCodes {
public:
    using Word = std::uint64_t;

    explicit LeadCodes(std::size_t variables) : powers_(variables) {}

    [[nodiscard]] std::size_t words() const { return words_; }
    /// Valid until the next is added.
    const Word* operator[](std::size_t i) const { return &codes_[i * words_]; }

    static bool is_subset(const Word* a, const Word* b, std::size_t words) {
        Word extra = 0;
        for (std::size_t k = 0; k < words; ++k) {
            extra |= a[k] & ~b[k];
        }
        return extra == 0;
    }
    [[nodiscard]] bool divides(std::size_t a, std::size_t b) const {
        return is_subset((*this)[a], (*this)[b], words_);
    }

    /// Whether it shares no variable with any earlier one.
    [[nodiscard]] bool is_apart(std::size_t i) const { return apart_[i]; }

    /// It gets the next number.
    void add(Exponents lead) {
        codes_.resize(++size_ * words_);
        apart_.push_back(true);
        for (std::size_t v = 0; v < lead.size(); ++v) {
            std::vector<Power>& powers = powers_[v];
            if (lead[v] > 0 && !powers.empty()) {
                apart_.back() = false;
            }
            auto next = powers.begin();
            for (; next != powers.end() && next->exponent <= lead[v]; ++next) {
                set(size_ - 1, next->bit);
            }
            if (lead[v] > 0 && (next == powers.begin() || next[-1].exponent != lead[v])) {
                const std::size_t bit = new_bit();
                for (std::size_t i = 0; next != powers.end() && i < size_; ++i) {
                    if ((codes_[i * words_ + next->bit / 64] >> (next->bit % 64) & 1U) != 0) {
                        set(i, bit);
                    }
                }
                set(size_ - 1, bit);
                powers.insert(next, {lead[v], bit});
            }
        }
    }

private:
    struct Power {
        Exponent exponent;
        std::size_t bit;
    };

    void set(std::size_t i, std::size_t bit) {
        codes_[i * words_ + bit / 64] |= Word{1} << (bit % 64);
    }

    std::size_t new_bit() {
        if (bits_ == 64 * words_) {
            const std::size_t wider = words_ + 1 + words_ / 4;
            std::vector<Word> codes(size_ * wider);
            for (std::size_t i = 0; i < size_; ++i) {
                std::copy_n((*this)[i], words_, &codes[i * wider]);
            }
            codes_ = std::move(codes);
            words_ = wider;
        }
        return bits_++;
    }

    /// For each variable, ascending.
    std::vector<std::vector<Power>> powers_;
    std::size_t bits_ = 0;
    std::size_t words_ = 1;
    std::size_t size_ = 0;
    std::vector<Word> codes_;
    std::vector<bool> apart_;
};

}  // namespace gbmod::detail
