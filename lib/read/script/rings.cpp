// Declarations of fields, polynomial rings and their orders.
#include "lib/read/script/reading.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "lib/polynomial/names.hpp"

namespace gbmod::detail::script {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 3> order_names{{
    {"lex", " lex lp plex Lex Lexicographic "},
    {"grevlex", " grevlex degrevlex dp tdeg GRevLex DegreeReverseLexicographic "},
    {"grlex", " grlex deglex glex Dp GLex DegreeLexicographic "},
}};

std::string order_named(std::string_view word) {
    for (const auto& [own, others] : order_names) {
        if (is_listed(others, word)) {
            return std::string(own);
        }
    }
    return "";
}

Nodes unwrapped(Nodes nodes) {
    return nodes.size() == 1 && nodes[0].is_group() ? Nodes(nodes[0].inside) : nodes;
}

/// The field of fractions.
Domain as_field(Domain ring) {
    std::ranges::move(std::exchange(ring.variables, {}), std::back_inserter(ring.parameters));
    ring.order.clear();
    return ring;
}

}  // namespace

std::string Reading::order_in(Nodes nodes) const {
    std::string order;
    // Sage writes blocks in one string.
    for (std::string_view rest = nodes.size() == 1 ? nodes[0].text : ""; !rest.empty();) {
        const std::size_t length = word_length(rest);
        const std::string own =
            length > 0 ? order_named(rest.substr(0, length)) : std::string(1, rest[0]);
        order += own.empty() ? "?" : own;
        rest.remove_prefix(std::max<std::size_t>(length, 1));
    }
    if (order.empty() || order.find('?') != std::string::npos || word_length(order) == 0) {
        source_.fail(nodes[0].text, fmt::format("the order '{}' is not read; gbmod has lex, grlex, "
                                                "grevlex, weighted grevlex and blocks of those",
                                                nodes[0].text));
    }
    return order;
}

// As Singular's (dp(2), wp(1,3), C) and Macaulay2's {2, Lex => 1, GRevLex => {1,3}}.
std::string Reading::blocks_in(Nodes nodes, std::size_t variables) {
    std::vector<std::pair<std::string, std::string>> blocks;
    std::size_t covered = 0;
    std::optional<std::size_t> ones;
    for (const Nodes part : split(unwrapped(nodes))) {
        const Nodes detail = unwrapped(part.subspan(part.size() > 1 && part[1].is("=>") ? 2 : 1));
        if (is_listed(" c C Position ", part[0].text)) {
            continue;
        }
        // That and Lex on as many variables are grlex.
        if (const Nodes count = detail.size() == 2 ? Nodes(detail[1].inside) : Nodes();
            part[0].is("Weights") && count.size() == 3 && count[1].is(":") && count[2].is("1") &&
            !ones) {
            ones = integer_in(count.first(1)).value_or(0);
            continue;
        }
        if (part[0].is("wp") || (part[0].is("GRevLex") && part.back().is("{"))) {
            Names weights;
            for (const Nodes weight : split(detail)) {
                weights.emplace_back(weight.size() == 1 ? weight[0].text : "?");
            }
            covered += weights.size();
            blocks.emplace_back("weighted", fmt::to_string(fmt::join(weights, ",")));
            continue;
        }
        const std::optional<std::size_t> size = integer_in(detail.empty() ? part : detail);
        std::string kind = detail.empty() && size ? "grevlex" : order_in(part.first(1));
        if ((!detail.empty() && !size) || (ones && (ones != size || kind != "lex"))) {
            refuse(part[0]);
        }
        const std::size_t count = size.value_or(variables - std::min(variables, covered));
        covered += count;
        blocks.emplace_back(std::exchange(ones, std::nullopt) ? "grlex" : kind,
                            std::to_string(count));
    }
    if (ones) {
        refuse(nodes[0]);
    }
    if (covered < variables && speaks(Language::macaulay2)) {
        blocks.emplace_back("grevlex", std::to_string(variables - covered));
    }
    std::string order;
    for (const auto& [kind, size] : blocks) {
        const bool plain =
            blocks.size() == 1 && kind != "weighted" && size == std::to_string(variables);
        order += (order.empty() ? "" : ",") + (plain ? kind : fmt::format("{}({})", kind, size));
    }
    return order;
}

