#include "lib/polynomial/univariate_factors.hpp"

#include <flint/fmpq.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/nmod_poly_factor.h>

#include <bit>
#include <optional>

#include "lib/polynomial/residue_univariate.hpp"
#include "lib/support/deferred.hpp"
#include "lib/support/integers.hpp"

namespace gbmod::detail {
namespace {

using Factors = std::vector<IntegerUnivariate>;

/// Below this length of the coefficients, FLINT's lifting costs less than a few more primes.
constexpr slong long_coefficients = 800;
constexpr std::size_t most_patterns = 8;
/// All the subsets of so many factors modulo the prime are tried.
constexpr std::size_t most_small_factors = 12;

class FlintFactors {
public:
    FlintFactors() { fmpz_poly_factor_init(&value_); }
    FlintFactors(const FlintFactors&) = delete;
    FlintFactors& operator=(const FlintFactors&) = delete;
    ~FlintFactors() { fmpz_poly_factor_clear(&value_); }

    fmpz_poly_factor_struct* get() { return &value_; }
    [[nodiscard]] Factors list() const {
        Factors factors(static_cast<std::size_t>(value_.num));
        for (std::size_t i = 0; i < factors.size(); ++i) {
            fmpz_poly_primitive_part(factors[i].get(), value_.p + i);
        }
        return factors;
    }

private:
    fmpz_poly_factor_struct value_{};
};

void append_by_flint(Factors& factors, const IntegerUnivariate& f) {
    FlintFactors found;
    fmpz_poly_factor(found.get(), f.get());
    std::ranges::move(found.list(), std::back_inserter(factors));
}

/// Monic, at the next prime that keeps the degree and leaves it squarefree.
ResidueUnivariate next_image(const IntegerUnivariate& f, std::uint64_t& prime) {
    while (true) {
        ResidueUnivariate image(prime = n_nextprime(prime, 1));
        fmpz_poly_get_nmod_poly(image.get(), f.get());
        if (image.degree() == f.degree() && nmod_poly_is_squarefree(image.get()) != 0) {
            nmod_poly_make_monic(image.get(), image.get());
            return image;
        }
        prime += prime / 8;
    }
}

/// The irreducible factors of one degree, multiplied, with that degree.
using Pattern = std::vector<std::pair<ResidueUnivariate, slong>>;

Pattern pattern_of(const ResidueUnivariate& image) {
    nmod_poly_factor_struct found;
    nmod_poly_factor_init(&found);
    const Deferred clear([&] { nmod_poly_factor_clear(&found); });
    std::vector<slong> degrees(static_cast<std::size_t>(image.degree()) + 1);
    slong* const start = degrees.data();
    nmod_poly_factor_distinct_deg(&found, image.get(), &start);
    Pattern pattern;
    for (slong i = 0; i < found.num; ++i) {
        pattern.emplace_back(found.p[i], start[i]);
    }
    return pattern;
}

/// Whether the patterns leave no degree for a proper factor of g, which divides their polynomial.
bool is_evidently_irreducible(const IntegerUnivariate& g, const std::vector<Pattern>& patterns) {
    mpz_class possible = -1;
    for (const Pattern& pattern : patterns) {
        ResidueUnivariate image(pattern[0].first.modulus());
        fmpz_poly_get_nmod_poly(image.get(), g.get());
        mpz_class sums = 1;
        for (const auto& [product, degree] : pattern) {
            for (slong left = gcd(product, image).degree(); left > 0; left -= degree) {
                sums |= sums << static_cast<mp_bitcnt_t>(degree);
            }
        }
        possible &= sums;
    }
    return mpz_popcount(possible.get_mpz_t()) == 2;
}

/// The polynomial with short coefficients that is a multiple of the monic g, if there is one.
std::optional<IntegerUnivariate> short_multiple(IntegerUnivariate g, const mpz_class& modulus) {
    const FlintInteger big(modulus);
    FlintInteger top;
    FlintInteger bottom;
    for (slong k = 0; k < g.degree(); ++k) {
        fmpz_poly_scalar_mod_fmpz(g.get(), g.get(), big.get());
        if (_fmpq_reconstruct_fmpz(top.get(), bottom.get(), g.get()->coeffs + k, big.get()) == 0) {
            return std::nullopt;
        }
        fmpz_poly_scalar_mul_fmpz(g.get(), g.get(), bottom.get());
        if (2 * bits(g.coefficient(g.degree())) + 32 > bits(modulus)) {
            return std::nullopt;
        }
    }
    fmpz_poly_scalar_smod_fmpz(g.get(), g.get(), big.get());
    fmpz_poly_primitive_part(g.get(), g.get());
    return g;
}

/// Divides f by those of its factors that have short coefficients and a degree up to `most`, unless
/// the pattern has too many candidates. They need not be irreducible.
Factors peel(IntegerUnivariate& f, const Pattern& pattern, slong most, slong length) {
    const nmod_t modulus = pattern[0].first.modulus();
    std::vector<ResidueUnivariate> small;
    ResidueUnivariate rest(modulus);
    rest.set(0, 1);
    for (const auto& [product, degree] : pattern) {
        if (degree <= most) {
            std::ranges::move(product.irreducible_factors(), std::back_inserter(small));
        } else {
            rest = rest * product;
        }
    }
    if (small.empty() || small.size() > most_small_factors || rest.degree() == 0) {
        return {};
    }
    nmod_poly_factor_struct local;
    nmod_poly_factor_init(&local);
    const Deferred clear([&] { nmod_poly_factor_clear(&local); });
    for (const ResidueUnivariate& g : small) {
        nmod_poly_factor_insert(&local, g.get(), 1);
    }
    nmod_poly_factor_insert(&local, rest.get(), 1);
    const slong power = length / (std::bit_width(modulus.n) - 1);
    FlintFactors found;
    fmpz_poly_hensel_lift_once(found.get(), f.get(), &local, power);
    Factors lifted = found.list();
    std::erase_if(lifted, [&](const IntegerUnivariate& g) { return g.degree() == rest.degree(); });
    mpz_class big;
    mpz_ui_pow_ui(big.get_mpz_t(), modulus.n, static_cast<ulong>(power));

    Factors peeled;
    // A subset comes after all of its own.
    for (unsigned subset = 1, used = 0; subset < 1U << lifted.size(); ++subset) {
        IntegerUnivariate g(1);
        for (std::size_t i = 0; i < lifted.size() && (subset & used) == 0 && g.degree() <= most;
             ++i) {
            g = (subset >> i & 1U) != 0 ? g * lifted[i] : g;
        }
        const auto factor =
            g.degree() > 0 && g.degree() <= most ? short_multiple(g, big) : std::nullopt;
        if (factor && factor->divides(f)) {
            f = f.exact_quotient(*factor);
            peeled.push_back(*factor);
            used |= subset;
        }
    }
    return peeled;
}

}  // namespace

Factors irreducible_factors(const IntegerUnivariate& f) {
    Factors factors;
    IntegerUnivariate rest;
    fmpz_poly_primitive_part(rest.get(), f.get());
    const slong length = std::abs(fmpz_poly_max_bits(rest.get()));
    if (length >= long_coefficients && f.degree() >= 32) {
        std::uint64_t prime = 2;
        std::vector<Pattern> patterns{pattern_of(next_image(rest, prime))};
        for (const IntegerUnivariate& g : peel(rest, patterns[0], f.degree() / 16, length / 6)) {
            append_by_flint(factors, g);
        }
        // Factors of few degrees suggest a small Galois group, whose patterns prove nothing.
        for (const std::size_t most = patterns[0].size() > 3 ? most_patterns : 3;
             patterns.size() < most && !is_evidently_irreducible(rest, patterns);) {
            patterns.push_back(pattern_of(next_image(rest, prime)));
        }
        if (is_evidently_irreducible(rest, patterns)) {
            factors.push_back(std::move(rest));
            return factors;
        }
    }
    append_by_flint(factors, rest);
    return factors;
}

}  // namespace gbmod::detail
