#include "progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <condition_variable>
#include <cstdio>
#include <utility>

#include "bindings/commands/progress_text.hpp"

namespace gbmod::program {
namespace {

constexpr const char* erase_line = "\r\033[K";

}  // namespace

ProgressDisplay::ProgressDisplay(bool every_step, bool quiet)
    : every_step_(every_step), paints_(!every_step && !quiet && isatty(STDERR_FILENO) != 0) {}

void ProgressDisplay::start() {
    if (paints_) {
        painter_ = std::jthread([this](const std::stop_token& stop) { refresh(stop); });
    }
}

void ProgressDisplay::say(const std::string& line) {
    const std::lock_guard lock(mutex_);
    std::fputs(((visible_ ? erase_line : "") + line + '\n').c_str(), stderr);
}

void ProgressDisplay::refresh(const std::stop_token& stop) {
    using namespace std::chrono_literals;
    std::unique_lock lock(mutex_);
    std::condition_variable_any sleeper;
    const auto start = std::chrono::steady_clock::now();
    // By C's stream, which unlike std::cerr is safe beside the other threads' notes.
    for (; !sleeper.wait_for(lock, stop, visible_ ? 100ms : 1000ms,
                             [&] { return stop.stop_requested(); });
         visible_ = true) {
        const std::string line = fmt::format("{}{} ({} s)", erase_line, latest_,
                                             (std::chrono::steady_clock::now() - start) / 1s);
        std::fputs(line.c_str(), stderr);
    }
    std::fputs(std::exchange(visible_, false) ? erase_line : "", stderr);
}

void ProgressDisplay::show(const Progress& progress) {
    if (every_step_) {
        say(table::describe(progress));
    } else if (paints_) {
        const std::lock_guard lock(mutex_);
        latest_ = table::describe(progress);
    }
}

void ProgressDisplay::clear() {
    painter_ = {};
}

}  // namespace gbmod::program
