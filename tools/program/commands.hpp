#pragma once

#include <iosfwd>

#include "arguments.hpp"

namespace gbmod::program {

/// Carries out the command, and writes its result to `out`.
ExitCode run_command(const Arguments& arguments, std::ostream& out);

}  // namespace gbmod::program
