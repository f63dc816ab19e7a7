#pragma once

#include <string>

#include <gbmod/basis.hpp>
#include <gbmod/options.hpp>

namespace gbmod::commands {

/// What a command needs of its surroundings: the program's files and terminal, or a C caller's
/// strings.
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
};

}  // namespace gbmod::commands
