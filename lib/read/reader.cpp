#include <fmt/format.h>

#include <charconv>
#include <set>

#include <gbmod/text.hpp>

#include "lib/polynomial/names.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/read/doubts.hpp"
#include "lib/read/header.hpp"
#include "lib/read/labels.hpp"
#include "lib/read/list.hpp"
#include "lib/read/words.hpp"

namespace gbmod {
namespace detail {
namespace {

/// The names on a header line, which are added to `declared`.
std::vector<std::string> read_names(const Source& source, std::optional<std::string_view> line,
                                    NameSet& declared) {
    std::vector<std::string> names;
    if (!line) {
        return names;
    }
    for (const Token& token : tokenize(source, *line, {.infers = true})) {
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

std::vector<Token> read_tokens(const Source& source, std::string_view text,
                               const Vocabulary& vocabulary) {
    std::vector<Token> tokens = tokenize(source, text, vocabulary);
    remove_labels(source, tokens);
    refuse_functions_and_titles(source, tokens, vocabulary);
    split_products(source, tokens, vocabulary);
    return tokens;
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

std::vector<Fraction> read_list(const Source& source, const Ring& ring,
                                const std::vector<Token>& tokens, const Vocabulary& vocabulary,
                                const ParseOptions& options) {
    const std::vector<Expression> expressions = split_list(source, tokens);
    std::vector<Fraction> list;
    list.reserve(expressions.size());
    for (const Expression& expression : expressions) {
        list.push_back(evaluate(source, ring, expression, options.multiply_denominators));
    }
    if (options.note) {
        note_doubts(source, expressions, vocabulary);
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
    const Vocabulary vocabulary{declared, !header.variables && !options.defaults};
    const std::vector<Token> body = read_tokens(source, header.body, vocabulary);
    if (vocabulary.infers) {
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
        const std::vector<std::string>& symbols = symbols_of(ring);
        const Vocabulary known{{symbols.begin(), symbols.end()}};
        for (const Fraction& f :
             read_list(source, ring, read_tokens(source, *header.nonzero, known), known, options)) {
            nonzero.push_back(f.numerator);
        }
    }
    return Ideal::of_fractions(ring, read_list(source, ring, body, vocabulary, options),
                               std::move(nonzero));
}

}  // namespace
}  // namespace detail

Ideal parse_ideal(std::string_view text, const ParseOptions& options) {
    return detail::read_ideal(detail::Source(text, options.source, options.note), options);
}

Polynomial parse_polynomial(const Ring& ring, std::string_view text) {
    const detail::Source source(text, "<polynomial>");
    const std::vector<std::string>& symbols = detail::symbols_of(ring);
    const std::vector<detail::Token> tokens =
        detail::read_tokens(source, source.text(), {{symbols.begin(), symbols.end()}});
    const Fraction value = detail::evaluate(
        source, ring, {std::span(tokens).first(tokens.size() - 1), &tokens.back()});
    if (value.denominator != Polynomial(ring, 1)) {
        source.fail(tokens[0].text, "a parameter stands in a denominator; multiply it out");
    }
    return value.numerator;
}

}  // namespace gbmod
