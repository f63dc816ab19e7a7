#include "progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <iostream>
#include <utility>

namespace gbmod::program {
namespace {

using Clock = std::chrono::steady_clock;
constexpr const char* erase_line = "\r\033[K";

std::string describe(const Progress& progress) {
    std::vector<std::string> parts;
    if (progress.phase == "pairs") {
        parts.push_back(fmt::format("degree {}", progress.degree));
    }
    if (progress.rows != 0) {
        parts.push_back(fmt::format("matrix {} x {}", progress.rows, progress.columns));
    }
    if (progress.coefficient_bits != 0) {
        parts.push_back(fmt::format("{} bits", progress.coefficient_bits));
    }
    if (progress.primes != 0) {
        parts.push_back(fmt::format("{} primes", progress.primes));
    }
    if (progress.phase == "lifting") {
        parts.push_back(fmt::format("{:.0f}% of the coefficients", 100 * progress.lifted));
    }
    return fmt::format("{}: {}", progress.phase, fmt::join(parts, ", "));
}

}  // namespace

ProgressDisplay::ProgressDisplay(bool every_step, bool quiet)
    : every_step_(every_step),
      live_(!quiet && isatty(STDERR_FILENO) != 0),
      due_(Clock::now() + std::chrono::seconds(1)) {}

void ProgressDisplay::show(const Progress& progress) {
    if (every_step_) {
        std::cerr << describe(progress) + '\n';
    } else if (live_ && Clock::now() >= due_) {
        std::cerr << erase_line + describe(progress);
        visible_ = true;
        due_ = Clock::now() + std::chrono::milliseconds(100);
    }
}

void ProgressDisplay::clear() {
    if (std::exchange(visible_, false)) {
        std::cerr << erase_line;
    }
}

}  // namespace gbmod::program
