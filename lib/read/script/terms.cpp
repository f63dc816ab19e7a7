// A script's expressions as gbmod's text.
#include "lib/read/script/reading.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include <gmpxx.h>

#include "lib/polynomial/names.hpp"
#include "lib/read/words.hpp"

namespace gbmod::detail::script {
namespace {

#ifdef GBMOD_FUZZING
constexpr std::size_t most_copied_words = 20'000;
#else
constexpr std::size_t most_copied_words = 20'000'000;
#endif

struct Function {
    std::string_view names;
    /// With $1 and $2 for the arguments.
    std::string_view pattern;
};

constexpr std::array<Function, 13> functions{{
    {" sqrt Sqrt SquareRoot ", "sqrt ( $1 )"},
    {" abs Abs RealAbs ", "abs ( $1 )"},
    {" cbrt CubeRoot ", "cbrt ( $1 )"},
    {" root real_root surd Surd ", "( ( $1 ) ^ ( 1 / ( $2 ) ) )"},
    {" Pow Power ", "( ( $1 ) ^ ( $2 ) )"},
    {" Rational Fraction ", "( ( $1 ) / ( $2 ) )"},
    {" S Integer Rational QQ ZZ expand Expand factor Factor ", "( $1 )"},
    {" Eq Equal ", "$1 = $2"},
    {" Ne Unequal ", "$1 != $2"},
    {" Lt ", "$1 < $2"},
    {" Le ", "$1 <= $2"},
    {" Gt ", "$1 > $2"},
    {" Ge ", "$1 >= $2"},
}};

void add_words(std::string_view words, std::string_view origin, Phrase& out) {
    while (!words.empty()) {
        const std::string_view word = words.substr(0, words.find(' '));
        out.push_back({std::string(word), origin});
        words.remove_prefix(std::min(words.size(), word.size() + 1));
    }
}

bool are_adjacent(const Node& left, const Node& right) {
    return left.text.data() + left.text.size() == right.text.data();
}

}  // namespace

void Reading::count_copy(const Phrase& value, std::string_view place) {
    if ((copied_words_ += value.size()) > most_copied_words) {
        source_.fail(place, "the system is too long once its names are written out");
    }
}

void Reading::insert(const Phrase& value, std::string_view place, Phrase& out) {
    count_copy(value, place);
    add_words(value.size() > 1 ? "(" : "", place, out);
    out.insert(out.end(), value.begin(), value.end());
    add_words(value.size() > 1 ? ")" : "", place, out);
}

bool Reading::apply_function(const Node& name, Nodes arguments, Phrase& out) {
    const std::vector<Nodes> parts = split(arguments);
    if (is_listed(" Add Plus Mul Times ", name.text) && !parts.empty()) {
        for (const Nodes& part : parts) {
            const bool adds = name.is("Add") || name.is("Plus");
            add_words(&part == parts.data() ? "(" : (adds ? "+" : "*"), name.text, out);
            add_words(adds ? "" : "(", name.text, out);
            std::ranges::move(term(part), std::back_inserter(out));
            add_words(adds ? "" : ")", name.text, out);
        }
        add_words(")", name.text, out);
        return true;
    }
    const auto* const function = std::ranges::find_if(functions, [&](const Function& f) {
        return is_listed(f.names, name.text) &&
               std::ranges::count(f.pattern, '$') == std::ssize(parts);
    });
    if (function == functions.end()) {
        return false;
    }
    Phrase pattern;
    add_words(function->pattern, name.text, pattern);
    for (Word& word : pattern) {
        if (word.text[0] == '$') {
            std::ranges::move(term(parts[word.text == "$1" ? 0 : 1]), std::back_inserter(out));
        } else {
            out.push_back(std::move(word));
        }
    }
    return true;
}

// Singular's 3x2y is one token, which a power or a division applies to as a whole.
bool Reading::take_monomial(Nodes& nodes, Phrase& out) {
    const bool has_number = nodes[0].kind == Node::Kind::number;
    if (!speaks(Language::singular) ||
        (has_number && (nodes.size() < 2 || !are_adjacent(nodes[0], nodes[1])))) {
        return false;
    }
    const Node& word = nodes[has_number ? 1 : 0];
    const bool is_indexed = nodes.size() > (has_number ? 2U : 1U) && (&word)[1].is("(");
    const auto fits = [&](const char& c) {
        return is_digit(c) || declared_.contains(std::string_view(&c, 1));
    };
    if (!word.is_word() || is_indexed || bound(word.text) != nullptr ||
        (declared_.contains(word.text) && !has_number) || !std::ranges::all_of(word.text, fits) ||
        (declared_.contains(word.text) && word.text.size() > 1)) {
        return false;
    }
    const bool continues =
        has_number && out.size() > 1 &&
        (out.back().text == "^" || (out.back().text == "/" && is_digit(out.end()[-2].text[0])));
    Phrase product;
    if (has_number) {
        add_words(nodes[0].text, nodes[0].text, continues ? out : product);
        add_words("*", nodes[0].text, continues ? out : product);
    }
    for (const char& c : word.text) {
        if (is_digit(c) && is_digit((&c)[-1])) {
            product.back().text += c;
            continue;
        }
        add_words(&c == word.text.data() ? "" : (is_digit(c) ? "^" : "*"), word.text, product);
        product.push_back({std::string(1, c), word.text, !is_digit(c)});
    }
    nodes = nodes.subspan(has_number ? 2 : 1);
    if ((!nodes.empty() && find_any(nodes.first(1), " ^ ** ") == 0) ||
        (!out.empty() && out.back().text == "/")) {
        insert(product, word.text, out);
    } else {
        std::ranges::move(product, std::back_inserter(out));
    }
    return true;
}

// As L[2], L[[2]] and R.1.
bool Reading::take_element(Nodes& nodes, Phrase& out) {
    const Value* const value = bound(nodes[0].text);
    if (value == nullptr || nodes.size() < 2) {
        return false;
    }
    const bool of_ring = value->kind == Value::Kind::ring && nodes[1].is(".") && nodes.size() > 2;
    Nodes index = of_ring ? nodes.subspan(2, 1) : Nodes(nodes[1].inside);
    index = index.size() == 1 && index[0].is("[") ? index[0].inside : index;
    const std::optional<std::size_t> number = integer_in(index);
    if (!number || value->kind == Value::Kind::expression || (!of_ring && !nodes[1].is("["))) {
        return false;
    }
    const std::size_t i = *number - (is_python(language_) ? 0 : 1);
    if (i >= (of_ring ? value->ring->variables.size() : value->items.size())) {
        source_.fail(nodes[0].text, fmt::format("'{}' has no such element", nodes[0].text));
    }
    insert(of_ring ? Phrase{{value->ring->variables[i], nodes[0].text, true}} : value->items[i],
           nodes[0].text, out);
    used_.insert(value->number);
    nodes = nodes.subspan(of_ring ? 3 : 2);
    return true;
}

void Reading::take_word(Nodes& nodes, Phrase& out) {
    using enum Language;
    const Node& word = nodes[0];
    const bool is_known = bound(word.text) != nullptr || declared_.contains(word.text);
    const char* const call = speaks(mathematica) ? "[" : "(";
    if (!is_known && nodes.size() > 1 && nodes[1].is(call) &&
        apply_function(word, nodes[1].inside, out)) {
        nodes = nodes.subspan(2);
        return;
    }
    std::string name;
    if (const auto parts = nodes.size() > 1 ? split(nodes[1].inside) : std::vector<Nodes>();
        word.is("Subscript") && parts.size() == 2 && parts[0].size() == 1 && integer_in(parts[1])) {
        name = fmt::format("{}[{}]", parts[0][0].text, *integer_in(parts[1]));
        nodes = nodes.subspan(2);
    } else {
        name = take_name(nodes);
    }
    if (const Value* const value = bound(name)) {
        if (value->kind != Value::Kind::expression) {
            refuse(word);
        }
        used_.insert(value->number);
        insert(value->items[0], word.text, out);
        return;
    }
    const bool is_free = !declared_.contains(name) && !originals_.contains(name);
    if (is_free && is_function_name(word.text) &&
        (name != word.text || (!nodes.empty() && nodes[0].is(call)))) {
        source_.fail(word.text, refusal_of_function(word.text));
    }
    if (is_free && !nodes.empty() && (nodes[0].is(call) || nodes[0].is("."))) {
        refuse(nodes[0].is(".") && nodes.size() > 1 ? nodes[1] : word);
    }
    const bool has_constants = !speaks(singular) && !speaks(magma) && !speaks(macaulay2);
    if (is_free &&
        (speaks(macaulay2) ? name == "ii"
                           : has_constants && (name == "I" || (name == "i" && speaks(sage))))) {
        add_words("sqrt ( - 1 )", word.text, out);
        return;
    }
    const char* const transcendental =
        speaks(mathematica) ? " Pi E Degree "
                            : (speaks(maple) ? " Pi " : (speaks(sage) ? " pi e " : " pi E "));
    if (is_free && has_constants && is_listed(transcendental, name)) {
        source_.fail(word.text, fmt::format("{} is not algebraic; write a parameter for it", name));
    }
    occurring_.insert(name);
    out.push_back({spelled(name, word.text), word.text, true});
}

void Reading::take_operand(Nodes& nodes, Phrase& out) {
    const Node& node = nodes[0];
    if (take_monomial(nodes, out) || (node.is_word() && take_element(nodes, out))) {
        return;
    }
    if (node.is_word()) {
        take_word(nodes, out);
        return;
    }
    if (node.is("(")) {
        add_words("(", node.text, out);
        std::ranges::move(term(node.inside), std::back_inserter(out));
        add_words(")", node.text, out);
    } else if (node.kind == Node::Kind::number) {
        const std::string digits(node.text);
        out.push_back(
            {digits.starts_with("0x") ? mpz_class(digits, 0).get_str() : digits, node.text});
    } else {
        refuse(node);
    }
    nodes = nodes.subspan(1);
}

Phrase Reading::term(Nodes nodes) {
    // What is done to a list says more than the list does.
    const std::size_t odd = find_any(nodes, " . /. // += -= *= /= ");
    if (odd < nodes.size() &&
        !(odd + 1 < nodes.size() && nodes[odd + 1].kind == Node::Kind::number)) {
        refuse(nodes[odd + (nodes[odd].is(".") && odd + 1 < nodes.size() ? 1 : 0)]);
    }
    Phrase out;
    for (const Node* operand = nullptr; !nodes.empty();) {
        const Node& node = nodes[0];
        const bool is_magma_word = speaks(Language::magma) && (node.is("eq") || node.is("ne"));
        if (node.kind == Node::Kind::sign || is_magma_word) {
            if (!is_magma_word && (node.text[0] & 0x80) == 0 &&
                !is_listed(" + - * / ^ ** = == != <> < <= > >= ", node.text)) {
                refuse(node);
            }
            add_words(node.is("eq") ? "=" : (node.is("ne") ? "!=" : node.text), node.text, out);
            nodes = nodes.subspan(1);
            operand = nullptr;
            continue;
        }
        if (operand != nullptr && speaks(Language::mathematica)) {
            add_words("*", node.text, out);
        } else if (operand != nullptr &&
                   (node.starts_line || (operand->is_word() && node.is_word()) ||
                    (is_python(language_) && node.is("j")))) {
            refuse(operand->is_word() && !declared_.contains(operand->text) ? *operand : node);
        }
        const auto start = std::ssize(out);
        const bool divides = !out.empty() && out.back().text == "/";
        take_operand(nodes, out);
        operand = &node;
        const auto is_variable = [&](const Word& word) {
            return word.is_symbol &&
                   (!ring_ || std::ranges::count(ring_->variables, word.text) > 0);
        };
        if (divides && speaks(Language::singular) && !is_digit(out[start].text[0]) &&
            std::any_of(out.begin() + start, out.end(), is_variable)) {
            source_.fail(node.text,
                         "Singular divides by a variable without remainder; that is not read");
        }
    }
    return out;
}

Phrase Reading::definition_in(Nodes nodes, const std::string& name, const Domain& field) {
    Phrase phrase = term(nodes);
    std::string own;
    for (Word& word : phrase) {
        if (word.is_symbol && std::ranges::count(field.algebraic, word.text) == 0) {
            if (!own.empty() && own != word.text) {
                source_.fail(word.origin, "a definition must hold one new name");
            }
            own = std::exchange(word.text, name);
        }
    }
    return phrase;
}

}  // namespace gbmod::detail::script
