#include "modular/field/wide.hpp"

#include <array>
#include <vector>

namespace gbmod::detail {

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
