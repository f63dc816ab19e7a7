#include <fmt/format.h>

#include <array>
#include <charconv>
#include <set>

#include <gbmod/text.hpp>

#include "lib/polynomial/access.hpp"
#include "lib/text/header.hpp"
#include "lib/text/list.hpp"
#include "lib/text/names.hpp"

namespace gbmod {
namespace detail {
namespace {

using NameSet = std::set<std::string, std::less<>>;

bool is_function_name(std::string_view name) {
    static constexpr std::array<std::string_view, 17> functions{
        "sqrt", "sin", "cos", "tan", "exp", "log", "ln",   "abs",  "Sqrt",
        "Sin",  "Cos", "Tan", "Exp", "Log", "Eq",  "Poly", "ideal"};
    return std::ranges::find(functions, name.substr(0, word_length(name))) != functions.end();
}

/// The names on a header line, which are added to `declared`.
std::vector<std::string> read_names(const Source& source, std::optional<std::string_view> line,
                                    NameSet& declared) {
    std::vector<std::string> names;
    if (!line) {
        return names;
    }
    for (const Token& token : tokenize(source, *line, [](std::string_view) { return true; })) {
        switch (token.kind) {
            case TokenKind::name:
                if (!declared.emplace(token.text).second) {
                    source.fail(token.text, fmt::format("'{}' is declared twice", token.text));
                }
                names.emplace_back(token.text);
                break;
            case TokenKind::comma:
            case TokenKind::semicolon:
            case TokenKind::open_list:
            case TokenKind::close_list:
            case TokenKind::end:
                break;
            default:
                source.fail(token.text, "expected a name, which begins with a letter");
        }
    }
    return names;
}

/// Refuses undeclared names that would read as a product but were hardly meant as one.
void check_names(const Source& source, const std::vector<Token>& tokens, const NameSet& declared) {
    const auto is_word = [&](const Token& token) {
        return token.kind == TokenKind::name && !declared.contains(token.text);
    };
    for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
        const Token& token = tokens[i];
        const Token& next = tokens[i + 1];
        if (token.kind != TokenKind::name) {
            continue;
        }
        const bool applied = next.kind == TokenKind::open || next.kind == TokenKind::open_list ||
                             word_length(token.text) < token.text.size();
        if (applied && is_function_name(token.text) && is_word(token)) {
            source.fail(token.text,
                        fmt::format("'{}' is a function, and only polynomials are accepted; name "
                                    "its value by a new variable and add an equation for that",
                                    token.text.substr(0, word_length(token.text))));
        }
        if (!token.starts_line || token.text.size() < 3 || !is_word(token)) {
            continue;
        }
        std::size_t end = i + 1;
        while (!tokens[end].starts_line &&
               (tokens[end].kind == TokenKind::name || tokens[end].kind == TokenKind::number)) {
            ++end;
        }
        if (end > i + 1 && tokens[end].starts_line) {
            source.fail(token.text,
                        "this line reads like a title; put # before it, or * between "
                        "its factors");
        }
    }
}

std::vector<std::string> infer_variables(const std::vector<Token>& tokens,
                                         const NameSet& parameters) {
    std::set<std::string_view> seen;
    for (const Token& token : tokens) {
        if (token.kind == TokenKind::name && !parameters.contains(token.text)) {
            seen.insert(token.text);
        }
    }
    std::vector<std::string> names(seen.begin(), seen.end());
    std::ranges::sort(names, naturally_less);
    return names;
}

std::uint64_t read_characteristic(const Source& source, std::string_view text) {
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size()) {
        source.fail(text, "the characteristic must be 0 or a prime below 2^64, in digits");
    }
    return source.at(text, [&] { return Ring({}, {}, value).characteristic(); });
}

/// A denominator in the parameters is a unit, and is dropped.
std::vector<Polynomial> read_list(const Source& source, const Ring& ring,
                                  const std::vector<Token>& tokens) {
    std::vector<Polynomial> list;
    for (const Expression& expression : split_list(source, tokens)) {
        list.push_back(evaluate(source, ring, expression).numerator);
    }
    return list;
}

Ideal read_ideal(const Source& source, const ParseOptions& options) {
    const Header header = read_header(source);
    NameSet declared;
    std::vector<std::string> variables = read_names(source, header.variables, declared);
    std::vector<std::string> parameters = read_names(source, header.parameters, declared);
    const Ring defaults = options.defaults.value_or(Ring({}));
    const auto add_missing = [&](std::vector<std::string>& names,
                                 const std::vector<std::string>& more) {
        std::ranges::copy_if(more, std::back_inserter(names),
                             [&](const std::string& name) { return declared.insert(name).second; });
    };
    if (!header.variables) {
        add_missing(variables, defaults.variables());
    }
    if (!header.parameters) {
        add_missing(parameters, defaults.parameters());
    }
    const bool infers = !header.variables && !options.defaults;
    const auto read_tokens = [&](std::string_view text) {
        std::vector<Token> tokens = tokenize(source, text, [&](std::string_view name) {
            return declared.contains(name) ||
                   (infers && !declared.contains(name.substr(0, word_length(name))));
        });
        check_names(source, tokens, declared);
        return tokens;
    };
    const std::vector<Token> body = read_tokens(header.body);
    if (infers) {
        if (body.size() == 1) {
            source.fail(body[0].text, "there are no polynomials and no 'variables:' line");
        }
        variables = infer_variables(body, declared);
    }

    std::uint64_t characteristic = options.characteristic.value_or(defaults.characteristic());
    if (!options.characteristic && header.characteristic) {
        characteristic = read_characteristic(source, *header.characteristic);
    }
    Ring ring = source.at(header.variables.value_or(header.body),
                          [&] { return Ring(variables, {}, 0, parameters); });
    ring = Ring(variables, options.order.value_or(header.order ? Order() : defaults.order()),
                characteristic, parameters);
    if (!options.order && header.order) {
        ring =
            source.at(*header.order, [&] { return ring.with_order(Order::parse(*header.order)); });
    }

    std::vector<Polynomial> nonzero;
    if (header.nonzero) {
        nonzero = read_list(source, ring, read_tokens(*header.nonzero));
    }
    return {ring, read_list(source, ring, body), std::move(nonzero)};
}

}  // namespace
}  // namespace detail

Ideal parse_ideal(std::string_view text, const ParseOptions& options) {
    return detail::read_ideal(detail::Source(text, options.source), options);
}

Polynomial parse_polynomial(const Ring& ring, std::string_view text) {
    const detail::Source source(text, "<polynomial>");
    const std::vector<std::string>& symbols = detail::Access::symbols(ring);
    const detail::NameSet declared(symbols.begin(), symbols.end());
    const std::vector<detail::Token> tokens = detail::tokenize(
        source, source.text(), [&](std::string_view name) { return declared.contains(name); });
    detail::check_names(source, tokens, declared);
    const Fraction value = detail::evaluate(
        source, ring, {std::span(tokens).first(tokens.size() - 1), &tokens.back()});
    if (value.denominator != Polynomial(ring, 1)) {
        source.fail(tokens[0].text, "a parameter stands in a denominator; multiply it out");
    }
    return value.numerator;
}

}  // namespace gbmod
