#include "lib/read/words.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>

#include "lib/polynomial/names.hpp"

namespace gbmod::detail {
namespace {

/// As in sin(x), sin x, sin[1] and sin^2(x).
bool is_applied(const Token* token) {
    if (word_length(token->text) < token->text.size()) {
        return true;
    }
    const Token* next = token + 1;
    if (next->kind == TokenKind::superscript) {
        ++next;
    } else if (next->kind == TokenKind::power && next[1].kind == TokenKind::number) {
        next += 2;
    }
    return next->kind == TokenKind::open || next->kind == TokenKind::open_list ||
           (!next->starts_line &&
            (next->kind == TokenKind::name || next->kind == TokenKind::number));
}

}  // namespace

bool is_function_name(std::string_view word) {
    std::string lower(word);
    std::ranges::transform(lower, lower.begin(), [](unsigned char c) { return std::tolower(c); });
    for (const std::string_view inverse : {"arc", "ar", "a", ""}) {
        if (lower.starts_with(inverse) &&
            is_listed(" sin cos tan cot sec csc sinh cosh tanh coth sech csch ",
                      lower.substr(inverse.size()))) {
            return true;
        }
    }
    return word == "Eq" || word == "Poly" || word == "ln" ||
           is_listed(
               " abs atan2 binomial cbrt ceil ceiling conj conjugate diff erf exp expand factor "
               "factorial floor ideal log log10 log2 max min pow power root sgn sign simplify "
               "solve sqr sqrt surd ",
               lower);
}

void refuse_functions_and_titles(const Source& source, const std::vector<Token>& tokens,
                                 const Vocabulary& vocabulary) {
    for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
        const Token& token = tokens[i];
        if (token.kind != TokenKind::name || token.text.size() < 2 ||
            vocabulary.declares(token.text)) {
            continue;
        }
        const std::string_view word = token.text.substr(0, word_length(token.text));
        // Such as root[1] and power(2) are names as well; only the commonest functions are not.
        const bool indexed =
            word != token.text &&
            !is_listed(" sqrt sin cos tan exp log ln abs Sqrt Sin Cos Tan Exp Log Eq Poly ideal ",
                       word);
        if (is_applied(&token) && !indexed && is_function_name(word)) {
            source.fail(token.text, refusal_of_function(word));
        }
        if (!token.starts_line || token.text.size() < 3) {
            continue;
        }
        std::size_t end = i + 1;
        while (!tokens[end].starts_line &&
               (tokens[end].kind == TokenKind::name || tokens[end].kind == TokenKind::number)) {
            ++end;
        }
        if (end > i + 1 && tokens[end].starts_line) {
            source.fail(token.text,
                        "this line reads like a title; put # before it, or * between its factors");
        }
    }
}

std::vector<std::string_view> cut_into_names(std::string_view word, const NameSet& names) {
    constexpr std::size_t longest = 200;
    if (word.size() > longest) {
        return {};
    }
    // For each start: the ways to cut the rest, counted up to two, and where the first name ends.
    std::vector<int> ways(word.size() + 1);
    std::vector<std::size_t> ends(word.size());
    ways.back() = 1;
    for (std::size_t start = word.size(); start-- > 0;) {
        for (std::size_t end = start + 1; end <= word.size() && end - start < word.size(); ++end) {
            if (ways[end] > 0 && names.contains(word.substr(start, end - start))) {
                ways[start] = std::min(2, ways[start] + ways[end]);
                ends[start] = end;
            }
        }
    }
    std::vector<std::string_view> pieces;
    for (std::size_t start = 0; ways[0] == 1 && start < word.size(); start = ends[start]) {
        pieces.push_back(word.substr(start, ends[start] - start));
    }
    return pieces;
}

void split_products(const Source& source, std::vector<Token>& tokens,
                    const Vocabulary& vocabulary) {
    const auto is_unknown = [&](const Token& token) {
        return token.kind == TokenKind::name && !vocabulary.declares(token.text);
    };
    if (vocabulary.infers || std::ranges::none_of(tokens, is_unknown)) {
        return;
    }
    std::vector<Token> result;
    for (const Token& token : tokens) {
        const auto pieces = is_unknown(token) ? cut_into_names(token.text, vocabulary.declared)
                                              : std::vector<std::string_view>();
        if (!pieces.empty() && !result.empty() && result.back().kind == TokenKind::divide) {
            source.fail(token.text,
                        fmt::format("it is unclear how much of '{}' divides; write ({})",
                                    token.text, fmt::join(pieces, "*")));
        }
        result.push_back(token);
        for (std::size_t i = 0; i < pieces.size(); ++i) {
            (i == 0 ? result.back() : result.emplace_back(Token{{}, TokenKind::name})).text =
                pieces[i];
        }
    }
    tokens = std::move(result);
}

}  // namespace gbmod::detail
