// Odd primes below 2^31, on the vector kernels.
#pragma once

#include <algorithm>
#include <bit>

#include "modular/field/field.hpp"

namespace gbmod::detail {

class NarrowField {
public:
    using Element = std::int32_t;

    static constexpr double dense_cost = 1;

    static bool suits(std::uint64_t prime) { return prime > 2 && prime < (1U << 31U); }
    NarrowField(std::uint64_t prime, const Kernel& kernel);

    [[nodiscard]] std::uint64_t prime() const { return static_cast<std::uint64_t>(modulus_.p); }
    static bool is_binary() { return false; }
    [[nodiscard]] std::size_t lanes() const { return kernel_.lanes; }

    [[nodiscard]] Element one() const { return modulus_.one; }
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

    [[nodiscard]] std::size_t random_bits() const { return std::bit_width(prime()) - 1; }
    /// Each from a set of just that many bits, which spares a multiplication.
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

}  // namespace gbmod::detail
