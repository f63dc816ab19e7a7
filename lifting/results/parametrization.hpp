// Parametrizations and their quotients, lifted. There is one way to each, so nothing is chosen.
#pragma once

#include "lib/polynomial/integer_parametrization.hpp"
#include "lifting/planner/route.hpp"

namespace gbmod::detail {

/// The parametrization by `form`, as parametrize lists it, or nothing as there. `known` is the
/// basis of the generators, as for Quotient.
std::optional<System> parametrization_over_q(Context& context, const System& generators,
                                             const KnownBasis& known,
                                             const std::vector<std::int64_t>& form);

/// Whether the form parametrizes the generators, a finite system, at random values of the
/// parameters.
bool separates_generically(Context& context, const System& generators, Coefficients field,
                           const std::vector<std::int64_t>& form);
/// The same list over the field of the parameters, for a form that separates. Nothing if its
/// degrees are too high to interpolate.
std::optional<System> generic_parametrization(Context& context, const System& generators,
                                              Coefficients field,
                                              const std::vector<std::int64_t>& form);

/// The answer to the task.
System quotients_over_q(Context& context, const UnivariateQuotients& task);

}  // namespace gbmod::detail
