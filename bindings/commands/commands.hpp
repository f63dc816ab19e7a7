#pragma once

#include <iosfwd>

#include "arguments.hpp"
#include "host.hpp"

namespace gbmod::commands {

/// Carries out the command, and writes its result to `out`.
ExitCode run_command(const Arguments& arguments, Host& host, std::ostream& out);

}  // namespace gbmod::commands
