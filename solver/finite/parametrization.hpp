// The points of a finite set as the roots of one polynomial (after Rouillier, "Solving
// zero-dimensional systems through the rational univariate representation").
#pragma once

#include "lib/polynomial/integer_parametrization.hpp"
#include "solver/finite/finite_set.hpp"

namespace gbmod::detail {

/// As Engine::parametrization.
Parametrization parametrization(Computation& work, const Ideal& ideal);
/// By the first of the candidate forms that serves.
Parametrization parametrize(Computation& work, FiniteSet set);
/// Of a set with a point. Nothing if the form does not separate, if a set over Q is not radical,
/// and on rare occasions by bad luck.
std::optional<Parametrization> parametrize_by(Computation& work, const FiniteSet& set,
                                              const Polynomial& form);

/// The linear form with a weight for each variable.
Polynomial as_polynomial(std::span<const std::int64_t> weights, const Ring& ring);

/// The two forms of one over Q without parameters.
IntegerParametrization in_integers(const Parametrization& points);
Parametrization with_form(const Computation& work, const IntegerParametrization& points,
                          const Polynomial& form);

/// The points' equations, with t as the first variable.
Ideal equations_of(const Parametrization& points);

}  // namespace gbmod::detail
