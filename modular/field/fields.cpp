#include "modular/field/fields.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>
#include <gbmod/error.hpp>
#include <limits>
#include <vector>

namespace gbmod::detail {

NarrowField::NarrowField(std::uint64_t prime, const Kernel& kernel) : kernel_(kernel) {
    const auto p = static_cast<std::uint32_t>(prime);
    modulus_.p = static_cast<std::int32_t>(p);
    // An odd number is its own inverse to 3 bits, and each Newton step doubles them.
    std::uint32_t inverse = p;
    for (int step = 0; step < 4; ++step) {
        inverse *= 2 - p * inverse;
    }
    modulus_.inverse = static_cast<std::int32_t>(inverse);
    const std::uint64_t one = (std::uint64_t{1} << 32U) % prime;
    modulus_.one = centre(static_cast<Element>(one));
    radix_ = centre(static_cast<Element>(one * one % prime));
    ceiling_ = static_cast<Sum>((std::uint64_t{3} << 61U) / prime * prime);
    const std::uint64_t room =
        std::numeric_limits<std::int64_t>::max() - (prime << 30U) - (std::uint64_t{1} << 32U);
    modulus_.run = static_cast<std::uint32_t>(
        std::min<std::uint64_t>(room / ((prime / 2) * (prime / 2)), 1U << 30U));
}

// The binary gcd, whose halvings are made up for at the end (Kaliski, "The Montgomery inverse and
// its applications"). With no division and no branch, it is faster than FLINT's.
NarrowField::Element NarrowField::inverse(Element a) const {
    if (a == 0) {
        throw Error("internal error: zero has no inverse");
    }
    // Throughout, s a = u 2^k and t a = v 2^k.
    int k = std::countr_zero(static_cast<std::uint32_t>(a));
    std::int64_t u = std::abs(a) >> k;
    std::int64_t v = modulus_.p;
    std::int64_t s = a < 0 ? -1 : 1;
    std::int64_t t = 0;
    while (u != v) {
        const std::int64_t gap = u - v;
        const int zeros = std::countr_zero(static_cast<std::uint64_t>(gap));
        const std::int64_t flip = gap >> 63;
        const std::int64_t spread = s - t;
        v += gap & flip;
        t = (t + (spread & flip)) * (std::int64_t{1} << zeros);
        u = ((gap ^ flip) - flip) >> zeros;
        s = (spread ^ flip) - flip;
        k += zeros;
    }
    Element result = centre(static_cast<Element>(s));
    for (const int shift : {32 - k / 2, 32 - (k + 1) / 2}) {
        result = multiply(shrink(result * (std::int64_t{1} << shift)), radix_);
    }
    return result;
}

WideField::WideField(std::uint64_t prime)
    : modulus_(modulus_of(prime)),
      word_(settle(Sum{1} << 64U)),
      wrap_(multiply(word_, word_)),
      word_quotient_(static_cast<Element>((Sum{word_} << 64U) / prime)),
      reciprocal_(~Element{0} / prime),
      // A folded sum is below 2^64 p.
      run_(prime >> 62U != 0
               ? 0
               : static_cast<std::size_t>(std::min<Sum>(
                     (~Sum{0} - (Sum{prime} << 64U)) / (Sum{prime} * prime), 1U << 30U))) {}

template <class NextTerm>
[[gnu::always_inline]] inline void WideField::accumulate(Element* out, std::size_t count,
                                                         NextTerm term) const {
    if (run_ == 0) {
        accumulate_with_carries(out, count, term);
        return;
    }
    std::array<Sum, strip> sums{};
    for (std::size_t i = 0;;) {
        for (const std::size_t end = i + std::min(run_, count - i); i < end; ++i) {
            const auto [row, coefficient] = term(i);
#pragma GCC unroll 4
            for (std::size_t k = 0; k < strip; ++k) {
                sums[k] += static_cast<Sum>(row[k]) * coefficient;
            }
        }
        if (i == count) {
            break;
        }
#pragma GCC unroll 4
        for (std::size_t k = 0; k < strip; ++k) {
            sums[k] = (sums[k] >> 64U) * word_ + static_cast<Element>(sums[k]);
        }
    }
    // Shoup's products bring each half below 2p. The minima are subtractions without a branch.
    const Element p = prime();
#pragma GCC unroll 4
    for (std::size_t k = 0; k < strip; ++k) {
        const auto high = static_cast<Element>(sums[k] >> 64U);
        const auto low = static_cast<Element>(sums[k]);
        const auto quotient = static_cast<Element>((Sum{high} * word_quotient_ >> 64U) +
                                                   (Sum{low} * reciprocal_ >> 64U));
        Element value = high * word_ + low - quotient * p;
        value = std::min(value, value - 2 * p);
        value = out[k] - std::min(value, value - p);
        out[k] = std::min(value, value + p);
    }
}

template <class NextTerm>
void WideField::accumulate_with_carries(Element* out, std::size_t count, NextTerm term) const {
    for (std::size_t at = 0; at < strip; at += 2) {
        std::array<Sum, 2> sums{};
        std::array<Element, 2> carries{};
        for (std::size_t i = 0; i < count; ++i) {
            const auto [row, coefficient] = term(i);
#pragma GCC unroll 2
            for (std::size_t k = 0; k < 2; ++k) {
                carries[k] += __builtin_add_overflow(
                                  sums[k], static_cast<Sum>(row[at + k]) * coefficient, &sums[k])
                                  ? 1
                                  : 0;
            }
        }
        for (std::size_t k = 0; k < 2; ++k) {
            Element sum = 0;
            NMOD_RED3(sum, carries[k], static_cast<Element>(sums[k] >> 64U),
                      static_cast<Element>(sums[k]), modulus_);
            out[at + k] = nmod_sub(out[at + k], sum, modulus_);
        }
    }
}

void WideField::subtract(const Combination<Element>& combination) const {
    const Combination<Element> c = combination;
    for (std::size_t at = 0; at < c.length; at += strip) {
        const Element* const part = c.matrix + at;
        accumulate(c.out + at, c.count, [&](std::size_t i) {
            return std::pair(part + c.rows[i] * c.stride, c.coefficients[i]);
        });
    }
}

// A product costs enough here to leave out each strip in which a reducer's multipliers are zero.
void WideField::eliminate(const Elimination<Element>& e) const {
    struct Term {
        const Element* row;
        Element coefficient;
    };
    constexpr std::size_t strips = 4;
    constexpr std::uint8_t known = 1U << strips;
    std::vector<std::uint8_t> busy_strips;
    std::vector<Term> terms;
    const std::uint16_t* sources = e.sources;
    for (const ColumnWork column : std::span(e.columns, e.column_count)) {
        // The sources of a column ascend.
        busy_strips.resize(
            std::max<std::size_t>(busy_strips.size(), sources[column.count - 1] + 1));
        terms.resize(std::max(terms.size(), strips * column.count));
        std::array<Term*, strips> ends{};
        for (std::size_t k = 0; k < strips; ++k) {
            ends[k] = &terms[k * column.count];
        }
        for (const std::uint16_t source : std::span(sources, column.count)) {
            const Element* const row = e.multipliers + source * e.stride;
            unsigned busy = busy_strips[source];
            if (busy == 0) [[unlikely]] {
                for (std::size_t j = 0; j < e.width; ++j) {
                    busy |= (row[j] != 0 ? 1U : 0U) << (j / strip);
                }
                busy_strips[source] = static_cast<std::uint8_t>(busy | known);
            }
            const Element* const coefficient = e.pool + e.cursors[source]++;
            __builtin_prefetch(coefficient + 8);
            const Term term{row, *coefficient};
#pragma GCC unroll 4
            for (std::size_t k = 0; k < strips; ++k) {
                *ends[k] = term;
                ends[k] += busy >> k & 1U;
            }
        }
        sources += column.count;
        for (std::size_t k = 0; k < strips; ++k) {
            if (const Term* const list = &terms[k * column.count]; ends[k] != list) {
                accumulate(e.block + column.slot * e.stride + k * strip,
                           static_cast<std::size_t>(ends[k] - list), [&](std::size_t i) {
                               return std::pair(list[i].row + k * strip, list[i].coefficient);
                           });
            }
        }
    }
}

}  // namespace gbmod::detail
