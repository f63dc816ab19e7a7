// Ending the program on a signal or at a limit.
//
// It ends the process outright, and does not use the engine's stop token, because one call into GMP
// or FLINT can outlast any limit. Nothing is lost by that: the only thing to undo is an unfinished
// output file.
#pragma once

#include <string_view>

namespace gbmod::program {

void handle_signals();

void stop_at_limit(std::string_view cause);

}  // namespace gbmod::program
