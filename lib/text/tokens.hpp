#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "lib/text/source.hpp"

namespace gbmod::detail {

enum class TokenKind : std::uint8_t {
    number,
    name,
    plus,
    minus,
    times,
    divide,
    power,
    /// An exponent written in superscript digits.
    superscript,
    equals,
    open,
    close,
    open_list,
    close_list,
    comma,
    semicolon,
    colon,
    end,
};

struct Token {
    std::string_view text;
    TokenKind kind;
    /// Whether it is the first on its line, and if so after how many blanks.
    bool starts_line = false;
    std::uint32_t indent = 0;
};

/// Splits `text`, a part of `source`, and drops comments. The last token is TokenKind::end.
/// `x(1)` is one name if `is_indexed_name` says so of it, and otherwise a product.
std::vector<Token> tokenize(const Source& source, std::string_view text,
                            const std::function<bool(std::string_view)>& is_indexed_name);

/// A superscript token in ordinary digits.
std::string superscript_digits(std::string_view text);

/// `text` without the blanks at its ends, no-break spaces and the like included.
std::string_view trim(std::string_view text);

}  // namespace gbmod::detail
