#include "lib/support/integers.hpp"

#include "lib/support/flint.hpp"

namespace gbmod::detail {

bool is_prime(std::uint64_t n) {
    // n_is_prime fills a table of all primes below a small n. This test needs none, and has no
    // exception below 2^64.
    const mpz_class value(n);
    constexpr std::uint64_t tabulated = 1U << 21U;
    return n < tabulated ? mpz_probab_prime_p(value.get_mpz_t(), 25) != 0 : n_is_prime(n) != 0;
}

std::uint64_t inverse_modulo(const mpz_class& n, std::uint64_t prime) {
    return n_invmod(residue(n, prime), prime);
}

}  // namespace gbmod::detail
