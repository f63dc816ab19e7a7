#pragma once

#include <cstdint>
#include <functional>
#include <set>
#include <vector>

#include "lib/read/source.hpp"

namespace gbmod::detail {

enum class TokenKind : std::uint8_t {
    number,
    /// Such as `Rational(1, 2)`.
    ratio,
    name,
    plus,
    minus,
    times,
    divide,
    power,
    /// An exponent written in superscript digits.
    superscript,
    equals,
    unequal,
    less,
    at_most,
    greater,
    at_least,
    /// `sqrt`, `cbrt` or `abs`, before a parenthesis.
    function,
    /// Such as √.
    radical,
    bar,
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

inline bool is_relation(const Token& token) {
    return token.kind >= TokenKind::equals && token.kind <= TokenKind::at_least;
}

/// Whether nothing stands between the two.
inline bool touches(const Token& left, const Token& right) {
    return left.text.data() + left.text.size() == right.text.data();
}

using NameSet = std::set<std::string, std::less<>>;

/// The names that a text may use.
struct Vocabulary {
    NameSet declared{};
    /// Whether any other name is a new variable.
    bool infers = false;
    /// Whether the text declares them, so that none is a function.
    bool lists_names = false;

    [[nodiscard]] bool declares(std::string_view name) const { return declared.contains(name); }
    /// Whether such as `x(1)` is one name, and not a product.
    [[nodiscard]] bool is_indexed_name(std::string_view name) const;
};

/// Splits `text`, a part of `source`, and drops comments. The last token is TokenKind::end.
std::vector<Token> tokenize(const Source& source, std::string_view text,
                            const Vocabulary& vocabulary);

std::string refusal_of_function(std::string_view name);

/// A superscript token in ordinary digits.
std::string superscript_digits(std::string_view text);

/// `text` without the blanks at its ends, no-break spaces and the like included.
std::string_view trim(std::string_view text);

}  // namespace gbmod::detail
