#include "tools/msolve/flags.hpp"

#include <fmt/format.h>
#include <getopt.h>

#include <array>
#include <charconv>
#include <iostream>

#include <gbmod/error.hpp>
#include <gbmod/version.hpp>

namespace gbmod::msolve {
namespace {

/// The release of msolve whose flags and output these are. Macaulay2 wants it alone on a line.
constexpr const char* imitated = "0.10.1";

/// Sage knows the program by the first two lines.
constexpr const char* help = R"(
msolve library for polynomial system solving, version {}: its command line, served by gbmod {}.
This is gbmod-msolve, and not msolve. It reads whatever gbmod does.

  -f, --file FILE            The system, or - for standard input
  -o, --output-file FILE     Instead of standard output
  -t, --threads N            Default: 1
  -v, --verbose N            Above 0, statistics go to standard error
  -g, --groebner-basis N     1 for the leading monomials in grevlex, 2 for the reduced basis
  -e, --elimination K        With -g: eliminate the first K variables
  -S                         With -g: saturate the other polynomials by the last
  -p, --precision BITS       Of the real solutions (default: 128)
  -P, --parametrization N    1 for it and the real solutions, 2 for it alone
  -h, --help
  -V, --version

Accepted and ignored: -c -d -l -L -m -q -r -s -u. Not offered: -C -F -I -n.
)";

constexpr int seed_flag = 256;

constexpr std::array<option, 17> long_flags{{{"file", required_argument, nullptr, 'f'},
                                             {"output-file", required_argument, nullptr, 'o'},
                                             {"threads", required_argument, nullptr, 't'},
                                             {"verbose", required_argument, nullptr, 'v'},
                                             {"groebner-basis", required_argument, nullptr, 'g'},
                                             {"elimination", required_argument, nullptr, 'e'},
                                             {"precision", required_argument, nullptr, 'p'},
                                             {"parametrization", required_argument, nullptr, 'P'},
                                             {"help", no_argument, nullptr, 'h'},
                                             {"version", no_argument, nullptr, 'V'},
                                             {"linear-algebra", required_argument, nullptr, 'l'},
                                             {"lifting-mulmat", required_argument, nullptr, 'L'},
                                             {"reduce-gb", required_argument, nullptr, 'r'},
                                             {"isolate", required_argument, nullptr, 'I'},
                                             {"normal-form", required_argument, nullptr, 'n'},
                                             {"random-seed", required_argument, nullptr, seed_flag},
                                             {}}};

template <class Number = unsigned>
Number number(int flag, Number least, Number most) {
    const std::string_view text = optarg;
    Number value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size() || value < least || value > most) {
        throw InputError(fmt::format(
            "{} takes a whole number from {} to {}, and not '{}'",
            flag == seed_flag ? "--random-seed" : fmt::format("-{:c}", flag), least, most, text));
    }
    return value;
}

void take(int flag, Flags& flags) {
    constexpr unsigned many = 1'000'000;
    switch (flag) {
        case 'f':
            flags.file = optarg;
            break;
        case 'o':
            flags.output = optarg;
            break;
        case 't':
            flags.threads = std::max(1U, number(flag, 0U, many));
            break;
        case 'v':
            flags.verbosity = number(flag, 0U, many);
            break;
        case 'g':
            flags.basis = number(flag, 0U, 2U);
            break;
        case 'e':
            flags.eliminated = number(flag, 0U, many);
            break;
        case 'S':
            flags.saturates = true;
            break;
        case 'p':
            flags.bits = number(flag, 0U, many);
            break;
        case 'P':
            flags.parametrization = number(flag, 0U, 2U);
            break;
        case seed_flag:
            if (const auto seed = number<std::int64_t>(flag, -1, INT64_MAX); seed >= 0) {
                flags.seed = seed;
            }
            break;
        case 'C':
        case 'F':
        case 'I':
        case 'n':
            if (flag == 'C' || flag == 'F' || number(flag, 0U, many) != 0) {
                throw InputError(fmt::format("msolve's -{:c} is not offered; see -h", flag));
            }
            break;
        case '?':
            throw InputError("-h lists the flags");
        default:
            break;
    }
}

}  // namespace

std::optional<Flags> parse_flags(int count, char* const* words) {
    const auto next = [&] {
        return getopt_long(count, words,
                           "f:o:t:v:g:e:Sp:P:hVc:d:l:L:m:q:r:s:u:CF:I:n:", long_flags.data(),
                           nullptr);
    };
    Flags flags;
    for (int flag = next(); flag != -1; flag = next()) {
        if (flag == 'h') {
            std::cout << fmt::format(help, imitated, version);
            return std::nullopt;
        }
        if (flag == 'V') {
            std::cout << imitated << std::endl;
            std::cerr << "This is gbmod " << version << ", with the flags of that msolve.\n";
            return std::nullopt;
        }
        take(flag, flags);
    }
    if (optind < count || flags.file.empty()) {
        throw InputError("name the system's file with -f; -h lists the flags");
    }
    if (flags.basis == 0 && (flags.saturates || flags.eliminated > 0)) {
        flags.basis = 2;
    }
    return flags;
}

}  // namespace gbmod::msolve
