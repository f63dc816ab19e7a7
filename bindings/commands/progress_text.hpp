#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <gbmod/options.hpp>

namespace gbmod::table {

inline std::string describe(const Progress& progress) {
    std::vector<std::string> parts;
    if (progress.phase == "pairs" || progress.phase == "roots") {
        parts.push_back(fmt::format("degree {}", progress.degree));
    }
    if (progress.rows != 0) {
        parts.push_back(fmt::format("matrix {} x {}", progress.rows, progress.columns));
    }
    if (progress.coefficient_bits != 0) {
        parts.push_back(fmt::format("{} bits", progress.coefficient_bits));
    }
    if (progress.primes != 0) {
        parts.push_back(fmt::format("{} primes", progress.primes));
    }
    if (progress.phase == "lifting") {
        parts.push_back(fmt::format("{:.0f}% of the coefficients", 100 * progress.lifted));
    }
    if (progress.phase == "points") {
        const double found = progress.lifted * static_cast<double>(progress.degree);
        parts.push_back(fmt::format("{:.0f} of {} found", found, progress.degree));
    }
    if (progress.phase == "proving") {
        parts.push_back(fmt::format("{:.0f}% done", 100 * progress.lifted));
    }
    return fmt::format("{}: {}", progress.phase, fmt::join(parts, ", "));
}

}  // namespace gbmod::table
