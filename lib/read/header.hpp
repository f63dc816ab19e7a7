#pragma once

#include <optional>

#include "lib/read/source.hpp"

namespace gbmod::detail {

/// The values of the lines before the polynomials, as parts of the source.
struct Header {
    std::optional<std::string_view> variables;
    std::optional<std::string_view> parameters;
    std::optional<std::string_view> algebraic;
    std::optional<std::string_view> characteristic;
    std::optional<std::string_view> order;
    std::optional<std::string_view> nonzero;
    std::string_view body;
};

/// Reads `key: value` lines, or the first lines of a file in msolve's or PHCpack's format.
Header read_header(const Source& source);

}  // namespace gbmod::detail
