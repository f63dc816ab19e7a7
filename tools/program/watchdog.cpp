#include "watchdog.hpp"

#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>

#include "bindings/commands/command_line.hpp"
#include "bindings/commands/failure.hpp"
#include "memory.hpp"
#include "output.hpp"

namespace gbmod::program {
namespace {

using namespace std::string_view_literals;
using enum table::ExitCode;
using table::ExitCode;

[[noreturn]] void leave(std::string_view message, ExitCode code) {
    Output::abandon();
    for (const std::string_view part : {"gbmod: "sv, message, "\n"sv}) {
        [[maybe_unused]] const ssize_t written = ::write(STDERR_FILENO, part.data(), part.size());
    }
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

}  // namespace

void handle_signals() {
    for (const int number : {SIGINT, SIGTERM}) {
        std::signal(number, [](int) { stop("interrupted", interrupted); });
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
    // FLINT aborts when it cannot allocate, and the failed call has then just set errno.
    std::signal(SIGABRT, [](int) {
        leave(errno == ENOMEM ? table::out_of_memory : "internal error: aborted", failure);
    });
    manage_memory([](std::size_t bytes) {
        leave(bytes >> 47U == 0 ? table::out_of_memory
                                : "internal error: an impossible size was asked of GMP",
              failure);
    });
}

void stop_at_limit(std::string_view cause) {
    stop(cause, limit_reached);
}

}  // namespace gbmod::program
