#pragma once

#include <gbmod/algebraic.hpp>

#include "lib/polynomial/ring_parts.hpp"

namespace gbmod::detail {

/// As a root is written. Indices above 2 take the form of a power.
std::string root_name(const Fraction& radicand, unsigned index);

/// Whether it is free of variables, parameters and the numbers that adjoin() brought.
bool is_definite_number(const Polynomial& f);

/// The ring extended by what it lacks of the algebraic numbers of `other`.
Ring with_numbers_of(const Ring& ring, const Ring& other);
/// As Polynomial::in, into such a ring, which can have other names for f's radicals.
Polynomial in_numbers_of(const Polynomial& f, const Ring& ring);

}  // namespace gbmod::detail
