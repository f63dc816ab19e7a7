#pragma once

#include <gbmod/engine.hpp>

namespace gbmod::detail {

/// As Engine::parametrization, for an ideal in grevlex whose basis is at hand.
Parametrization parametrize_radical(const Engine& engine, const Ideal& ideal, const Basis& graded);

}  // namespace gbmod::detail
