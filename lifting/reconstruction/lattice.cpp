#include "lifting/reconstruction/lattice.hpp"

#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>

#include "lib/support/integers.hpp"

namespace gbmod::detail {

std::optional<mpz_class> common_denominator(const std::vector<mpz_class>& values,
                                            const mpz_class& modulus, std::size_t excess,
                                            std::size_t margin) {
    const slong size = std::ssize(values) + 1;
    fmpz_mat_struct lattice;
    fmpz_mat_init(&lattice, size, size);
    fmpz_setbit(fmpz_mat_entry(&lattice, 0, 0), excess);
    for (slong i = 1; i < size; ++i) {
        fmpz_set_mpz(fmpz_mat_entry(&lattice, 0, i), values[i - 1].get_mpz_t());
        fmpz_set_mpz(fmpz_mat_entry(&lattice, i, i), modulus.get_mpz_t());
    }
    fmpz_lll_struct settings;
    fmpz_lll_context_init(&settings, 0.75, 0.51, Z_BASIS, APPROX);
    fmpz_lll(&lattice, nullptr, &settings);
    const auto longest = [&](slong row) {
        mpz_class found = 0;
        for (slong j = 0; j < size; ++j) {
            found = std::max<mpz_class>(found, abs(to_mpz(fmpz_mat_entry(&lattice, row, j))));
        }
        return found;
    };
    // Values that depend on one another give short vectors too, but then more than one.
    const mpz_class denominator = abs(to_mpz(fmpz_mat_entry(&lattice, 0, 0))) >> excess;
    const bool alone = denominator != 0 && bits(longest(0)) + margin <= bits(longest(1));
    fmpz_mat_clear(&lattice);
    return alone ? std::optional(denominator) : std::nullopt;
}

double lattice_work(std::size_t count, std::size_t length) {
    const auto k = static_cast<double>(count);
    const auto n = static_cast<double>(length);
    return k * k * k * n * (60 + n / 500);
}

}  // namespace gbmod::detail
