// What the library asks of an engine beyond its public methods.
#pragma once

#include <gbmod/engine.hpp>

#include "lib/engine/request.hpp"

namespace gbmod::detail {

/// The points of an irreducible component, and the multiplicity of each; 0 if it is not known.
struct FinitePiece {
    Parametrization points;
    std::size_t multiplicity;
};

/// What `engine` would return if it had been given these options.
Basis compute_basis(const Engine& engine, const Ideal& ideal, const EngineOptions& options,
                    const Request& request = {});
std::unique_ptr<Engine> copy_with(const Engine& engine, EngineOptions options);
std::vector<Polynomial> quotients_of(const Engine& engine, const UnivariateQuotients& task);
std::vector<FinitePiece> pieces_by(const Engine& engine, const Basis& graded);
/// As Engine::remainder.
std::optional<Polynomial> remainder_by(const Engine& engine, const Basis& basis,
                                       const Polynomial& f, bool only_zero);
/// As Engine::parametrize.
std::optional<Parametrization> parametrize_by(const Engine& engine, const Ideal& ideal,
                                              const Basis& graded, const Polynomial& form);

/// What the engine's results over Q have.
Status usual_status(const Engine& engine);

}  // namespace gbmod::detail
