// The commands solve and decompose.
#pragma once

#include "job.hpp"

namespace gbmod::program {

ExitCode solve_system(Job& job);
ExitCode decompose_system(Job& job);

}  // namespace gbmod::program
