#pragma once

#include <mutex>
#include <string>
#include <thread>

#include <gbmod/options.hpp>

namespace gbmod::program {

/// On a terminal, one line on stderr that appears after a second and is kept current. With
/// `every_step`, a line for each report, wherever stderr leads.
class ProgressDisplay {
public:
    ProgressDisplay(bool every_step, bool quiet);
    ProgressDisplay(const ProgressDisplay&) = delete;
    ProgressDisplay& operator=(const ProgressDisplay&) = delete;
    ~ProgressDisplay() { clear(); }

    void show(const Progress& progress);
    /// The line is shown between these two calls alone.
    void start();
    void clear();
    /// Writes a whole line on stderr, from any thread.
    void say(const std::string& line);

private:
    void refresh(const std::stop_token& stop);

    bool every_step_;
    bool paints_;
    bool visible_ = false;
    std::mutex mutex_;
    std::string latest_ = "starting";
    std::jthread painter_;
};

}  // namespace gbmod::program
