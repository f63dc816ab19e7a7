#include "lib/support/integers.hpp"
#include "lifting/reconstruction/lattice.hpp"
#include "tests/support/catch.hpp"

namespace gbmod::test::numbers {

using namespace detail;

TEST_CASE("both ways of Chinese remaindering agree", "[numbers]") {
    gmp_randclass source(gmp_randinit_default);
    std::vector<std::uint64_t> primes{2, 3, 2147483647};
    for (const std::size_t count : {3, 4, 9, 64, 401}) {
        while (primes.size() < count) {
            primes.push_back(n_nextprime(primes.size() == 3 ? 1U << 29U : primes.back(), 1));
        }
        const Crt crt(primes);
        const mpz_class factor = source.get_z_bits(100);
        std::vector<mpz_class> given{0, 1, -1};
        while (given.size() < 40) {
            given.emplace_back(source.get_z_range(crt.modulus()));
        }
        std::vector<mpz_class> found(given.size());
        ScaledCrt(crt, factor).combine(found, [&](std::size_t k, std::size_t j) {
            return residue(given[j], primes[k]);
        });
        for (std::size_t j = 0; j < given.size(); ++j) {
            CHECK(found[j] == centred(given[j] * factor, crt.modulus()));
        }
    }
}

TEST_CASE("a lattice finds a denominator early, and is not fooled by one fraction", "[numbers]") {
    gmp_randclass source(gmp_randinit_default);
    const mpz_class modulus = (mpz_class(1) << 1279) - 1;
    const mpz_class denominator = source.get_z_bits(1000);
    mpz_class inverse;
    mpz_invert(inverse.get_mpz_t(), denominator.get_mpz_t(), modulus.get_mpz_t());
    std::vector<mpz_class> unrelated;
    std::vector<mpz_class> multiples;
    for (int k = 1; k <= 5; ++k) {
        unrelated.emplace_back(source.get_z_bits(1000) * inverse % modulus);
        multiples.emplace_back(unrelated[0] * k % modulus);
    }
    CHECK(common_denominator(unrelated, modulus, 0, 24) == denominator);
    CHECK(!common_denominator(multiples, modulus, 0, 24));
}

TEST_CASE("integers of every length are written as GMP writes them", "[numbers]") {
    gmp_randclass source(gmp_randinit_default);
    const Ring ring({});
    mpz_class power = 1;
    for (unsigned digits = 0; digits < 700; ++digits, power *= 10) {
        for (const mpz_class& n :
             {power, mpz_class(1 - power), mpz_class(source.get_z_range(power))}) {
            CHECK(Polynomial(ring, n).to_string() == n.get_str());
        }
    }
}

}  // namespace gbmod::test::numbers
