#pragma once

#include <vector>

#include "lib/support/flint.hpp"
#include "lib/support/integers.hpp"

namespace gbmod::detail {

/// Reduces many integers modulo one prime, as sums of limbs times tabulated powers of 2^64.
/// GMP would prepare the divisor anew for each.
class ResidueMap {
public:
    explicit ResidueMap(std::uint64_t prime)
        : modulus_(modulus_of(prime)), powers_{1, n_ll_mod_preinv(1, 0, prime, modulus_.ninv)} {}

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
        std::uint64_t value = 0;
        for (const std::uint64_t word :
             {static_cast<std::uint64_t>(sum >> 64U), static_cast<std::uint64_t>(sum)}) {
            const std::uint64_t high = value;
            NMOD_RED2(value, high, word, modulus_);
        }
        return sgn(n) < 0 ? nmod_neg(value, modulus_) : value;
    }

private:
    nmod_t modulus_;
    std::vector<std::uint64_t> powers_;
};

}  // namespace gbmod::detail
