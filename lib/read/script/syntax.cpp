// Precedence climbing, with one table for all the languages. Where a language rejects an implicit
// product such as 2x, it is read as one, as it can mean nothing else.
#include "lib/read/script/syntax.hpp"

#include <algorithm>
#include <array>

#include "lib/support/deferred.hpp"

namespace gbmod::detail::script {
namespace {

using enum Language;
using Form = Syntax::Kind;

/// Three levels to a bracket, as in Horner's form, and some to spare.
constexpr unsigned max_height = 700;

enum Level : int {
    lowest = 0,
    assignment = 14,
    slash_call = 16,
    pure_function = 17,
    sum_level = 50,
    ring_brackets = 56,
    product_level = 58,
    negation = 60,
    application = 62,
    power_level = 70,
    factorial_level = 72,
    highest = 80,
};

struct Infix {
    Language languages;
    std::string_view list;
    int level;
    Form form = Form::binary;
    bool groups_right = false;
};

constexpr std::array<Infix, 24> infixes{{
    {any, " + - ", sum_level, Form::chain},
    {any, " * / ", product_level, Form::chain},
    {singular | macaulay2, " ^ ", power_level},
    {singular, " ** ", power_level},
    {macaulay2, " ** ", 54, Form::chain},
    {any, " ^ ** ", power_level, Form::binary, true},
    {macaulay2, " _ # ", power_level},
    {singular | macaulay2 | python, " % ", product_level, Form::chain},
    {macaulay2 | python, " // ", product_level, Form::chain},
    {singular | magma, " div mod ", product_level, Form::chain},
    {maple, " mod ", 44, Form::chain},
    {singular | macaulay2 | maple, " .. ..< ", 42},
    {singular | macaulay2, " : | ", 40},
    {macaulay2 | mathematica, " = := += -= *= /= ", assignment, Form::binary, true},
    {macaulay2 | magma, " => := ", assignment, Form::binary, true},
    {any, " = == != < <= > >= ", 36, Form::comparison},
    {any, " && and ", 32, Form::chain},
    {any, " || or ", 28},
    {mathematica, " -> :> ", 20, Form::binary, true},
    {mathematica, " /. //. ", 18},
    {macaulay2, " << ", 18},
    {mathematica, " // ", slash_call, Form::call},
    {mathematica, " /@ ", 73, Form::binary, true},
    {mathematica, " @ ", 75, Form::call, true},
}};

/// They do not evaluate their arguments once and as they stand.
constexpr std::array<Words, 2> holding_heads{{
    {mathematica,
     " Do For While If Which Switch Module Block With Table Sum Product Assuming Hold HoldForm "
     "Manipulate Plot AppendTo PrependTo AddTo SubtractFrom TimesBy DivideBy Increment Decrement "
     "PreIncrement PreDecrement ApplyTo Set SetDelayed Unset Function "},
    {maple, " seq add mul sum product ifelse "},
}};

class Parser {
public:
    Parser(const Source& source, Language language) : source_(source), language_(language) {}

    /// Of expressions with commas or semicolons between them.
    Syntax several(Nodes nodes) {
        if (speaks(macaulay2) && find_any(nodes, " ; ") < nodes.size()) {
            return steps(nodes);
        }
        const std::size_t comma = find_any(nodes, " , ");
        return comma == nodes.size() ? single(nodes)
                                     : make(Form::list, nodes[comma].text, items(nodes, " , "));
    }

private:
    /// The rest of one expression.
    struct Cursor {
        Nodes nodes;
        /// Where it turned out to have no tree.
        std::optional<std::string_view> failure{};

        [[nodiscard]] bool done() const { return nodes.empty() || failure; }
        const Node& take() { return std::exchange(nodes, nodes.subspan(1))[0]; }
        Syntax fail(std::string_view place) {
            failure = failure.value_or(place);
            return {Form::opaque, place};
        }
    };

    [[nodiscard]] bool speaks(Language set) const { return is_among(language_, set); }

    void check_height(unsigned height, std::string_view place) const {
        if (height > max_height) {
            source_.fail(place, "the operations of a script nest more than 700 deep");
        }
    }

    void append(Syntax& whole, Syntax part) const {
        whole.height = std::max(whole.height, part.height + 1);
        check_height(whole.height, whole.text);
        whole.parts.push_back(std::move(part));
    }