Domain Reading::required_ring(Nodes nodes) {
    std::optional<Domain> ring = ring_in(nodes);
    if (!ring) {
        refuse(nodes[0]);
    }
    return std::move(*ring);
}

Domain Reading::with_brackets(Nodes base, const Node& brackets, const Names& generators) {
    Domain ring = required_ring(base);
    if (!ring.variables.empty()) {
        source_.fail(base[0].text,
                     "the coefficients must be a field; take the fractions of this ring");
    }
    ring.variables = generators;
    for (const Nodes part : split(brackets.inside)) {
        const std::optional<Option> option = option_in(part, language_);
        if (!option) {
            std::ranges::move(names_in(part), std::back_inserter(ring.variables));
        } else if (option->key == "MonomialOrder") {
            ring.order = blocks_in(option->value, ring.variables.size());
        } else if (option->key != "MonomialSize") {
            refuse(part[0]);
        }
    }
    return ring;
}

Domain Reading::polynomial_ring(const Node& name, Nodes arguments, const Names& generators) {
    const std::vector<Nodes> parts = split(arguments);
    Domain ring = with_brackets(parts.empty() ? Nodes(&name, 1) : parts[0],
                                {Node::Kind::group, name.text}, generators);
    ring.order = speaks(Language::magma) ? "lex" : "grevlex";
    std::optional<std::size_t> count;
    for (const Nodes part : std::span(parts).subspan(1)) {
        const std::optional<Option> option = option_in(part, language_);
        if (option ? option->key == "order" : speaks(Language::magma) && !integer_in(part)) {
            ring.order = order_in(option ? option->value : part);
        } else if (option && !is_listed(" names name n implementation sparse ", option->key)) {
            refuse(part[0]);
        } else if (const auto number = integer_in(option ? option->value : part)) {
            count = number;
        } else if (!option || option->key.starts_with("name")) {
            ring.variables = names_in(option ? option->value : part);
        }
    }
    Names& names = ring.variables;
    if (names.empty() && speaks(Language::magma)) {
        names = numbered("x[", 1, count.value_or(1) + 1, "]");
    } else if (names.size() == 1 && names[0].ends_with("[]")) {
        names = numbered(names[0].substr(0, names[0].size() - 1), 1, count.value_or(1) + 1, "]");
    } else if (names.size() == 1 && count > 1 && names[0].size() == count) {
        const std::string word = std::exchange(names, {})[0];
        for (const char letter : word) {
            names.emplace_back(1, letter);
        }
    } else if (names.size() == 1 && count > 1) {
        names = numbered(names[0], 0, *count);
    }
    if (names.size() != count.value_or(names.size()) || names.empty()) {
        source_.fail(name.text,
                     "the names of this ring's variables are missing, or too many or few");
    }
    return ring;
}

Domain Reading::number_field(const Node& name, Nodes arguments, const Names& generators) {
    const std::vector<Nodes> parts = split(arguments);
    if (name.is("toField")) {
        const Nodes quotient = unwrapped(arguments);
        if (quotient.size() < 3 || !quotient.end()[-2].is("/")) {
            refuse(name);
        }
        Domain field = required_ring(quotient.first(quotient.size() - 2));
        if (field.variables.size() != 1) {
            refuse(name);
        }
        const std::string generator = std::exchange(field.variables, {})[0];
        field.definitions.push_back(definition_in(quotient.last(1), generator, field));
        field.algebraic.push_back(generator);
        return field;
    }
    Domain field{.algebraic = parts.size() == 2 && parts[1][0].kind == Node::Kind::string
                                  ? names_in(parts[1])
                                  : generators};
    if (field.algebraic.size() != 1 || parts.empty() ||
        parts.size() > (generators.empty() ? 2 : 1)) {
        refuse(name);
    }
    const std::string& generator = field.algebraic[0];
    Phrase definition = definition_in(parts[0], generator, {});
    if (name.is("QuadraticField")) {
        definition.insert(definition.begin(), {{generator, name.text, true}, {"^ 2 =", name.text}});
    }
    field.definitions = {std::move(definition)};
    return field;
}

