#pragma once

#include <gmpxx.h>

#include <bit>
#include <cstddef>
#include <cstdint>

namespace gbmod::detail {

/// The length of |n| in bits; 1 for zero.
inline std::size_t bits(const mpz_class& n) {
    const std::size_t size = mpz_size(n.get_mpz_t());
    return size == 0 ? 1 : 64 * (size - 1) + std::bit_width(n.get_mpz_t()->_mp_d[size - 1]);
}

/// From 0 to prime - 1, whatever the sign of n.
inline std::uint64_t residue(const mpz_class& n, std::uint64_t prime) {
    return mpz_fdiv_ui(n.get_mpz_t(), prime);
}

inline void divide_exactly(mpz_class& n, const mpz_class& divisor) {
    mpz_divexact(n.get_mpz_t(), n.get_mpz_t(), divisor.get_mpz_t());
}

inline mpz_class exact_quotient(mpz_class n, const mpz_class& divisor) {
    divide_exactly(n, divisor);
    return n;
}

/// The gcd of `start` and all of `numbers`.
template <class Range>
mpz_class common_divisor(const Range& numbers, mpz_class start = 0) {
    for (const mpz_class& n : numbers) {
        if (start == 1) {
            break;
        }
        if (start == 0 || mpz_divisible_p(n.get_mpz_t(), start.get_mpz_t()) == 0) {
            mpz_gcd(start.get_mpz_t(), start.get_mpz_t(), n.get_mpz_t());
        }
    }
    return abs(start);
}

/// Divides `numbers` by their greatest common divisor with `start`, and returns it.
template <class Range>
mpz_class remove_common_divisor(Range& numbers, const mpz_class& start = 0) {
    mpz_class divisor = common_divisor(numbers, start);
    if (divisor > 1) {
        for (mpz_class& n : numbers) {
            divide_exactly(n, divisor);
        }
    }
    return divisor;
}

bool is_prime(std::uint64_t n);

/// n must not be a multiple of the prime.
std::uint64_t inverse_modulo(const mpz_class& n, std::uint64_t prime);

}  // namespace gbmod::detail