    [[nodiscard]] Syntax make(Form form, std::string_view text, std::vector<Syntax> parts) const {
        Syntax whole{form, text};
        for (Syntax& part : parts) {
            append(whole, std::move(part));
        }
        return whole;
    }

    [[nodiscard]] Syntax around(Form form, std::string_view text, Syntax part) const {
        Syntax whole{form, text};
        append(whole, std::move(part));
        return whole;
    }

    Syntax steps(Nodes nodes) {
        Syntax whole{Form::steps, nodes[0].text};
        for (const Nodes part : split(nodes, " ; ")) {
            append(whole, part[0].is(";") ? Syntax{Form::string, part[0].text} : several(part));
        }
        if (nodes.back().is(";")) {
            append(whole, {Form::string, nodes.back().text});
        }
        return whole;
    }

    std::vector<Syntax> items(Nodes nodes, std::string_view separators) {
        std::vector<Syntax> parts;
        if (const std::size_t word = find_any(nodes, " for ");
            speaks(python) && word < nodes.size()) {
            parts.push_back({Form::opaque, nodes[word].text, {}, {}, nodes});
        } else if (speaks(python) && find_any(nodes, " lambda ") < nodes.size()) {
            // The commas between its parameters separate no items.
            std::size_t start = 0;
            bool in_parameters = false;
            const bool has_colon = find_any(nodes, " : ") < nodes.size();
            for (std::size_t i = 0; i < nodes.size(); ++i) {
                in_parameters =
                    has_colon && (nodes[i].is("lambda") || (in_parameters && !nodes[i].is(":")));
                const bool ends = !in_parameters && nodes[i].is(",");
                if (ends || i + 1 == nodes.size()) {
                    parts.push_back(
                        single(nodes.subspan(start, i - start + (ends && i > start ? 0 : 1))));
                    start = i + 1;
                }
            }
        } else if (speaks(macaulay2) && find_any(nodes, " ; ") < nodes.size()) {
            parts.push_back(steps(nodes));
        } else {
            for (const Nodes part : split(nodes, separators)) {
                parts.push_back(single(part));
            }
        }
        return parts;
    }

    Syntax single(Nodes nodes) {
        if (speaks(mathematica) && find_any(nodes, " ; ") < nodes.size()) {
            return steps(nodes);
        }
        Cursor cursor{nodes};
        Syntax tree = expression(cursor, lowest, nodes[0].text);
        if (cursor.failure || !cursor.nodes.empty()) {
            return {Form::opaque,
                    cursor.failure ? *cursor.failure : cursor.nodes[0].text,
                    {},
                    {},
                    nodes};
        }
        tree.is_whole = true;
        return tree;
    }

    Syntax group(const Node& node) {
        std::vector<Syntax> parts = items(node.inside, " , ");
        const bool is_one = node.is("(") && parts.size() == 1 && !node.inside.back().is(",");
        return make(is_one ? Form::enclosed : Form::list, node.text, std::move(parts));
    }

    [[nodiscard]] bool opens_procedure(const Cursor& cursor) const {
        const Nodes rest = cursor.nodes;
        return (speaks(macaulay2 | maple) && rest.size() > 1 && rest[1].is("->")) ||
               (speaks(maple) && rest[0].is_in(" proc module ")) ||
               (speaks(magma) && rest[0].is_in(" function procedure ")) ||
               (speaks(python) && rest[0].is("lambda") && find_any(rest, " : ") < rest.size());
    }

