// Prime fields. Everything above them is written once, for either. Element{} is zero.
#pragma once

#include <algorithm>
#include <bit>
#include <span>

#include "lib/support/flint.hpp"
#include "lib/support/random.hpp"
#include "modular/kernels/kernel.hpp"

namespace gbmod::detail {

/// Odd primes below 2^31, on the vector kernels.
class NarrowField {
public:
    using Element = std::int32_t;

    static bool suits(std::uint64_t prime) { return prime > 2 && prime < (1U << 31U); }
    NarrowField(std::uint64_t prime, const Kernel& kernel);

    [[nodiscard]] std::uint64_t prime() const { return static_cast<std::uint64_t>(modulus_.p); }
    [[nodiscard]] std::size_t lanes() const { return kernel_.lanes; }

    [[nodiscard]] Element one() const { return modulus_.one; }
    /// From and to the range 0 to p - 1.
    [[nodiscard]] Element element(std::uint64_t residue) const {
        return multiply(static_cast<Element>(residue), radix_);
    }
    [[nodiscard]] std::uint64_t residue(Element a) const {
        const Element plain = shrink(a);
        // The sign is random, so a branch on it would be mispredicted every other time.
        return static_cast<std::uint32_t>(plain + (plain >> 31 & modulus_.p));
    }
    [[nodiscard]] Element random(Random& source) const {
        return static_cast<Element>(source.below(prime())) - modulus_.p / 2;
    }

    /// Each from a set of 2^k elements, for the largest such k.
    void fill_random(std::span<Element> out, Random& source) const {
        const int shift = 33 - static_cast<int>(std::bit_width(prime()));
        for (std::size_t i = 0; i < out.size(); i += 2) {
            const std::uint64_t word = source.next();
            out[i] = static_cast<Element>(word) >> shift;
            out[std::min(i + 1, out.size() - 1)] = static_cast<Element>(word >> 32U) >> shift;
        }
    }

    static Element negative(Element a) { return -a; }
    [[nodiscard]] Element add(Element a, Element b) const { return centre(a + b); }
    [[nodiscard]] Element multiply(Element a, Element b) const {
        return centre(shrink(std::int64_t{a} * b));
    }
    [[nodiscard]] Element inverse(Element a) const;

    /// The sum of a[i] b[-i] for i < count.
    [[nodiscard]] Element convolve(const Element* a, const Element* b, std::size_t count) const {
        std::int64_t low = 0;
        std::int64_t high = 0;
        for (std::size_t i = 0; i < count; ++i) {
            const std::int64_t product = std::int64_t{a[i]} * *(b - i);
            low += product & 0xffffffff;
            high += product >> 32;
        }
        return add(centre(static_cast<Element>(high % modulus_.p)),
                   centre(shrink(low % modulus_.p)));
    }

    /// One entry of a sparse row under reduction, from 0 to 2^63.
    using Sum = std::int64_t;
    /// The function that takes `multiplier` times an element from a sum.
    [[nodiscard]] auto subtractor(Element multiplier) const {
        const std::int64_t p = modulus_.p;
        return [p, ceiling = ceiling_, m = multiplier + (multiplier < 0 ? p : 0)](Sum& sum,
                                                                                  Element a) {
            const Sum less = sum - m * (a + p);
            sum = less + (less >> 63 & ceiling);
        };
    }
    [[nodiscard]] Element settle(Sum sum) const {
        return centre(shrink((sum >> 32) * modulus_.one + (sum & 0xffffffff)));
    }

    void subtract(const Combination<Element>& c) const { kernel_.subtract(modulus_, c); }
    void eliminate(const Elimination<Element>& e) const { kernel_.eliminate(modulus_, e); }

private:
    /// value / 2^32, at most p/2 + |value| / 2^32 in size.
    [[nodiscard]] Element shrink(std::int64_t value) const {
        const auto multiple = static_cast<std::int32_t>(
            static_cast<std::uint32_t>(value) * static_cast<std::uint32_t>(modulus_.inverse));
        return static_cast<Element>((value - std::int64_t{multiple} * modulus_.p) >> 32);
    }
    [[nodiscard]] Element centre(Element a) const {
        const Element half = modulus_.p / 2;
        return a - (a > half ? modulus_.p : 0) + (a < -half ? modulus_.p : 0);
    }

    Modulus modulus_{};
    /// The element 2^32.
    Element radix_ = 0;
    /// A multiple of p above any product of a subtractor.
    Sum ceiling_ = 0;
    const Kernel& kernel_;
};

/// Any prime below 2^64, in scalar arithmetic.
class WideField {
public:
    using Element = std::uint64_t;

    explicit WideField(std::uint64_t prime);

    [[nodiscard]] std::uint64_t prime() const { return modulus_.n; }
    /// Sums are formed one by one. Taking rows four at a time spreads the cost of indices.
    static std::size_t lanes() { return 4; }

    static Element one() { return 1; }
    static Element element(std::uint64_t residue) { return residue; }
    static std::uint64_t residue(Element a) { return a; }
    [[nodiscard]] Element random(Random& source) const { return source.below(prime()); }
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

    /// As in NarrowField. What overflows is put back.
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

/// Calls `action` with the faster field that suits the prime.
template <class Action>
auto with_field(std::uint64_t prime, const Kernel& kernel, Action action) {
    return NarrowField::suits(prime) ? action(NarrowField(prime, kernel))
                                     : action(WideField(prime));
}

}  // namespace gbmod::detail