std::optional<Domain> Reading::ring_from_call(const Node& name, Nodes arguments,
                                              const Names& generators) {
    if (is_listed(" RationalField Rationals ", name.text) && arguments.empty()) {
        return Domain{};
    }
    if (is_listed(" GF FiniteField GaloisField Integers IntegerModRing Zmod ", name.text)) {
        if (arguments.size() != 1 || !generators.empty() ||
            (arguments[0].kind != Node::Kind::number && term(arguments).size() != 1)) {
            source_.fail(name.text,
                         "only a prime field in digits is read here; for GF(p^k), write an "
                         "'algebraic:' line");
        }
        return Domain{.characteristic = term(arguments)[0].text};
    }
    if (name.is("PolynomialRing")) {
        return polynomial_ring(name, arguments, generators);
    }
    if (is_listed(" FunctionField RationalFunctionField ", name.text)) {
        return as_field(polynomial_ring(name, arguments, generators));
    }
    if (is_listed(" frac Frac FractionField FieldOfFractions ", name.text) && !arguments.empty()) {
        return as_field(required_ring(arguments));
    }
    if (is_listed(" toField NumberField QuadraticField ", name.text)) {
        return number_field(name, arguments, generators);
    }
    return std::nullopt;
}

std::optional<Domain> Reading::ring_in(Nodes nodes, const Names& generators) {
    const Node& head = nodes[0];
    const Value* const value = head.is_word() ? bound(head.text) : nullptr;
    const bool is_ring = value != nullptr && value->kind == Value::Kind::ring;
    if (speaks(Language::maple) || speaks(Language::mathematica) ||
        (value != nullptr && !is_ring) || declared_.contains(head.text)) {
        return std::nullopt;
    }
    if (nodes.size() == 1 && head.is("(") && !head.inside.empty()) {
        return ring_in(head.inside, generators);
    }
    if (nodes.size() == 1 && (is_ring || head.is("QQ"))) {
        return is_ring ? value->ring : Domain{};
    }
    if (nodes.size() == 1 && head.is_word() && is_listed(" RR CC AA QQbar ", head.text)) {
        source_.note(head.text, "the coefficients are read as exact rational numbers");
        return Domain{};
    }
    if (nodes.size() == 1 && head.is("ZZ")) {
        source_.fail(head.text, "the coefficients must be a field, such as QQ");
    }
    if (nodes.size() == 3 && head.is("ZZ") && nodes[1].is("/") && term(nodes.last(1)).size() == 1) {
        return Domain{.characteristic = term(nodes.last(1))[0].text};
    }
    if (nodes.size() > 1 && nodes.size() < 7 && nodes.back().is("[") &&
        ring_in(nodes.first(nodes.size() - 1))) {
        return with_brackets(nodes.first(nodes.size() - 1), nodes.back(), generators);
    }
    if (nodes.size() > 3 && nodes.size() < 7 && nodes.end()[-2].is("fraction_field")) {
        return as_field(required_ring(nodes.first(nodes.size() - 3)));
    }
    if (nodes.size() == 2 && head.is_word() && value == nullptr) {
        return ring_from_call(head, nodes[1].is("(") ? Nodes(nodes[1].inside) : nodes.last(1),
                              generators);
    }
    return std::nullopt;
}

Domain Reading::singular_ring(Nodes nodes) {
    if (nodes.empty()) {
        return {.characteristic = "32003", .variables = {"x", "y", "z"}};
    }
    const std::vector<Nodes> parts = split(nodes);
    if (parts.size() != 3) {
        return required_ring(nodes);
    }
    Nodes field = unwrapped(parts[0]);
    field = field.size() == 3 && field[0].is("integer") ? field.last(1) : field;
    if (field.empty()) {
        refuse(parts[0][0]);
    }
    const std::size_t comma = find_any(field, " , ");
    const bool is_number =
        comma == 1 && (field[0].kind == Node::Kind::number || integer_in(field.first(1)));
    Domain ring = is_number ? Domain{.characteristic = term(field.first(1))[0].text}
                            : required_ring(field.first(std::max<std::size_t>(comma, 1)));
    ring.parameters = names_in(field.subspan(std::min(comma + 1, field.size())));
    ring.variables = names_in(parts[1]);
    ring.order = blocks_in(parts[2], ring.variables.size());
    return ring;
}

}  // namespace gbmod::detail::script
