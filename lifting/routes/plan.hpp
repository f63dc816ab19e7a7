// The choice of a route to an order, made by racing the routes at one prime.
#pragma once

#include "lifting/loop/lift.hpp"

namespace gbmod::detail {

struct Plan {
    enum class Kind {
        /// F4 in the target order.
        direct,
        /// The grevlex basis, homogenized, then F4 driven by its Hilbert series.
        hilbert,
        /// The grevlex basis alone, which is finite, and for linear algebra to convert.
        graded,
    };

    Kind kind;
    Recipe recipe;
    Learnt learnt;
    /// Whether a sketch was relied on.
    bool guessed;
};

/// `source`, if given, is an order in which the input is a reduced basis. For a lifting, `twin`
/// is the input at a fresh prime; only then is the trace recorded.
Plan choose_plan(Context& context, const Image& input, const std::optional<Ordering>& source,
                 const Ordering& target, const std::optional<Image>& twin);

/// Does the work of a route at one prime, to see what it costs.
void follow_route(Context& context, const Image& input, const Ordering& target, Route route,
                  Meter& meter);

/// The reduced basis at one prime, by the best route. `source` is as for choose_plan, and `guessed`
/// as in Plan.
Image basis_at_prime(Context& context, Image input, std::optional<Ordering> source,
                     const Ordering& target, bool& guessed);

/// Whether FGLM should convert a basis with these leads: they are finite, and not too many.
bool suits_linear_algebra(const MonomialList& leads);

}  // namespace gbmod::detail
