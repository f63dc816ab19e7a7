#include <fmt/format.h>

#include <charconv>
#include <set>

#include <gbmod/algebraic.hpp>
#include <gbmod/text.hpp>

#include "lib/polynomial/factors.hpp"
#include "lib/polynomial/names.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/read/doubts.hpp"
#include "lib/read/header.hpp"
#include "lib/read/labels.hpp"
#include "lib/read/list.hpp"
#include "lib/read/script.hpp"
#include "lib/read/words.hpp"

namespace gbmod {
namespace detail {
namespace {

/// A header line, and the text that it stands in.
struct Line {
    const Source& source;
    std::optional<std::string_view> value;
};

/// The names on a header line, which are added to `declared`.
std::vector<std::string> read_names(const Line& line, NameSet& declared) {
    const Source& source = line.source;
    std::vector<std::string> names;
    if (!line.value) {
        return names;
    }
    for (const Token& token :
         tokenize(source, *line.value, {.infers = true, .lists_names = true})) {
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

std::vector<std::string> infer_variables(std::span<const Token> tokens, const NameSet& parameters) {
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

/// Without the roots, of which sqrt(2) would look like a name with an index.
Vocabulary vocabulary_of(const Ring& ring) {
    Vocabulary vocabulary{{symbols_of(ring).begin(), symbols_of(ring).end()}};
    for (const Algebraic& number : radicals_of(ring)) {
        vocabulary.declared.erase(number.name());
    }
    return vocabulary;
}

std::uint64_t read_characteristic(const Source& source, std::string_view text) {
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size()) {
        source.fail(text, "the characteristic must be 0 or a prime below 2^64, in digits");
    }
    return source.at(text, [&] { return Ring({}, {}, value).characteristic(); });
}

std::vector<Relation> read_list(const Source& source, Scope& scope,
                                const std::vector<Token>& tokens, const Vocabulary& vocabulary,
                                const ParseOptions& options) {
    const std::vector<Expression> expressions = split_list(source, tokens);
    std::vector<Relation> list;
    list.reserve(expressions.size());
    for (const Expression& expression : expressions) {
        std::ranges::move(evaluate(source, scope, expression, options.multiply_denominators),
                          std::back_inserter(list));
    }
    if (options.note) {
        note_doubts(source, expressions, vocabulary);
    }
    return list;
}

/// The ring with the numbers of an `algebraic:` line, whose names are added to `declared`.
Ring read_field(const Source& source, std::string_view line, Ring field, NameSet& declared) {
    const std::vector<Token> tokens = read_tokens(source, line, {.infers = true});
    for (const Expression& expression : split_list(source, tokens)) {
        const std::string_view place = expression.tokens[0].text;
        const std::vector<std::string> names = infer_variables(
            expression.tokens, {field.algebraic().begin(), field.algebraic().end()});
        if (names.size() != 1 || !declared.insert(names[0]).second) {
            source.fail(place, "a definition must hold one new name, and no variable or parameter");
        }
        Scope scope(field.with_variables(names));
        const Relation definition = evaluate(source, scope, expression)[0];
        if (definition.kind != Relation::Kind::zero || !parts_of(scope.ring()).roots.empty() ||
            !is_constant(definition.value.denominator)) {
            source.fail(place, "a definition must be a polynomial or an equation between two");
        }
        field = source.at(place, [&] {
            return adjoin(scope.ring().with_variables({}), definition.value.numerator);
        });
    }
    return field;
}

Ideal ideal_of(const Ring& ring, const std::vector<Relation>& relations) {
    std::vector<Fraction> equations;
    std::vector<Polynomial> nonzero;
    std::vector<Inequality> inequalities;
    for (const auto& [value, kind] : relations) {
        if (kind == Relation::Kind::zero) {
            equations.push_back(value);
        } else if (kind == Relation::Kind::nonzero) {
            nonzero.push_back(value.numerator);
            if (!is_constant(value.denominator)) {
                nonzero.push_back(value.denominator);
            }
        } else {
            inequalities.push_back({value, kind == Relation::Kind::positive});
        }
    }
    return Ideal::of_fractions(ring, equations, std::move(nonzero))
        .with_inequalities(std::move(inequalities));
}

Ring read_coefficients(const Source& source, const Header& header, const Line& algebraic,
                       const ParseOptions& options, NameSet& declared) {
    const Ring defaults = options.defaults.value_or(Ring({}));
    std::uint64_t characteristic = options.characteristic.value_or(defaults.characteristic());
    if (!options.characteristic && header.characteristic) {
        characteristic = read_characteristic(source, *header.characteristic);
    }
    NumberField field =
        characteristic == defaults.characteristic() ? field_of(defaults) : NumberField();
    std::erase_if(field,
                  [&](const Algebraic& number) { return algebraic.value && !number.radical; });
    const Ring ring = with_field(Ring({}, {}, characteristic), field);
    declared.merge(vocabulary_of(ring).declared);
    return algebraic.value ? read_field(algebraic.source, *algebraic.value, ring, declared) : ring;
}

/// With a script, the source is its outline.
Ideal read_ideal(const Source& source, const ParseOptions& options,
                 const ScriptSystem* script = nullptr) {
    const Header header = read_header(source);
    const Source given(options.header, "<header>");
    const Header overriding = read_header(given);
    if (overriding.characteristic || overriding.order || overriding.nonzero ||
        !trim(overriding.body).empty()) {
        given.fail(given.text(), "only variables, parameters and algebraic can be overridden so");
    }
    const auto line = [&](std::optional<std::string_view> Header::*key) {
        return overriding.*key ? Line{given, overriding.*key} : Line{source, header.*key};
    };
    const Line variable_line = line(&Header::variables);
    NameSet declared;
    std::vector<std::string> variables = read_names(variable_line, declared);
    std::vector<std::string> parameters = read_names(line(&Header::parameters), declared);
    const Ring defaults = options.defaults.value_or(Ring({}));
    const auto add_missing = [&](std::vector<std::string>& names,
                                 const std::vector<std::string>& more) {
        std::ranges::copy_if(more, std::back_inserter(names),
                             [&](const std::string& name) { return declared.insert(name).second; });
    };
    if (!variable_line.value) {
        add_missing(variables, defaults.variables());
    }
    if (!line(&Header::parameters).value) {
        add_missing(parameters, defaults.parameters());
    }
    const Ring field =
        read_coefficients(source, header, line(&Header::algebraic), options, declared);
    const Vocabulary vocabulary{declared, !variable_line.value && !options.defaults};
    const std::vector<Token> body = read_tokens(source, header.body, vocabulary);
    if (vocabulary.infers) {
        if (body.size() == 1) {
            source.fail(body[0].text, "there are no polynomials and no 'variables:' line");
        }
        variables = infer_variables(body, declared);
    }

    Ring ring = variable_line.source.at(variable_line.value.value_or(header.body), [&] {
        return with_field(Ring(variables, {}, field.characteristic(), parameters), field_of(field));
    });
    ring = ring.with_order(options.order.value_or(header.order ? Order() : defaults.order()));
    if (!options.order && header.order) {
        ring =
            source.at(*header.order, [&] { return ring.with_order(Order::parse(*header.order)); });
    }

    Scope scope(ring);
    std::vector<Relation> relations;
    if (header.nonzero) {
        const Vocabulary known = vocabulary_of(ring);
        relations =
            read_list(source, scope, read_tokens(source, *header.nonzero, known), known, options);
        for (Relation& relation : relations) {
            relation.kind = std::max(relation.kind, Relation::Kind::nonzero);
        }
    }
    std::ranges::move(script != nullptr ? script->relations(scope, options.multiply_denominators)
                                        : read_list(source, scope, body, vocabulary, options),
                      std::back_inserter(relations));
    return ideal_of(scope.ring(), relations);
}

/// Whether the text is a script, though it might pass for products of such names as `ring` and `r`.
bool is_plainly_script(const Source& source, const ParseOptions& options) {
    return !options.defaults && script::has_plain_marks(source) && !read_header(source).variables &&
           !read_header(Source(options.header, "<header>")).variables;
}

Fraction read_fraction(const Source& source, const Ring& ring) {
    const std::vector<Token> tokens = read_tokens(source, source.text(), vocabulary_of(ring));
    Scope scope(ring);
    const Relation relation =
        evaluate(source, scope, {std::span(tokens).first(tokens.size() - 1), &tokens.back()})[0];
    if (relation.kind != Relation::Kind::zero || scope.ring().variables() != ring.variables()) {
        source.fail(tokens[0].text, "an inequality or a root of an unknown cannot stand here");
    }
    return relation.value;
}

}  // namespace
}  // namespace detail

// Another system's script is looked for only in what is no file of gbmod's, or is one by accident,
// so that none of those changes its meaning.
Ideal parse_ideal(std::string_view text, const ParseOptions& options) {
    using namespace detail;
    std::vector<std::string> notes;
    const Source source(text, options.source,
                        options.note
                            ? NoteHandler([&](const std::string& note) { notes.push_back(note); })
                            : NoteHandler());
    std::optional<Ideal> ideal;
    std::optional<script::Guess> guess;
    try {
        guess = is_plainly_script(source, options) ? script::language_of(source) : std::nullopt;
        if (!guess) {
            ideal = read_ideal(source, options);
        }
    } catch (const ParseError&) {
        guess = script::language_of(source);
        if (!guess) {
            throw;
        }
    }
    if (guess) {
        notes.clear();
        ScriptSystem system = read_script(source, *guess);
        ideal = read_ideal(Source(std::move(system.outline), source), options, &system);
    }
    std::ranges::for_each(notes, std::ref(options.note));
    return std::move(*ideal);
}

Fraction parse_fraction(const Ring& ring, std::string_view text) {
    return detail::read_fraction(detail::Source(text, "<polynomial>"), ring);
}

Polynomial parse_polynomial(const Ring& ring, std::string_view text) {
    const detail::Source source(text, "<polynomial>");
    const auto [numerator, denominator] = detail::read_fraction(source, ring);
    if (denominator != Polynomial(denominator.ring(), 1)) {
        source.fail(source.text(),
                    fmt::format("a {} stands in a denominator; multiply it out",
                                detail::is_constant(denominator) ? "parameter" : "variable"));
    }
    return numerator;
}

}  // namespace gbmod
