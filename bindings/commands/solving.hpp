// The commands solve and decompose.
#pragma once

#include "job.hpp"

namespace gbmod::commands {

ExitCode solve_system(Job& job);
ExitCode decompose_system(Job& job);

}  // namespace gbmod::commands
