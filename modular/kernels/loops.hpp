// The kernels' loops, written once over an instruction set.
//
// Each result is a long sum of products, held in registers as 64-bit lanes and reduced once. A
// vector of 32-bit elements feeds two such sums, for its even and its odd lanes. Nothing is stored
// until a sum is complete, so memory traffic is one load for each vector of products.
//
// An instruction set gives the vector types Wide, Unsigned and Narrow, and:
//   multiply(a, b)   the products of the low signed halves of the 64-bit lanes
//   load_odd(p)      a vector whose low halves are the odd elements at p
#pragma once

#include "modular/kernels/kernel.hpp"

namespace gbmod::detail {

template <class Isa>
class Loops {
public:
    static constexpr Kernel kernel(const char* name) { return {name, lanes, subtract, eliminate}; }

private:
    using Wide = typename Isa::Wide;
    using Unsigned = typename Isa::Unsigned;
    using Narrow = typename Isa::Narrow;
    static constexpr std::size_t lanes = sizeof(Narrow) / sizeof(std::int32_t);

    struct Term {
        const std::int32_t* row;
        std::int32_t coefficient;
    };

    static Wide load(const std::int32_t* at) {
        Wide value;
        __builtin_memcpy(&value, at, sizeof value);
        return value;
    }
    static Wide broadcast(std::int32_t value) { return __builtin_bit_cast(Wide, Narrow{} + value); }
    static Wide high(Wide value) {
        return __builtin_bit_cast(Wide, __builtin_bit_cast(Unsigned, value) >> 32U);
    }

    /// The same residue, at most 2^30 * p + 2^32 in size.
    static Wide fold(Wide sum, const Modulus& m) {
        return Isa::multiply(high(sum), broadcast(m.one)) + (sum & 0xffffffffLL);
    }

    /// -sum / 2^32 in the high half, at most 3p/4 + 1 in size; zero in the low half.
    static Wide negated_quotient(Wide folded, const Modulus& m) {
        return Isa::multiply(Isa::multiply(folded, broadcast(m.inverse)), broadcast(m.p)) - folded;
    }

    static void store(std::int32_t* out, Wide even, Wide odd, const Modulus& m) {
        auto value =
            __builtin_bit_cast(Narrow, high(negated_quotient(even, m)) | negated_quotient(odd, m));
        const std::int32_t half = m.p / 2;
        value = value - ((value > half) & m.p) + ((value < -half) & m.p);
        __builtin_memcpy(out, &value, sizeof value);
    }

    /// Subtracts `count` terms, which `term(i)` gives in turn, from `Vectors` vectors at `out`.
    template <std::size_t Vectors, class NextTerm>
    [[gnu::always_inline]] static void accumulate(const Modulus& m, std::int32_t* out,
                                                  std::size_t count, NextTerm term) {
        // NOLINTBEGIN(modernize-avoid-c-arrays): std::array would be shared between the builds.
        Wide even[Vectors];
        Wide odd[Vectors];
        // NOLINTEND(modernize-avoid-c-arrays)
#pragma GCC unroll 4
        for (std::size_t k = 0; k < Vectors; ++k) {
            even[k] = Isa::multiply(load(out + k * lanes), broadcast(-m.one));
            odd[k] = Isa::multiply(Isa::load_odd(out + k * lanes), broadcast(-m.one));
        }
        std::size_t i = 0;
        do {
            for (const std::size_t end = count - i > m.run ? i + m.run : count; i < end; ++i) {
                const Term next = term(i);
                const Wide coefficient = broadcast(next.coefficient);
#pragma GCC unroll 4
                for (std::size_t k = 0; k < Vectors; ++k) {
                    even[k] += Isa::multiply(load(next.row + k * lanes), coefficient);
                    odd[k] += Isa::multiply(Isa::load_odd(next.row + k * lanes), coefficient);
                }
            }
#pragma GCC unroll 4
            for (std::size_t k = 0; k < Vectors; ++k) {
                even[k] = fold(even[k], m);
                odd[k] = fold(odd[k], m);
            }
        } while (i < count);
#pragma GCC unroll 4
        for (std::size_t k = 0; k < Vectors; ++k) {
            store(out + k * lanes, even[k], odd[k], m);
        }
    }

    template <std::size_t Vectors>
    static void subtract_strips(const Modulus m, const Combination<std::int32_t> c,
                                std::size_t& at) {
        for (; at + Vectors * lanes <= c.length; at += Vectors * lanes) {
            const std::int32_t* const strip = c.matrix + at;
            accumulate<Vectors>(m, c.out + at, c.count, [&](std::size_t i) {
                return Term{strip + c.rows[i] * c.stride, c.coefficients[i]};
            });
        }
    }

    static void subtract(const Modulus& m, const Combination<std::int32_t>& c) {
        std::size_t at = 0;
        if (c.length == lanes) {
            return subtract_strips<1>(m, c, at);
        }
        if (c.length == 2 * lanes) {
            return subtract_strips<2>(m, c, at);
        }
        subtract_strips<4>(m, c, at);
        subtract_strips<3>(m, c, at);
        subtract_strips<2>(m, c, at);
        subtract_strips<1>(m, c, at);
    }

    template <std::size_t Vectors>
    static void eliminate_block(const Modulus m, const Elimination<std::int32_t> e) {
        const std::uint16_t* sources = e.sources;
        for (std::size_t j = 0; j < e.column_count; ++j) {
            const ColumnWork column = e.columns[j];
            accumulate<Vectors>(
                m, e.block + column.slot * e.stride, column.count, [&](std::size_t i) {
                    const std::size_t source = sources[i];
                    const std::int32_t* const coefficient = e.pool + e.cursors[source]++;
                    // The processor cannot follow so many streams by itself.
                    __builtin_prefetch(coefficient + 16);
                    return Term{e.multipliers + source * e.stride, *coefficient};
                });
            sources += column.count;
        }
    }

    static void eliminate(const Modulus& m, const Elimination<std::int32_t>& e) {
        switch (e.width / lanes) {
            case 1:
                return eliminate_block<1>(m, e);
            case 2:
                return eliminate_block<2>(m, e);
            case 3:
                return eliminate_block<3>(m, e);
            default:
                return eliminate_block<4>(m, e);
        }
    }
};

}  // namespace gbmod::detail
