#pragma once

#include <iosfwd>

#include <gbmod/engine.hpp>

#include "tools/msolve/flags.hpp"

namespace gbmod::msolve {

/// The parametrization and the real solutions that the flags ask for, as msolve writes them.
Statistics write_solutions(std::ostream& out, const Engine& engine, const Ideal& ideal,
                           const Flags& flags);

}  // namespace gbmod::msolve
