#include "lib/read/list.hpp"

#include <algorithm>

namespace gbmod::detail {
namespace {

using Tokens = std::span<const Token>;

bool is_separator(const Token& token) {
    return token.kind == TokenKind::comma || token.kind == TokenKind::semicolon;
}

bool awaits_operand(const Token& token) {
    return token.kind == TokenKind::plus || token.kind == TokenKind::minus ||
           token.kind == TokenKind::times || token.kind == TokenKind::divide ||
           token.kind == TokenKind::power || is_relation(token);
}

bool needs_left_operand(const Token& token) {
    return awaits_operand(token) && token.kind != TokenKind::plus && token.kind != TokenKind::minus;
}

/// Whether the parenthesis that opens `tokens` closes at their end and holds a separator.
bool is_tuple(Tokens tokens) {
    int depth = 0;
    for (const Token& token : tokens.first(tokens.size() - 1)) {
        depth += (token.kind == TokenKind::open ? 1 : 0) - (token.kind == TokenKind::close ? 1 : 0);
        if (depth == 0) {
            return false;
        }
    }
    return tokens.back().kind == TokenKind::close && std::ranges::any_of(tokens, is_separator);
}

Tokens unwrap(const Source& source, Tokens tokens) {
    if (tokens.empty()) {
        return tokens;
    }
    // Maple and msolve end a list with a colon or a semicolon.
    Tokens bare = tokens;
    if (bare.size() > 1 && (bare.back().kind == TokenKind::colon || is_separator(bare.back()))) {
        bare = bare.first(bare.size() - 1);
    }
    if (bare[0].kind == TokenKind::open_list && bare.back().kind != TokenKind::close_list) {
        source.fail(bare[0].text, "this list is not closed at the end of the text");
    }
    const bool wrapped =
        bare[0].kind == TokenKind::open_list || (bare[0].kind == TokenKind::open && is_tuple(bare));
    return wrapped ? bare.subspan(1, bare.size() - 2) : tokens;
}

/// Refuses `1,5` where it may well be a decimal: if it would make a constant polynomial, or if the
/// list is otherwise separated in another way.
void check_decimal_commas(const Source& source, Tokens tokens) {
    const Token* suspect = nullptr;
    bool spaced = false;
    bool tight = false;
    for (std::size_t i = 1; i + 1 < tokens.size(); ++i) {
        const Token& comma = tokens[i];
        if (!is_separator(comma)) {
            continue;
        }
        if (comma.kind == TokenKind::semicolon || !touches(comma, tokens[i + 1])) {
            spaced = true;
        } else if (tokens[i - 1].kind != TokenKind::number || !touches(tokens[i - 1], comma) ||
                   tokens[i + 1].kind != TokenKind::number ||
                   (i > 1 && tokens[i - 2].kind == TokenKind::power)) {
            tight = true;
        } else {
            const auto alone = [&](std::size_t at, bool at_edge, std::size_t neighbour) {
                return tokens[at].text != "0" && (at_edge || is_separator(tokens[neighbour]));
            };
            if (alone(i - 1, i == 1, i - 2) || alone(i + 1, i + 2 == tokens.size(), i + 2)) {
                suspect = &comma;
                spaced = true;
                tight = false;
                break;
            }
            suspect = suspect != nullptr ? suspect : &comma;
        }
    }
    if (suspect != nullptr && spaced && !tight) {
        source.fail(suspect->text,
                    "a comma between digits is ambiguous; write a decimal with a point, or put a "
                    "space after a comma that separates polynomials");
    }
}

std::vector<Expression> split_at_separators(const Source& source, Tokens tokens) {
    check_decimal_commas(source, tokens);
    std::vector<Expression> list;
    while (!tokens.empty()) {
        const auto length =
            static_cast<std::size_t>(std::ranges::find_if(tokens, is_separator) - tokens.begin());
        if (length == 0) {
            source.fail(tokens[0].text, "a polynomial is missing before this separator");
        }
        list.push_back({tokens.first(length), tokens.data() + length});
        tokens = tokens.subspan(std::min(length + 1, tokens.size()));
    }
    return list;
}

std::vector<Expression> split_at_lines(Tokens tokens) {
    std::vector<Expression> list;
    while (!tokens.empty()) {
        std::size_t length = 0;
        int depth = 0;
        do {
            const TokenKind kind = tokens[length++].kind;
            depth += (kind == TokenKind::open ? 1 : 0) - (kind == TokenKind::close ? 1 : 0);
        } while (length < tokens.size() &&
                 (!tokens[length].starts_line || depth > 0 || awaits_operand(tokens[length - 1]) ||
                  needs_left_operand(tokens[length]) || tokens[length].indent > tokens[0].indent));
        list.push_back({tokens.first(length), tokens.data() + length});
        tokens = tokens.subspan(length);
    }
    return list;
}

}  // namespace

std::vector<Expression> split_list(const Source& source, const std::vector<Token>& tokens) {
    const Tokens inner = unwrap(source, Tokens(tokens).first(tokens.size() - 1));
    return std::ranges::any_of(inner, is_separator) ? split_at_separators(source, inner)
                                                    : split_at_lines(inner);
}

}  // namespace gbmod::detail
