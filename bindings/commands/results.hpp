// The steps of some commands that lie between the library and any printing. Python shares them.
#pragma once

#include <gbmod/gbmod.hpp>

namespace gbmod::commands {

/// In the parameters.
Polynomial leading_coefficient(const Polynomial& f);

/// Of the polynomial over `divisor`, which is in the parameters.
std::vector<Fraction> cofactor_fractions(const Cofactors& cofactors, const Polynomial& divisor);

/// The iterated resultants that are free of those variables; without any, the whole reduced system.
Ideal by_resultants(const Ideal& ideal, std::vector<std::string> gone);

/// From `*`, from names that may be permuted at will, or from cycles in parentheses.
std::vector<Permutation> symmetries_from(const std::string& text, const Ideal& ideal);

}  // namespace gbmod::commands
