// Hilbert series of monomial ideals, by splitting on a pivot
// (Bigatti, "Computation of Hilbert-Poincaré series").
#pragma once

#include <gmpxx.h>

#include <map>
#include <optional>

#include "lib/monomial/exponents.hpp"

namespace gbmod::detail {

/// A polynomial in t: exponent to nonzero coefficient.
using HilbertNumerator = std::map<std::uint64_t, mpz_class>;

/// N such that N / prod (1 - t^weights[i]) is the Hilbert series of the quotient by `generators`.
HilbertNumerator hilbert_numerator(const MonomialList& generators,
                                   const std::vector<Exponent>& weights);

/// The same quotient in fewer variables: without those that are generators themselves. Each would
/// cost the numerator a factor 1 - t, and a system can have thousands.
struct EssentialPart {
    explicit EssentialPart(const MonomialList& all);

    /// The positions of the variables that stay.
    std::vector<std::size_t> variables;
    MonomialList generators;
};

/// The order of a nonzero numerator's zero at 1, and its value there once that zero is divided out.
std::pair<std::size_t, mpz_class> codimension_and_degree(const HilbertNumerator& numerator);
/// Of the quotient by generators that do not hold 1, in the total degree.
std::pair<int, mpz_class> dimension_and_degree(const MonomialList& generators);

/// Follows a monomial ideal as it grows, degree by degree, inside one whose series is known.
class HilbertGap {
public:
    HilbertGap(const HilbertNumerator& target, std::vector<Exponent> weights);

    void add(Exponents generator);
    /// The least degree in which monomials are missing, or nothing once the ideals are equal.
    [[nodiscard]] std::optional<std::uint64_t> degree() const;
    /// How many are missing in that degree.
    [[nodiscard]] const mpz_class& missing() const { return difference_.begin()->second; }

private:
    std::vector<Exponent> weights_;
    MonomialList generators_;
    HilbertNumerator difference_;
};

/// Whether a power of each variable is among them, so that finitely many monomials lie outside.
bool has_every_pure_power(const MonomialList& generators);

/// The number of monomials outside the ideal, or nothing if there are infinitely many.
std::optional<mpz_class> count_standard_monomials(const MonomialList& generators);

/// The monomials outside the ideal, of which there must be finitely many. 1 comes first, and each
/// after its divisors.
MonomialList standard_monomials(const MonomialList& generators);

}  // namespace gbmod::detail
