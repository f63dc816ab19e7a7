#pragma once

#include "lib/engine/calls.hpp"

namespace gbmod::detail {

// The cases of compute_basis that lead back to it.

Basis basis_with_poles(const Engine& engine, const Ideal& ideal, const EngineOptions& options,
                       Request request);
Basis basis_over_field(const Engine& engine, const Ideal& ideal, const EngineOptions& options,
                       Request request);

}  // namespace gbmod::detail
