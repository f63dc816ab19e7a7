// Bases and parametrizations over Q, by the best route, and proved if the options ask for that.
#pragma once

#include "lib/solve/points.hpp"
#include "lifting/loop/context.hpp"

namespace gbmod::detail {

/// A reduced basis, with its terms in `ordering`.
struct KnownBasis {
    const System& polynomials;
    Ordering ordering;
};

/// The reduced basis of the generators, whose terms are in `target`. `known`, if not null, is a
/// basis of their ideal, and is taken on trust.
System basis_over_q(Context& context, const System& generators, const KnownBasis* known,
                    const Ordering& target);

/// The parametrization by `form`, as parametrize lists it, or nothing as there. `known` is the
/// basis of the generators, as for Quotient.
std::optional<System> parametrization_over_q(Context& context, const System& generators,
                                             const KnownBasis& known,
                                             const std::vector<std::int64_t>& form);

/// The answer to the task.
System quotients_over_q(Context& context, const UnivariateQuotients& task);

}  // namespace gbmod::detail
