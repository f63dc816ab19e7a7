// msolve's command line.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace gbmod::msolve {

struct Flags {
    std::string file{};
    std::string output{};
    unsigned threads = 1;
    unsigned verbosity = 0;
    /// 1 for the leading monomials, 2 for the basis.
    unsigned basis = 0;
    unsigned eliminated = 0;
    bool saturates = false;
    unsigned bits = 128;
    /// 1 with the real solutions, 2 without.
    unsigned parametrization = 0;
    std::optional<std::uint64_t> seed{};
};

/// Nothing once the help or the version has been printed. Throws InputError.
std::optional<Flags> parse_flags(int count, char* const* words);

}  // namespace gbmod::msolve
