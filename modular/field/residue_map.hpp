#pragma once

#include <algorithm>
#include <vector>

#include "lib/support/flint.hpp"
#include "lib/support/integers.hpp"

namespace gbmod::detail {

/// Reduces many integers modulo one prime, as sums of limbs times tabulated powers of 2^64.
/// GMP would prepare the divisor anew for each.
class ResidueMap {
public:
    explicit ResidueMap(std::uint64_t prime)
        : modulus_(modulus_of(prime)),
          powers_{1, n_ll_mod_preinv(1, 0, prime, modulus_.ninv)},
          half_word_((std::uint64_t{1} << 32U) % prime),
          reciprocal_(~std::uint64_t{0} / prime) {}

    [[nodiscard]] const nmod_t& modulus() const { return modulus_; }

    std::uint64_t operator()(const mpz_class& n) {
        // With a short prime, 2^32 products fit the sum.
        if (modulus_.n >> 32U != 0) {
            return residue(n, modulus_.n);
        }
        const std::size_t size = mpz_size(n.get_mpz_t());
        while (powers_.size() < size) {
            powers_.push_back(nmod_mul(powers_.back(), powers_[1], modulus_));
        }
        __uint128_t sum = 0;
        for (std::size_t i = 0; i < size; ++i) {
            sum += static_cast<__uint128_t>(n.get_mpz_t()->_mp_d[i]) * powers_[i];
        }
        const auto high = static_cast<std::uint64_t>(sum >> 64U);
        const auto low = static_cast<std::uint64_t>(sum);
        // Below 2^31, the three parts fit one word.
        const std::uint64_t value =
            modulus_.n >> 31U == 0 && high >> 32U == 0
                ? reduced(high * powers_[1] + (low >> 32U) * half_word_ + (low & 0xffffffffU))
                : reduced(reduced(high) * powers_[1] + reduced(low));
        return sgn(n) < 0 ? nmod_neg(value, modulus_) : value;
    }

    [[nodiscard]] std::uint64_t multiply(std::uint64_t a, std::uint64_t b) const {
        return modulus_.n >> 32U != 0 ? nmod_mul(a, b, modulus_) : reduced(a * b);
    }

private:
    /// By Barrett's method, for a short prime.
    [[nodiscard]] std::uint64_t reduced(std::uint64_t n) const {
        n -= static_cast<std::uint64_t>(static_cast<__uint128_t>(n) * reciprocal_ >> 64U) *
             modulus_.n;
        return std::min(n, n - modulus_.n);
    }

    nmod_t modulus_;
    std::vector<std::uint64_t> powers_;
    std::uint64_t half_word_;
    std::uint64_t reciprocal_;
};

}  // namespace gbmod::detail
