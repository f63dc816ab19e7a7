// Any prime below 2^64, in scalar arithmetic.
#pragma once

#include <algorithm>
#include <bit>

#include "lib/support/flint.hpp"
#include "modular/field/field.hpp"

namespace gbmod::detail {

class WideField {
public:
    using Element = std::uint64_t;

    /// The dense form has no vectors here, and the sparse form has none in any field.
    static constexpr double dense_cost = 3;

    static bool suits(std::uint64_t /*prime*/) { return true; }
    explicit WideField(std::uint64_t prime);
    WideField(std::uint64_t prime, const Kernel& /*kernel*/) : WideField(prime) {}

    [[nodiscard]] std::uint64_t prime() const { return modulus_.n; }
    [[nodiscard]] bool is_binary() const { return prime() == 2; }
    /// Sums are formed one by one. Taking rows four at a time spreads the cost of indices.
    static std::size_t lanes() { return 4; }

    static Element one() { return 1; }
    static Element element(std::uint64_t residue) { return residue; }
    static std::uint64_t residue(Element a) { return a; }
    [[nodiscard]] Element random(Random& source) const { return source.below(prime()); }
    [[nodiscard]] std::size_t random_bits() const { return std::bit_width(prime()) - 1; }
    void fill_random(std::span<Element> out, Random& source) const {
        std::ranges::generate(out, [&] { return random(source); });
    }

    [[nodiscard]] Element negative(Element a) const { return nmod_neg(a, modulus_); }
    [[nodiscard]] Element add(Element a, Element b) const { return nmod_add(a, b, modulus_); }
    [[nodiscard]] Element multiply(Element a, Element b) const { return nmod_mul(a, b, modulus_); }
    [[nodiscard]] Element inverse(Element a) const { return n_invmod(a, prime()); }

    [[nodiscard]] Element convolve(const Element* a, const Element* b, std::size_t count) const {
        Element sum = 0;
        for (std::size_t i = 0; i < count; ++i) {
            sum = add(sum, multiply(a[i], *(b - i)));
        }
        return sum;
    }

    /// What overflows is put back.
    using Sum = __uint128_t;
    [[nodiscard]] auto subtractor(Element multiplier) const {
        return [wrap = wrap_, m = negative(multiplier)](Sum& sum, Element a) {
            if (__builtin_add_overflow(sum, static_cast<Sum>(m) * a, &sum)) [[unlikely]] {
                sum += wrap;
            }
        };
    }
    [[nodiscard]] Element settle(Sum sum) const {
        return n_ll_mod_preinv(static_cast<Element>(sum >> 64U), static_cast<Element>(sum),
                               modulus_.n, modulus_.ninv);
    }

    void subtract(const Combination<Element>& c) const;
    void eliminate(const Elimination<Element>& e) const;

private:
    static constexpr std::size_t strip = 4;

    /// Subtracts `count` terms, each a row and its coefficient, from one strip.
    template <class NextTerm>
    void accumulate(Element* out, std::size_t count, NextTerm term) const;
    template <class NextTerm>
    void accumulate_with_carries(Element* out, std::size_t count, NextTerm term) const;

    nmod_t modulus_;
    /// 2^64 and 2^128.
    Element word_;
    Element wrap_;
    /// 2^64 times the first of those over p, and 2^64 over p.
    Element word_quotient_;
    Element reciprocal_;
    /// How many products can be added to a folded sum; 0 from 2^62 on, where carries are counted.
    std::size_t run_;
};

}  // namespace gbmod::detail
