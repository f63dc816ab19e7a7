// From one quotient back to the sum of fractions that it was made of.
#pragma once

#include "lib/polynomial/factors.hpp"

namespace gbmod::detail {

/// The numerator over a product of powers of known factors.
struct PartialFraction {
    Polynomial numerator;
    std::vector<Exponent> powers;
};

/// Fractions whose sum is f times a nonzero coefficient. `factors` are the irreducible factors of
/// its denominator. Each fraction but the last has one of them below it, and the last holds all
/// that could not be split off at a cost in proportion to f's size. Empty if that is everything.
std::vector<PartialFraction> partial_fractions(const Fraction& f, const Polynomials& factors);

}  // namespace gbmod::detail
