// For the tests that call the prover's parts.
#pragma once

#include <unistd.h>

#include <filesystem>

#include "lib/polynomial/unwrap.hpp"
#include "lifting/stages/context.hpp"
#include "tests/support/helpers.hpp"

namespace gbmod::test {

struct Bench {
    detail::Monitor monitor{{.seed = 1}};
    detail::Context context{monitor};
};

struct TemporaryFile {
    std::string path =
        std::filesystem::temp_directory_path() / ("gbmod-test-" + std::to_string(getpid()));
    ~TemporaryFile() { std::filesystem::remove(path); }
};

/// The product of the first primes that the prover itself uses.
inline mpz_class prover_primes(int count) {
    mpz_class product = 1;
    for (mpz_class prime = 1U << 30U; count > 0; --count) {
        mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t());
        product *= prime;
    }
    return product;
}

inline detail::System basis_of(const Ideal& ideal) {
    return detail::system_of(RationalEngine().basis(ideal).ideal());
}

}  // namespace gbmod::test
