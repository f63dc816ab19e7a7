#include "watchdog.hpp"

#include <unistd.h>

#include <csignal>
#include <cstdlib>

#include "bindings/commands/arguments.hpp"
#include "memory.hpp"
#include "output.hpp"

namespace gbmod::program {
namespace {

using enum commands::ExitCode;
using commands::ExitCode;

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

void stop_at_limit(std::string_view cause) {
    stop("gbmod: " + std::string(cause) + '\n', limit_reached);
}

}  // namespace gbmod::program
