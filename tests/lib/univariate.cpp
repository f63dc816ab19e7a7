#include "lib/numeric/digit_planes.hpp"
#include "lib/numeric/roots.hpp"
#include "lib/polynomial/univariate_factors.hpp"
#include "tests/support/catch.hpp"

#include <flint/fmpz_poly_factor.h>

namespace gbmod::test::univariate {

using detail::IntegerUnivariate;

mpz_class random_integer(Random& random, std::uint64_t words) {
    mpz_class n = random.below(9);
    while (words-- > 0) {
        n = (n << 60) + random.below(1ULL << 60U);
    }
    return random.below(2) == 0 ? n : -n;
}

TEST_CASE("short liftings find the factors that FLINT finds", "[univariate]") {
    Random random(13);
    for (int round = 0; round < rounds(8); ++round) {
        IntegerUnivariate f;
        fmpz_poly_one(f.get());
        for (std::uint64_t k = 1 + random.below(4); k-- > 0;) {
            IntegerUnivariate g;
            const std::uint64_t words = k < random.below(3) ? 12 : 0;
            const auto degree = static_cast<slong>(1 + random.below(words > 0 ? 60 : 12));
            for (slong i = 0; i <= degree; ++i) {
                const mpz_class c = 2 * random_integer(random, words) + 1;
                fmpz_poly_set_coeff_fmpz(g.get(), i, detail::FlintInteger(c).get());
            }
            fmpz_poly_mul(f.get(), f.get(), g.get());
        }
        if (fmpz_poly_is_squarefree(f.get()) == 0) {
            continue;
        }
        const std::vector<IntegerUnivariate> found = detail::irreducible_factors(f);
        fmpz_poly_factor_struct expected;
        fmpz_poly_factor_init(&expected);
        fmpz_poly_factor(&expected, f.get());
        CHECK(std::ssize(found) == expected.num);
        for (const IntegerUnivariate& g : found) {
            CHECK(std::any_of(expected.p, expected.p + expected.num,
                              [&](const auto& h) { return fmpz_poly_equal(&h, g.get()) != 0; }));
        }
        fmpz_poly_factor_clear(&expected);
    }
}

void compare_with_arb(const IntegerUnivariate& f) {
    using namespace detail;
    const Monitor monitor({});
    // Arb's balls are apart too, and at this accuracy none is near another root.
    constexpr slong bits = 600;
    std::vector<Ball> expected(static_cast<std::size_t>(f.degree()));
    arb_fmpz_poly_complex_roots(expected[0].get(), f.get(), 0, bits);
    std::erase_if(expected, [](const Ball& z) { return arb_is_negative(z.im()) != 0; });
    Roots roots(f, monitor);
    std::vector<Ball> found;
    for (std::size_t i = 0; i < roots.find_all(); ++i) {
        found.push_back(roots.enclose(i, bits));
        CHECK(acb_rel_accuracy_bits(found.back().get()) >= bits);
    }
    CHECK(found.size() == expected.size());
    for (const Ball& z : expected) {
        CHECK(std::ranges::count_if(found, [&](const Ball& w) {
                  return acb_overlaps(z.get(), w.get()) != 0 && z.is_real() == w.is_real();
              }) == 1);
    }
}

TEST_CASE("estimates that leave for distant roots are not called back", "[univariate]") {
    IntegerUnivariate f;
    fmpz_poly_set_str(f.get(), "1  -2361183241434822606848");
    for (const char* const coefficients :
         {"3  3 11 5", "3  3 -15 7", "3  5 13 1030844572427895531", "3  1 3 1089643293991102937",
          "3  5 -9 1", "3  5 -9 1", "3  -20627215302645456869 -9 7",
          "3  -20627215302645456869 -9 7"}) {
        IntegerUnivariate g;
        REQUIRE(fmpz_poly_set_str(g.get(), coefficients) == 0);
        f = f * g;
    }
    fmpz_add_ui(f.get()->coeffs, f.get()->coeffs, 1);
    compare_with_arb(f);
}

TEST_CASE("the roots on and above the axis are those that Arb finds", "[univariate]") {
    using namespace detail;
    Random random(14);
    int compared = 0;
    for (int round = 0; round < rounds(12); ++round) {
        // Nearly a product of factors with repeats, so that its roots cluster.
        IntegerUnivariate f;
        fmpz_poly_one(f.get());
        for (std::uint64_t count = 1 + random.below(6); count > 0; --count) {
            IntegerUnivariate g;
            for (slong k = 0; k < 3; ++k) {
                const mpz_class c = 2 * random_integer(random, random.below(8) / 7) + 1;
                fmpz_poly_set_coeff_fmpz(g.get(), k, FlintInteger(c).get());
            }
            f = random.below(2) == 0 ? f * g : f * g * g;
        }
        f = mpz_class(mpz_class(1) << (3 + random.below(round % 16 == 0 ? 300 : 90))) * f;
        fmpz_add_ui(f.get()->coeffs, f.get()->coeffs, 1);
        if (fmpz_poly_is_squarefree(f.get()) == 0 || irreducible_factors(f).size() != 1) {
            continue;
        }
        compare_with_arb(f);
        ++compared;
    }
    CHECK(2 * compared > rounds(12));
}

TEST_CASE("sums without carries are sums", "[univariate]") {
    Random random(17);
    for (int round = 0; round < rounds(10); ++round) {
        std::vector<mpz_class> numbers(60);
        std::ranges::generate(numbers, [&] { return random_integer(random, random.below(5)); });
        detail::DigitPlanes planes(numbers);
        for (std::size_t count = numbers.size(), level = 1; count-- > 1; ++level) {
            planes.add_neighbours(count);
            const bool halves = level % detail::DigitPlanes::levels == 0;
            if (halves) {
                planes.halve(count);
            }
            for (std::size_t i = 0; i < count; ++i) {
                numbers[i] =
                    (numbers[i] + numbers[i + 1]) >> (halves ? detail::DigitPlanes::levels : 0);
            }
            REQUIRE(planes[0] == numbers[0]);
        }
    }
}

}  // namespace gbmod::test::univariate