    Syntax operand(Cursor& cursor, int level, std::string_view before) {
        if (cursor.done()) {
            return cursor.fail(before);
        }
        const Nodes rest = cursor.nodes;
        if (const bool defines = opens_procedure(cursor);
            defines || (speaks(macaulay2) && rest[0].is_in(" if for while try new "))) {
            cursor.nodes = {};
            return {defines ? Form::procedure : Form::opaque, rest[0].text, {}, {}, rest};
        }
        const Node& node = cursor.take();
        if (node.is_group()) {
            return group(node);
        }
        if (speaks(macaulay2) && node.is_in(" time elapsedTime timing elapsedTiming << symbol ")) {
            return around(Form::prefix, node.text,
                          expression(cursor, node.is("symbol") ? highest : lowest, node.text));
        }
        if (node.kind != Node::Kind::sign) {
            return {node.is_word()
                        ? Form::name
                        : (node.kind == Node::Kind::number ? Form::number : Form::string),
                    node.text};
        }
        const std::string_view sign = plain_sign(node.text);
        if (sign == "'" && speaks(maple) && rest.size() > 2 && rest[1].is_word() &&
            rest[2].is("'")) {
            cursor.nodes = rest.subspan(3);
            return around(Form::prefix, node.text, {Form::name, rest[1].text});
        }
        if (is_one_of(sign, " ++ -- ") && speaks(maple)) {
            return around(Form::prefix, node.text, expression(cursor, highest, node.text));
        }
        if (is_one_of(sign, " + - \u221a ") || (sign == "*" && speaks(python))) {
            // Macaulay2's -7//2 is -(7//2), but its 2^-1^2 is (2^-1)^2.
            const int reach = sign == "\u221a"    ? highest
                              : speaks(macaulay2) ? std::max<int>(level, sum_level)
                                                  : negation;
            return around(Form::prefix, node.text, expression(cursor, reach, node.text));
        }
        return cursor.fail(node.text);
    }

    /// `left` with the arguments in a group. `written` is all of that.
    Syntax applied(Syntax left, const Node& node, Nodes written) {
        if (left.kind == Form::name && row_of(holding_heads, language_, left.text) != nullptr) {
            return {Form::opaque, left.text, {}, {}, written};
        }
        const bool is_part =
            speaks(mathematica) && node.inside.size() == 1 && node.inside[0].is("[");
        const bool is_call = speaks(mathematica) ? !is_part : node.is("(");
        Syntax whole = around(is_call ? Form::call : Form::index, node.text, std::move(left));
        const char* const separators =
            speaks(magma) && !node.is("[") ? (is_call ? " , : " : " , | ") : " , ";
        for (Syntax& part : items(is_part ? node.inside[0].inside : node.inside, separators)) {
            append(whole, std::move(part));
        }
        return whole;
    }

    /// Whether the group holds arguments or indices of what it follows, and is no factor.
    [[nodiscard]] bool applies(const Syntax& left, const Node& node, int level) const {
        if (speaks(macaulay2 | mathematica)) {
            return node.is("[") && (speaks(mathematica) || level < ring_brackets);
        }
        if (node.is("(") && (left.kind == Form::number || left.kind == Form::enclosed)) {
            return speaks(maple) || (speaks(sage) && left.kind == Form::enclosed);
        }
        return !node.is("{");
    }

    bool take_suffix(Cursor& cursor, Syntax& left, int level, Nodes start) {
        const Nodes rest = cursor.nodes;
        const Node& node = rest[0];
        const auto so_far = [&] { return start.first(start.size() - cursor.nodes.size()); };
        if (node.is_group() && applies(left, node, level)) {
            cursor.take();
            left = applied(std::move(left), node, so_far());
            return true;
        }
        if (node.kind != Node::Kind::sign || level >= highest) {
            return false;
        }
        if (node.is(speaks(maple) ? ":-" : (speaks(singular) ? "::" : ".")) &&
            !speaks(mathematica) && rest.size() > 1 &&
            (rest[1].is_word() || rest[1].kind == Node::Kind::number)) {
            cursor.nodes = rest.subspan(2);
            left = around(Form::member, rest[1].text, std::move(left));
        } else if (node.is("&") && speaks(mathematica) && level < pure_function) {
            cursor.take();
            left = {Form::procedure, node.text, {}, {}, so_far()};
        } else if ((node.is("!") && speaks(macaulay2 | with_free_names)) ||
                   (node.is("_*") && level < power_level) ||
                   (node.is_in(" ++ -- ") && !speaks(macaulay2) && rest.size() == 1) ||
                   plain_sign(node.text) == "\u00b2") {
            left = around(Form::postfix, cursor.take().text, std::move(left));
        } else {
            return false;
        }
        return true;
    }

    void join(Syntax& left, Form form, std::string_view sign, Syntax right) const {
        if (form == Form::call && sign != "@") {
            std::swap(left, right);
        }
        if (left.kind != form || (form != Form::chain && form != Form::comparison)) {
            left = around(form, sign, std::move(left));
        }
        right.joint = sign;
        append(left, std::move(right));
    }

