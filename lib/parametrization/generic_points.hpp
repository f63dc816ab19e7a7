// Parametrizations over Q(parameters).
#pragma once

#include <gbmod/engine.hpp>

#include "lib/polynomial/integer_polynomial.hpp"

namespace gbmod::detail {

/// From a list as for Points::from_list, in the variables, t and the parameters.
Parametrization generic_from_list(const System& list, const Polynomial& form, Status status);

/// From a lex basis with one more variable, the last, which equals the form. Nothing unless that
/// has a squarefree eliminant of the full degree.
std::optional<Parametrization> generic_from_shape(const Basis& lex, const Polynomial& form);

/// The points' equations, with t as the first variable.
Ideal equations_of(const Parametrization& points);

}  // namespace gbmod::detail
