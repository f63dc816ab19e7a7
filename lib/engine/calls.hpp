// An engine's two methods, with other options than its own.
#pragma once

#include <gbmod/engine.hpp>

#include "lib/engine/request.hpp"

namespace gbmod::detail {

Basis compute_basis(const Engine& engine, const Ideal& ideal, const EngineOptions& options,
                    const Request& request = {});
Basis convert_basis(const Engine& engine, const Basis& basis, const Order& order,
                    const EngineOptions& options);

}  // namespace gbmod::detail
