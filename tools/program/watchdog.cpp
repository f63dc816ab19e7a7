#include "watchdog.hpp"

#include <unistd.h>

#include <chrono>
#include <condition_variable>
#include <csignal>
#include <cstdlib>
#include <mutex>

#include "arguments.hpp"
#include "files.hpp"

namespace gbmod::program {
namespace {

[[noreturn]] void leave(std::string_view message, ExitCode code) {
    Output::abandon();
    [[maybe_unused]] const ssize_t written = ::write(STDERR_FILENO, message.data(), message.size());
    _exit(code);
}

std::uint64_t resident_bytes() {
    std::uint64_t pages = 0;
    std::ifstream("/proc/self/statm") >> pages >> pages;
    return pages * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

void* checked(void* memory) {
    if (memory == nullptr) {
        leave("gbmod: out of memory\n", failure);
    }
    return memory;
}

}  // namespace

void handle_signals() {
    for (const int number : {SIGINT, SIGTERM}) {
        std::signal(number, [](int) { leave("gbmod: interrupted\n", interrupted); });
    }
    // A file that grows past its limit then fails to be written, like any other.
    std::signal(SIGXFSZ, SIG_IGN);
    // GMP and FLINT abort when they cannot allocate.
    std::signal(SIGABRT,
                [](int) { leave("gbmod: aborted, most likely for lack of memory\n", failure); });
    mp_set_memory_functions(
        [](std::size_t size) { return checked(std::malloc(size)); },
        [](void* old, std::size_t, std::size_t size) { return checked(std::realloc(old, size)); },
        nullptr);
}

std::jthread watch_limits(std::optional<double> seconds, std::optional<std::uint64_t> bytes) {
    if (!seconds && !bytes) {
        return {};
    }
    return std::jthread([=, start = std::chrono::steady_clock::now()](const std::stop_token& stop) {
        std::mutex mutex;
        std::unique_lock lock(mutex);
        std::condition_variable_any sleeper;
        do {
            const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
            if (seconds && elapsed.count() > *seconds) {
                leave("gbmod: stopped by --timeout\n", limit_reached);
            }
            if (bytes && resident_bytes() > *bytes) {
                leave("gbmod: stopped by --max-memory\n", limit_reached);
            }
        } while (!sleeper.wait_for(lock, stop, std::chrono::milliseconds(10),
                                   [&] { return stop.stop_requested(); }));
    });
}

}  // namespace gbmod::program
