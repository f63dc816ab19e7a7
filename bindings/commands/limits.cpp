#include <unistd.h>

#include <chrono>
#include <condition_variable>
#include <fstream>
#include <mutex>

#include "command_line.hpp"

namespace gbmod::table {
namespace {

std::uint64_t resident_bytes() {
    std::uint64_t pages = 0;
    std::ifstream("/proc/self/statm") >> pages >> pages;
    return pages * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

}  // namespace

std::jthread watch_limits(const Arguments& arguments, std::function<void(const char*)> stop) {
    if (!arguments.timeout && !arguments.max_memory) {
        return {};
    }
    return std::jthread([seconds = arguments.timeout, bytes = arguments.max_memory,
                         stop = std::move(stop),
                         start = std::chrono::steady_clock::now()](const std::stop_token& over) {
        std::mutex mutex;
        std::unique_lock lock(mutex);
        std::condition_variable_any sleeper;
        do {
            const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
            if (seconds && elapsed.count() > *seconds) {
                stop("stopped by --timeout");
            }
            if (bytes && resident_bytes() > *bytes) {
                stop("stopped by --max-memory");
            }
        } while (!sleeper.wait_for(lock, over, std::chrono::milliseconds(10),
                                   [&] { return over.stop_requested(); }));
    });
}

}  // namespace gbmod::table
