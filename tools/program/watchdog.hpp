// Ending the program on a signal or at a limit.
//
// It ends the process outright, and does not use the engine's stop token, because one call into GMP
// or FLINT can outlast any limit. Nothing is lost by that: the only thing to undo is an unfinished
// output file.
#pragma once

#include <cstdint>
#include <optional>
#include <thread>

namespace gbmod::program {

void handle_signals();

/// Watches the time and the resident memory until the thread is destroyed.
std::jthread watch_limits(std::optional<double> seconds, std::optional<std::uint64_t> bytes);

}  // namespace gbmod::program
