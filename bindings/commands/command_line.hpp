// The table's view in words and text, which the program and the C interface share.
#pragma once

#include <iosfwd>
#include <span>
#include <thread>

#include "table.hpp"

namespace gbmod::table {

enum ExitCode {
    done = 0,
    no = 1,
    bad_input = 2,
    limit_reached = 3,
    failure = 4,
    interrupted = 130
};

/// The surroundings: the program's files and terminal, or a C caller's strings.
class Host {
public:
    Host() = default;
    Host(const Host&) = delete;
    Host& operator=(const Host&) = delete;
    virtual ~Host() = default;

    /// The text that a word of the command line names. Throws InputError.
    virtual std::string read(const std::string& path) = 0;
    /// These two are called from any thread.
    virtual void say(const std::string& line) = 0;
    virtual void show(const Progress& /*progress*/) {}
    /// The result is about to be written.
    virtual void make_way() {}
    /// A result that has been written, and is about to be freed.
    virtual void retire(const Basis& /*basis*/) {}

    /// Makes the call's notes and progress come here.
    void attend(Arguments& arguments) {
        arguments.on_note = [this](const std::string& text) { say("gbmod: note: " + text); };
        arguments.engine.progress = [this](const Progress& progress) { show(progress); };
    }
};

/// From the words after the program's name. Or the exit code, once help has been written to `out`
/// or a usage error to `errors`. Throws InputError for a bad value.
std::variant<Arguments, ExitCode> parse_arguments(std::span<const char* const> words,
                                                  std::ostream& out, std::ostream& errors);

/// Reads the operands, carries out the command, and writes its answer to `out`.
ExitCode run_command(Arguments arguments, Host& host, std::ostream& out);

/// Says them, if they were asked for and the format does not carry them.
void report(const Statistics& statistics, const WriteOptions& options, Host& host);

/// Watches the time and the process's resident memory until the thread is destroyed. While a limit
/// is passed, `stop` is told so again and again, in a text that is never freed.
std::jthread watch_limits(const Arguments& arguments, std::function<void(const char*)> stop);

}  // namespace gbmod::table
