#pragma once

#include <chrono>
#include <string>

#include <gbmod/options.hpp>

namespace gbmod::program {

/// Progress on stderr: on a terminal, one line that is rewritten once a run has passed a second.
class ProgressDisplay {
public:
    /// With `every_step`, each report gets a line of its own, on a terminal or not.
    ProgressDisplay(bool every_step, bool quiet);
    ProgressDisplay(const ProgressDisplay&) = delete;
    ProgressDisplay& operator=(const ProgressDisplay&) = delete;
    ~ProgressDisplay() { clear(); }

    void show(const Progress& progress);
    /// Erases the line.
    void clear();

private:
    bool every_step_;
    bool live_;
    bool visible_ = false;
    std::chrono::steady_clock::time_point due_;
};

}  // namespace gbmod::program
