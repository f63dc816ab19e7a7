// The steps of some commands that lie between the library and any printing. Python shares them.
#pragma once

#include <gbmod/gbmod.hpp>

namespace gbmod::commands {

/// In the parameters.
Polynomial leading_coefficient(const Polynomial& f);

/// Of the polynomial over `divisor`, which is in the parameters.
std::vector<Fraction> cofactor_fractions(const Cofactors& cofactors, const Polynomial& divisor);

/// The polynomial that a command takes, over a denominator that must be in the parameters.
Fraction as_operand(const Fraction& f);
/// In lowest terms. The divisor is in the parameters.
Fraction divided(const Fraction& f, const Polynomial& divisor);

/// For a system without a solution, if its coefficients look like decimals. Otherwise empty.
std::string note_on_rounding(const Ideal& unsolvable);
/// For `info`, if the order has weights. Otherwise empty.
std::string note_on_weights(const Ring& ring);

/// The iterated resultants that are free of those variables; without any, the whole reduced system.
Ideal by_resultants(const Ideal& ideal, std::vector<std::string> gone);

/// From `*`, from names that may be permuted at will, or from cycles in parentheses.
std::vector<Permutation> symmetries_from(const std::string& text, const Ideal& ideal);

}  // namespace gbmod::commands
