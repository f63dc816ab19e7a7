#pragma once

#include <array>

#include "lifting/planner/route.hpp"

// One line for each file of this folder. Among equal bids, the earlier wins.
// clang-format off
#define GBMOD_ROUTES(ROUTE)  \
    ROUTE(from_lex)          \
    ROUTE(parametrization)   \
    ROUTE(fglm)              \
    ROUTE(direct)            \
    ROUTE(conjugates)        \
    ROUTE(hypersurface)      \
    ROUTE(through_grevlex)   \
    ROUTE(hilbert)           \
    ROUTE(rational)          \
    ROUTE(interpolation)     \
    ROUTE(generic_grevlex)   \
    ROUTE(exact_conversion)  \
    ROUTE(blocks)
// clang-format on

namespace gbmod::detail::routes {

#define GBMOD_DECLARE(name)        \
    namespace name {               \
    extern const BasisRoute route; \
    }
#define GBMOD_ADDRESS(name) &name::route,
GBMOD_ROUTES(GBMOD_DECLARE)
inline constexpr std::array all{GBMOD_ROUTES(GBMOD_ADDRESS)};

}  // namespace gbmod::detail::routes
