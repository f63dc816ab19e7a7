#include "lib/read/header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>

#include "lib/polynomial/names.hpp"
#include "lib/read/tokens.hpp"

namespace gbmod::detail {
namespace {

struct Key {
    std::string_view name;
    std::optional<std::string_view> Header::*value;
};

constexpr std::array<Key, 6> keys{{{"variables", &Header::variables},
                                   {"parameters", &Header::parameters},
                                   {"algebraic", &Header::algebraic},
                                   {"characteristic", &Header::characteristic},
                                   {"order", &Header::order},
                                   {"nonzero", &Header::nonzero}}};

/// Removes lines from `text` up to the first that is not blank, and returns it without its comment.
std::string_view take_line(std::string_view& text) {
    std::string_view line = text.substr(0, 0);
    while (line.empty() && !text.empty()) {
        line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        line = trim(line.substr(0, line.find('#')));
    }
    return line;
}

/// The word before the colon that makes `line` a header line, or nothing.
std::string_view key_of(std::string_view line) {
    const std::size_t length = word_length(line);
    const std::string_view rest = trim(line.substr(length));
    return rest.starts_with(':') && !rest.starts_with(":=") ? line.substr(0, length)
                                                            : std::string_view();
}

bool is_name_list(std::string_view line) {
    while (true) {
        const std::size_t comma = line.find(',');
        if (!is_name(trim(line.substr(0, comma)))) {
            return false;
        }
        if (comma == std::string_view::npos || comma + 1 == line.size()) {
            return true;
        }
        line.remove_prefix(comma + 1);
    }
}

std::optional<Header> read_msolve_header(std::string_view text) {
    Header header;
    const std::string_view names = take_line(text);
    const std::string_view number = take_line(text);
    header.variables = names;
    header.characteristic = number;
    header.body = text;
    const bool matches = is_name_list(names) && !names.ends_with(',') && !number.empty() &&
                         std::ranges::all_of(number, is_digit) && !take_line(text).empty();
    return matches ? std::optional(header) : std::nullopt;
}

/// The number of polynomials, perhaps that of the unknowns, and then just so many polynomials, each
/// ended by a semicolon. Sections with titles can follow.
std::optional<Header> read_phcpack_header(std::string_view text) {
    const std::string_view line = take_line(text);
    std::size_t count = 0;
    std::from_chars(line.data(), line.data() + line.size(), count);
    if (count == 0 || line.find_first_not_of("0123456789 \t") != std::string_view::npos) {
        return std::nullopt;
    }
    std::string_view rest = text;
    std::string_view last;
    while (count > 0 && !(last = take_line(rest)).empty()) {
        count -= std::min(count, static_cast<std::size_t>(std::ranges::count(last, ';')));
    }
    const std::string_view body(text.data(), last.data() + last.size());
    const std::string_view title = take_line(rest);
    const bool titled =
        title.empty() || title.find(':') != std::string_view::npos || title.starts_with("THE ");
    if (count > 0 || !last.ends_with(';') || !titled) {
        return std::nullopt;
    }
    Header header;
    header.body = body;
    return header;
}

/// A list that ends in a comma goes on in the next line, if that holds nothing but names.
std::string_view continue_names(std::string_view value, std::string_view& text) {
    while (value.ends_with(',')) {
        std::string_view rest = text;
        const std::string_view line = take_line(rest);
        if (!is_name_list(line)) {
            break;
        }
        value = {value.data(), line.data() + line.size()};
        text = rest;
    }
    return value;
}

}  // namespace

Header read_header(const Source& source) {
    if (const std::optional<Header> header = read_msolve_header(source.text())) {
        return *header;
    }
    if (const std::optional<Header> header = read_phcpack_header(source.text())) {
        return *header;
    }
    Header header;
    for (std::string_view text = source.text();;) {
        header.body = text;
        const std::string_view line = take_line(text);
        const std::string_view written = key_of(line);
        if (written.empty()) {
            if (!line.empty() && !key_of(take_line(text)).empty()) {
                source.fail(line,
                            "this line stands before a header line; if it is a title, put # "
                            "before it, and if a polynomial, move it below");
            }
            return header;
        }
        const auto* const key = std::ranges::find_if(keys, [&](const Key& candidate) {
            return std::ranges::equal(candidate.name, written, [](char lower, char any) {
                return lower == std::tolower(static_cast<unsigned char>(any));
            });
        });
        if (key == keys.end()) {
            source.fail(
                line, fmt::format("unknown header '{}'; the headers are variables, "
                                  "parameters, algebraic, characteristic, order and nonzero, and a "
                                  "comment needs a # before it",
                                  written));
        }
        if (header.*key->value) {
            source.fail(line, fmt::format("a second '{}:' line", key->name));
        }
        const std::string_view value = trim(line.substr(line.find(':') + 1));
        const bool names = key->value == &Header::variables || key->value == &Header::parameters;
        header.*key->value = names ? continue_names(value, text) : value;
    }
}

}  // namespace gbmod::detail
