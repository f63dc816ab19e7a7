#include "watchdog.hpp"

#include <unistd.h>

#include <chrono>
#include <condition_variable>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <mutex>

#include "arguments.hpp"
#include "memory.hpp"
#include "output.hpp"

namespace gbmod::program {
namespace {

[[noreturn]] void leave(std::string_view message, ExitCode code) {
    Output::abandon();
    [[maybe_unused]] const ssize_t written = ::write(STDERR_FILENO, message.data(), message.size());
    _exit(code);
}

/// Once the result is being copied into place, finishing is the quickest safe way out.
void stop(std::string_view message, ExitCode code) {
    if (!Output::is_committing()) {
        leave(message, code);
    }
}

void clean_up_and_die(int number) {
    if (!Output::is_committing()) {
        Output::abandon();
        std::signal(number, SIG_DFL);
        std::raise(number);
    }
}

std::uint64_t resident_bytes() {
    std::uint64_t pages = 0;
    std::ifstream("/proc/self/statm") >> pages >> pages;
    return pages * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

}  // namespace

void handle_signals() {
    for (const int number : {SIGINT, SIGTERM}) {
        std::signal(number, [](int) { stop("gbmod: interrupted\n", interrupted); });
    }
    for (const int number : {SIGHUP, SIGQUIT, SIGPIPE, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU}) {
        // Under nohup, or MPI, a signal has been seen to already.
        struct sigaction before {};
        if (sigaction(number, nullptr, &before) == 0 && before.sa_handler == SIG_DFL) {
            std::signal(number, clean_up_and_die);
        }
    }
    // A file that grows past its limit then fails to be written, like any other.
    std::signal(SIGXFSZ, SIG_IGN);
    // GMP and FLINT abort when they cannot allocate.
    std::signal(SIGABRT,
                [](int) { leave("gbmod: aborted, most likely for lack of memory\n", failure); });
    manage_memory([] { leave("gbmod: out of memory\n", failure); });
}

std::jthread watch_limits(std::optional<double> seconds, std::optional<std::uint64_t> bytes) {
    if (!seconds && !bytes) {
        return {};
    }
    return std::jthread([=, start = std::chrono::steady_clock::now()](const std::stop_token& over) {
        std::mutex mutex;
        std::unique_lock lock(mutex);
        std::condition_variable_any sleeper;
        do {
            const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
            if (seconds && elapsed.count() > *seconds) {
                stop("gbmod: stopped by --timeout\n", limit_reached);
            }
            if (bytes && resident_bytes() > *bytes) {
                stop("gbmod: stopped by --max-memory\n", limit_reached);
            }
        } while (!sleeper.wait_for(lock, over, std::chrono::milliseconds(10),
                                   [&] { return over.stop_requested(); }));
    });
}

}  // namespace gbmod::program
