#pragma once

#include <iosfwd>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include <gbmod/gbmod.hpp>

namespace gbmod::commands {

enum ExitCode {
    done = 0,
    no = 1,
    bad_input = 2,
    limit_reached = 3,
    failure = 4,
    interrupted = 130
};

/// Everything that the command line can say.
struct Arguments {
    std::string command;
    std::string file;
    std::string second_file;
    std::string output;
    std::string checkpoint;
    /// The long names of the options that were given.
    std::set<std::string, std::less<>> given;

    ParseOptions parse;
    EngineOptions engine;
    WriteOptions write;
    bool rational = false;
    bool quiet = false;
    bool progress = false;
    bool reorder = false;
    std::optional<double> timeout;
    std::optional<std::uint64_t> max_memory;

    std::vector<std::string> polynomials;
    std::vector<std::string> variables;
    Shortcuts shortcuts;
    bool cofactors = false;
    bool radical = false;
    bool finite = false;
    bool monomials = false;
    bool pairwise = false;
    bool by_resultants = false;

    SolveOptions solve;
    std::vector<std::string> symmetries;

    std::string family;
    unsigned size = 0;
    FamilyOptions family_options;
};

/// From the words after the program's name. Or the exit code, once help has been written to `out`
/// or a usage error to `errors`.
std::variant<Arguments, ExitCode> parse_arguments(std::span<const char* const> words,
                                                  std::ostream& out, std::ostream& errors);

}  // namespace gbmod::commands
