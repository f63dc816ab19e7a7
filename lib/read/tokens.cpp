#include "lib/read/tokens.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cctype>
#include <utility>

#include "lib/polynomial/names.hpp"

namespace gbmod::detail {
namespace {

struct Spelling {
    std::string_view text;
    TokenKind kind;
};

// Longer spellings stand before their prefixes.
constexpr std::array<Spelling, 44> spellings{{
    {"**", TokenKind::power},        {"*", TokenKind::times},
    {"^", TokenKind::power},         {"+", TokenKind::plus},
    {"-", TokenKind::minus},         {"/", TokenKind::divide},
    {",", TokenKind::comma},         {";", TokenKind::semicolon},
    {"(", TokenKind::open},          {")", TokenKind::close},
    {"==", TokenKind::equals},       {"=", TokenKind::equals},
    {"[", TokenKind::open_list},     {"]", TokenKind::close_list},
    {"{", TokenKind::open_list},     {"}", TokenKind::close_list},
    {":", TokenKind::colon},         {"\u2212", TokenKind::minus},
    {"\u2010", TokenKind::minus},    {"\u2011", TokenKind::minus},
    {"\u2013", TokenKind::minus},    {"\u2014", TokenKind::minus},
    {"\u00b7", TokenKind::times},    {"\u00d7", TokenKind::times},
    {"\u22c5", TokenKind::times},    {"\u2217", TokenKind::times},
    {"\u2219", TokenKind::times},    {"\u00f7", TokenKind::divide},
    {"\u2215", TokenKind::divide},   {"!=", TokenKind::unequal},
    {"<>", TokenKind::unequal},      {"\u2260", TokenKind::unequal},
    {"<=", TokenKind::at_most},      {"\u2264", TokenKind::at_most},
    {"\u2a7d", TokenKind::at_most},  {">=", TokenKind::at_least},
    {"\u2265", TokenKind::at_least}, {"\u2a7e", TokenKind::at_least},
    {"<", TokenKind::less},          {">", TokenKind::greater},
    {"\u221a", TokenKind::radical},  {"\u221b", TokenKind::radical},
    {"\u221c", TokenKind::radical},  {"|", TokenKind::bar},
}};

constexpr std::array<std::string_view, 13> blanks{" ",      "\t",     "\f",     "\v",     "\x1a",
                                                  "\u00a0", "\u2002", "\u2003", "\u2007", "\u2009",
                                                  "\u200b", "\u202f", "\ufeff"};

constexpr std::array<std::string_view, 10> superscripts{"\u2070", "\u00b9", "\u00b2", "\u00b3",
                                                        "\u2074", "\u2075", "\u2076", "\u2077",
                                                        "\u2078", "\u2079"};

/// The length of the run of `pieces` that begins `text`.
template <std::size_t Count>
std::size_t run_length(std::string_view text, const std::array<std::string_view, Count>& pieces) {
    std::size_t length = 0;
    while (length < text.size() && (text[length] & 0x80 || text[length] <= ' ')) {
        const auto piece = std::ranges::find_if(
            pieces, [&](std::string_view p) { return text.substr(length).starts_with(p); });
        if (piece == pieces.end()) {
            break;
        }
        length += piece->size();
    }
    return length;
}

std::size_t number_length(std::string_view text) {
    const auto skip_digits = [&](std::size_t at) {
        while (at < text.size() && is_digit(text[at])) {
            ++at;
        }
        return at;
    };
    std::size_t length = skip_digits(0);
    if (text.substr(length).starts_with('.') && (length > 0 || skip_digits(1) > 1)) {
        length = skip_digits(length + 1);
    }
    if (length > 0 && length + 1 < text.size() && (text[length] == 'e' || text[length] == 'E')) {
        const std::size_t digits =
            length + (text[length + 1] == '-' || text[length + 1] == '+' ? 2 : 1);
        length = skip_digits(digits) > digits ? skip_digits(digits) : length;
    }
    return length;
}

/// The length of a call such as `Rational(-1, 2)` at the start of `text`, or 0.
std::size_t ratio_length(std::string_view text) {
    const std::size_t word = word_length(text);
    if (text.substr(0, word) != "Rational" && text.substr(0, word) != "Fraction") {
        return 0;
    }
    std::size_t at = word;
    const auto take = [&](std::string_view characters) {
        at = std::min(text.find_first_not_of(' ', at), text.size());
        return at < text.size() && characters.find(text[at]) != std::string_view::npos && ++at > 0;
    };
    const auto take_integer = [&] {
        take("-");
        const bool found = take("0123456789");
        at = std::min(text.find_first_not_of("0123456789", at), text.size());
        return found;
    };
    return take("([") && take_integer() && take(",") && take_integer() && take(")]") ? at : 0;
}

/// The code point and the length of the character that begins `text`; 0 if it is not UTF-8.
std::pair<unsigned, std::size_t> first_character(std::string_view text) {
    const auto first = static_cast<unsigned char>(text[0]);
    const auto length = static_cast<std::size_t>(std::countl_one(first));
    unsigned code = first & (0x7fU >> length);
    for (std::size_t i = 1; i < length; ++i) {
        if (i >= text.size() || (text[i] & 0xc0) != 0x80) {
            return {0, 0};
        }
        code = code << 6U | (text[i] & 0x3fU);
    }
    return {code, length == 1 || length > 4 ? 0 : std::max<std::size_t>(length, 1)};
}

[[noreturn]] void refuse_character(const Source& source, std::string_view text) {
    const auto [code, length] = first_character(text);
    if (length == 0) {
        source.fail(text, "unexpected character; retype it, or save the file as UTF-8");
    }
    const std::string_view character = text.substr(0, length);
    if (code < ' ' || code == 0x7f) {
        source.fail(text, fmt::format("unexpected control character U+{:04X}", code));
    }
    source.fail(text, fmt::format("unexpected character '{}'{}", character,
                                  code < 0x80 ? "" : fmt::format(" (U+{:04X})", code)));
}

Token next_token(const Source& source, std::string_view text, const Vocabulary& vocabulary) {
    if (const std::size_t length = number_length(text)) {
        return {text.substr(0, length), TokenKind::number};
    }
    if (std::size_t length = word_length(text)) {
        if (const std::size_t call = ratio_length(text);
            call > 0 && !vocabulary.declares(text.substr(0, call)) &&
            !vocabulary.declares(text.substr(0, length))) {
            return {text.substr(0, call), TokenKind::ratio};
        }
        if (const std::string_view word = text.substr(0, length);
            is_listed(" sqrt cbrt abs Sqrt Abs ", word) && !vocabulary.declares(word) &&
            text.substr(length + run_length(text.substr(length), blanks)).starts_with('(') &&
            !vocabulary.declares(text.substr(0, length + index_length(text.substr(length)))) &&
            !vocabulary.lists_names) {
            return {word, TokenKind::function};
        }
        for (std::size_t end = length; index_length(text.substr(end)) != 0;) {
            const bool square = text[end] == '[';
            end += index_length(text.substr(end));
            length = square || vocabulary.is_indexed_name(text.substr(0, end)) ? end : length;
        }
        return {text.substr(0, length), TokenKind::name};
    }
    for (const Spelling& spelling : spellings) {
        if (text.starts_with(spelling.text)) {
            return {text.substr(0, spelling.text.size()), spelling.kind};
        }
    }
    if (const std::size_t length = run_length(text, superscripts)) {
        return {text.substr(0, length), TokenKind::superscript};
    }
    refuse_character(source, text);
}

}  // namespace

std::vector<Token> tokenize(const Source& source, std::string_view text,
                            const Vocabulary& vocabulary) {
    std::vector<Token> tokens;
    bool starts_line = true;
    std::string_view after_last = text.substr(0, 0);
    while (true) {
        const std::size_t indent = run_length(text, blanks);
        text.remove_prefix(indent);
        if (text.empty()) {
            tokens.push_back({after_last, TokenKind::end});
            return tokens;
        }
        if (text[0] == '\n' || text[0] == '#') {
            text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
            starts_line = true;
            continue;
        }
        Token& token = tokens.emplace_back(next_token(source, text, vocabulary));
        token.starts_line = std::exchange(starts_line, false);
        token.indent = static_cast<std::uint32_t>(indent);
        text.remove_prefix(token.text.size());
        after_last = text.substr(0, 0);
    }
}

bool Vocabulary::is_indexed_name(std::string_view name) const {
    return declares(name) || (infers && !declares(name.substr(0, word_length(name))));
}

std::string refusal_of_function(std::string_view name) {
    std::string lower(name);
    std::ranges::transform(lower, lower.begin(), [](unsigned char c) { return std::tolower(c); });
    const char* remedy = "name its value by a new variable and add an equation for that";
    if (is_listed(" sin cos tan cot sec csc ", lower)) {
        remedy = "substitute s and c for the sine and the cosine, and add s^2 + c^2 = 1";
    } else if (is_listed(" exp sinh cosh tanh ", lower)) {
        remedy = "substitute a new variable u for the exponential, and add u > 0 or u != 0";
    } else if (is_listed(" sqrt cbrt abs ", lower)) {
        remedy = "for a root or an absolute value, write sqrt(...), cbrt(...) or abs(...)";
    }
    return fmt::format("'{}' is a function, and only algebraic equations are accepted; {}", name,
                       remedy);
}

std::string superscript_digits(std::string_view text) {
    std::string digits;
    while (!text.empty()) {
        const auto* const digit = std::ranges::find_if(
            superscripts, [&](std::string_view spelling) { return text.starts_with(spelling); });
        digits += static_cast<char>('0' + (digit - superscripts.begin()));
        text.remove_prefix(digit->size());
    }
    return digits;
}

std::string_view trim(std::string_view text) {
    text.remove_prefix(run_length(text, blanks));
    for (std::size_t before = 0; before != text.size();) {
        before = text.size();
        for (const std::string_view blank : blanks) {
            text.remove_suffix(text.ends_with(blank) ? blank.size() : 0);
        }
    }
    return text;
}

}  // namespace gbmod::detail
