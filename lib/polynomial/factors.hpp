// Factors of polynomials, and polynomials seen in one of their variables. Parameters count as
// coefficients throughout.
#pragma once

#include <gbmod/polynomial.hpp>

#include "lib/polynomial/integer_univariate.hpp"

namespace gbmod::detail {

using Polynomials = std::vector<Polynomial>;

/// For each variable.
std::vector<Exponent> degrees(const Polynomial& f);
/// The positions of the variables that occur.
std::vector<std::size_t> occurring(const Polynomial& f);
inline bool is_constant(const Polynomial& f) {
    return occurring(f).empty();
}
bool has_parameters(const Polynomial& f);
/// The highest total degree of a term in the variables.
std::uint64_t degree_of(const Polynomial& f);

/// A total order in which low degrees and few terms come first.
bool simpler(const Polynomial& f, const Polynomial& g);

/// Roughly, in a meter's units.
double factoring_work(const Polynomial& f);
/// Of a nonzero f: distinct, canonical and not constant, the simplest first. Throws InputError if
/// it has too high a degree, or is in one variable over Q with more distinct roots than a
/// parametrization can have.
Polynomials irreducible_factors(const Polynomial& f);

/// The gcd of two nonzero polynomials, scaled as an element of a basis is.
Polynomial common_factor(const Polynomial& f, const Polynomial& g);
Polynomial derivative(const Polynomial& f, std::size_t variable);

Polynomial product(const Ring& ring, const Polynomials& factors);

/// The nonzero coefficients of the powers of a variable, by descending power.
std::vector<std::pair<Exponent, Polynomial>> powers_of(const Polynomial& f, std::size_t variable);
/// f with the variable set to numerator / denominator, times the denominator to f's degree in it.
Polynomial substitute(const Polynomial& f, std::size_t variable, const Polynomial& numerator,
                      const Polynomial& denominator);
/// f where `linear`, of degree 1 in the variable, vanishes; scaled as by substitute.
Polynomial on_zeros_of(const Polynomial& f, const Polynomial& linear, std::size_t variable);

}  // namespace gbmod::detail