    /// Two operands side by side: a product, or in Macaulay2 a call.
    bool take_neighbour(Cursor& cursor, Syntax& left, int level) {
        const Node& node = cursor.nodes[0];
        const Node& last = (&node)[-1];
        if ((node.kind == Node::Kind::sign && !node.is("\u221a")) || node.is("[")) {
            return false;
        }
        if (speaks(macaulay2) && last.kind != Node::Kind::number) {
            if (level >= application) {
                return false;
            }
            Syntax right = expression(cursor, application - 1, node.text);
            left = around(Form::call, node.text, std::move(left));
            if (right.is(Form::list, "(")) {
                for (Syntax& part : right.parts) {
                    append(left, std::move(part));
                }
            } else {
                append(left, std::move(right));
            }
            return true;
        }
        const bool is_product =
            speaks(mathematica) ||
            (!node.starts_line && (last.kind == Node::Kind::number || last.is("(")) &&
             (node.is("(") || node.is_word()) && !node.is_in(" if in is assuming select cat ") &&
             !(speaks(python) && node.is_in(" j J r L ")));
        if (!is_product || level >= product_level) {
            return false;
        }
        join(left, Form::chain, node.text.substr(0, 0),
             expression(cursor, product_level, node.text));
        return true;
    }

    /// Takes the operators that bind more tightly than `level`.
    Syntax expression(Cursor& cursor, int level, std::string_view before) {
        check_height(++depth_, before);
        const Deferred leave([&] { --depth_; });
        const Nodes start = cursor.nodes;
        Syntax left = operand(cursor, level, before);
        while (!cursor.done()) {
            const Node& node = cursor.nodes[0];
            if (take_suffix(cursor, left, level, start)) {
                continue;
            }
            const bool is_magma_relation = speaks(magma) && node.is_in(" eq ne ");
            const Infix* const infix =
                node.is_word() || node.kind == Node::Kind::sign
                    ? row_of(infixes, language_, is_magma_relation ? "==" : plain_sign(node.text))
                    : nullptr;
            if (infix == nullptr) {
                if (take_neighbour(cursor, left, level)) {
                    continue;
                }
                break;
            }
            if (infix->level <= level) {
                break;
            }
            cursor.take();
            join(left, infix->form, node.text,
                 expression(cursor, infix->level - (infix->groups_right ? 1 : 0), node.text));
        }
        return left;
    }

    const Source& source_;
    Language language_;
    unsigned depth_ = 0;
};

}  // namespace

std::string_view Syntax::place() const {
    const Syntax* first = this;
    while (first->kind >= Kind::chain && first->kind <= Kind::member &&
           first->kind != Kind::prefix) {
        first = first->parts.data();
    }
    return first->text;
}

bool makes_new_list(const Syntax& tree) {
    return tree.kind == Form::list || (tree.kind == Form::chain && tree.parts[1].joint != "and") ||
           (tree.kind == Form::enclosed && makes_new_list(tree.parts[0])) ||
           (tree.kind == Form::index && tree.parts.back().is(Form::opaque, ":")) ||
           (tree.kind == Form::call &&
            is_one_of(tree.parts[0].text, " list sorted dict set copy deepcopy "));
}

std::string_view plain_sign(std::string_view sign) {
    // Source has put a # into // where that looks like a comment. All superscripts count as one.
    constexpr std::array<std::pair<std::string_view, std::string_view>, 9> variants{{
        {"//", " #/ "},
        {"!=", " <> \u2260 "},
        {"-", " \u2212 \u2010 \u2011 \u2013 \u2014 "},
        {"*", " \u00b7 \u00d7 \u22c5 \u2217 \u2219 "},
        {"/", " \u00f7 \u2215 "},
        {"<=", " \u2264 \u2a7d "},
        {">=", " \u2265 \u2a7e "},
        {"->", " \u2192 "},
        {"\u00b2", " \u2070 \u00b9 \u00b2 \u00b3 \u2074 \u2075 \u2076 \u2077 \u2078 \u2079 "},
    }};
    for (const auto& [plain, others] : variants) {
        if (sign.size() < 2) {
            break;
        }
        if (is_one_of(sign, others)) {
            return plain;
        }
    }
    return sign;
}

Syntax parse(const Source& source, Nodes nodes, Language language) {
    return Parser(source, language).several(nodes);
}

}  // namespace gbmod::detail::script
