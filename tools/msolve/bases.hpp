#pragma once

#include <iosfwd>

#include <gbmod/engine.hpp>

#include "tools/msolve/flags.hpp"

namespace gbmod::msolve {

/// What -g asks for, as msolve writes it. The ideal is in grevlex.
Basis write_basis(std::ostream& out, const Engine& engine, const Ideal& ideal, const Flags& flags);

}  // namespace gbmod::msolve
