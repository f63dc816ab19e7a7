// Following a script statement by statement.
#include "lib/read/script/reading.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace gbmod::detail::script {
namespace {

using enum Language;

constexpr std::array<Words, 4> block_words{{
    {singular, " for while if else { "},
    {python, " for while if elif else try except finally with async @ "},
    {magma, " for while if case try repeat "},
    {maple, " for while if do try use from to "},
}};

constexpr std::array<Words, 3> defining_words{{
    {singular, " proc "},
    {python, " def class "},
    {magma, " function procedure "},
}};

/// They show or check what follows them.
constexpr std::array<Words, 4> showing_words{{
    {python, " print assert "},
    {magma, " print printf vprint vprintf assert "},
    {singular, " LIB help export listvar type "},
    {maple, " ? "},
}};

bool is_ending(Nodes statement, Language language) {
    if (is_among(language, python)) {
        // A bare `exit` does nothing in a script of Python's.
        const std::size_t n = statement.size();
        const bool is_call =
            statement.back().is("(") &&
            (n == 2 || (n == 4 && statement[0].is_in(" sys os ") && statement[1].is(".")));
        return (is_call && ends_script(statement[n - 2].text, language)) ||
               (statement[0].is("raise") && n > 1) ||
               (language == sage && n == 1 && statement[0].is_in(" quit exit "));
    }
    return statement[0].kind != Node::Kind::string &&
           (statement.size() == 1 ||
            (statement.size() == 2 && statement[1].kind != Node::Kind::sign)) &&
           (ends_script(statement[0].text, language) ||
            (language == macaulay2 && statement[0].is("end")));
}

}  // namespace

void Reading::forget_all() {
    values_.clear();
    delayed_.clear();
    ring_ = nullptr;
    field_ = {};
    real_domain_ = {};
}

void Reading::stop_at(std::string_view word) {
    if (values_.empty() && speaks(mathematica) &&
        is_one_of(word, " Clear ClearAll Remove Unset ")) {
        return;
    }
    if (!asked_) {
        source_.fail(word, not_understood(word).cause);
    }
    upset_ = word;
}

// What is loaded first can only supply names, which the script may then not use.
void Reading::load_code(std::string_view word) {
    if (std::ranges::any_of(values_, [](const auto& entry) { return entry.second->is_symbolic; }) ||
        !free_.empty() || speaks(with_free_names)) {
        stop_at(word);
    }
    loaded_ = word;
}

bool Reading::run_command(const Call& call) {
    const std::string_view name = call.name;
    const Values& arguments = call.arguments;
    if (loads_code(name, language_) && !call.is_method) {
        load_code(call.place);
    } else if ((upsets(name, language_) && !call.is_method) || assigns(name, language_) ||
               (name == "SetOptions" && !arguments.empty() && asks(word_of(arguments[0])))) {
        stop_at(call.place);
    } else if (name == (speaks(sage) ? "inject_variables" : "use") && speaks(sage | macaulay2)) {
        if (!arguments.empty() && arguments[0]->is(Kind::ring)) {
            use(arguments[0]->ring, call.place);
        } else {
            stop_at(call.place);
        }
    } else if (name == "reset" && speaks(sage) && !call.is_method) {
        forget_all();
    } else if (name == "with" && speaks(maple)) {
        const bool is_real = !arguments.empty() && word_of(arguments[0]) == "RealDomain";
        real_domain_ = is_real ? call.place : real_domain_;
    } else {
        return false;
    }
    return true;
}

bool Reading::run_keyword(Nodes statement) {
    const Node& head = statement[0];
    const Nodes rest = statement.subspan(1);
    const Nodes inside = rest.size() == 1 && rest[0].is_group() ? Nodes(rest[0].inside) : rest;
    if (is_own(head.text) || head.kind == Node::Kind::string ||
        (!rest.empty() && rest[0].is_in(" = := += "))) {
        return false;
    }
    if (is_ending(statement, language_)) {
        // As in sys.exit(main()).
        if (statement.back().is("(")) {
            evaluate(parse(source_, statement.last(1), language_));
        }
        has_ended_ = true;
    } else if (row_of(block_words, language_, head.text) != nullptr) {
        skip(statement, head.text);
    } else if (row_of(defining_words, language_, head.text) != nullptr && !rest.empty()) {
        bind(std::string(rest[0].text), evaluate({Form::procedure, head.text, {}, {}, rest}),
             head.text);
    } else if (speaks(python) && head.is_in(" import from ")) {
        run_import(statement);
    } else if (rest.empty()) {
        if (!(speaks(maple | macaulay2) && head.is_in(" restart clearAll "))) {
            return false;
        }
        forget_all();
    } else if ((speaks(magma | sage) && head.is("time") && rest[0].is_word()) ||
               (speaks(python) && head.is("%") && rest[0].is("time")) ||
               (speaks(singular) && head.is("static"))) {
        const Nodes timed = rest.subspan(head.is("%") ? 1 : 0);
        if (!timed.empty() && !timed[0].is_in(" time % static ")) {
            run_statement(timed);
        }
    } else if (row_of(showing_words, language_, head.text) != nullptr && !rest[0].is("(")) {
        evaluate(parse(source_, rest, language_));
        using_.clear();
    } else if (speaks(mathematica) && head.is("<<") && statement.back().is("`")) {
        return true;
    } else if ((loads_code(head.text, language_) && speaks(magma | maple | sage)) ||
               head.is(speaks(singular) ? "<" : (speaks(mathematica) ? "<<" : "%"))) {
        if (!head.is("%") || (speaks(python) && rest[0].is_in(" run load attach "))) {
            load_code(head.text);
        }
        return speaks(python) || !head.is("%");
    } else if (speaks(mathematica) && head.is_in(" Clear ClearAll Remove ") &&
               std::ranges::any_of(inside,
                                   [](const Node& n) { return n.kind == Node::Kind::string; })) {
        if (!inside[0].text.ends_with("`*")) {
            stop_at(head.text);
        }
        forget_all();
    } else if (head.is_in(speaks(mathematica) ? " Clear ClearAll Remove "
                                              : " kill del delete unassign ") &&
               std::ranges::all_of(inside,
                                   [](const Node& n) { return n.is_word() || n.is_in(" , ' "); })) {
        for (const Node& node : inside) {
            unbind(node.text);
        }
    } else if (speaks(maple) && head.is_in(" local unprotect ")) {
        // The name is then the script's own.
        for (const Node& node : inside) {
            if (node.is_word()) {
                spellings_.emplace(node.text, node.text);
            }
        }
    } else if (speaks(maple) && head.is_in(" alias interface ")) {
        for (const Nodes part : split(inside)) {
            run_setting(head, part);
        }
    } else {
        return false;
    }
    return true;
}

// Maple's alias(w = RootOf(_Z^2 - 2)) and interface(imaginaryunit = j).
void Reading::run_setting(const Node& function, Nodes equation) {
    const bool is_named = equation.size() > 2 && equation[0].is_word() && equation[1].is("=");
    if (function.is("interface")) {
        if (is_named && equation[0].is("imaginaryunit")) {
            imaginary_unit_ = equation[2].text;
        }
        return;
    }
    const std::vector<Nodes> parts =
        equation.size() == 4 ? split(equation[3].inside) : std::vector<Nodes>();
    if (!is_named || !equation[2].is("RootOf") || parts.empty() || parts.size() > 2 ||
        (parts.size() == 2 && (parts[1].size() > 1 || !parts[1][0].is_word()))) {
        stop_at(is_named ? equation[2].text : function.text);
        return;
    }
    field_.definitions.push_back(
        need(evaluate(parse(source_, parts[0], language_)), Kind::scalar).formula);
    field_.algebraic.push_back(spelled(std::string(equation[0].text), equation[0].text));
    // So that alias(I = ...) hides the constant.
    spellings_.emplace(equation[0].text, field_.algebraic.back());
}

// In the languages in which an assignment is a statement, and no expression.
bool Reading::run_assignment(Nodes statement) {
    const char* const signs = speaks(maple | magma) ? " := +:= -:= *:= /:= ^:= += -= *= /= "
                                                    : " = += -= *= /= **= //= %= ";
    std::size_t at = find_any(statement, signs);
    if (speaks(macaulay2 | mathematica) || at == statement.size()) {
        return false;
    }
    const std::string_view sign = statement[at].text;
    // Python's a = b = c.
    const std::vector<Nodes> sides =
        speaks(python) && sign == "=" && find_any(statement, " lambda ") == statement.size()
            ? split(statement, " = ")
            : std::vector{statement.first(at), statement.subspan(at + 1)};
    if (at == 0 || statement.back().is(sign) || sides.back().empty()) {
        source_.fail(sign, "one side of this assignment is missing");
    }
    const Nodes left = sides.end()[-2];
    const bool is_annotated = speaks(python) && left.size() > 2 && left[1].is(":");
    const Syntax target = parse(source_, left.first(is_annotated ? 1 : left.size()), language_);
    const Syntax right = parse(source_, sides.back(), language_);
    if (target.kind == Form::index && is_one_of(target.text, " < .< ")) {
        assign_ring(target, right);
        return true;
    }
    const Value value = assignment(target, sign, right);
    for (const Nodes side : std::span(sides).first(sides.size() - 2)) {
        assign(parse(source_, side, language_), value);
    }
    return true;
}

// A statement that only shows a value changes nothing. But a script may also just write its system
// down, so what is new in such a statement is kept under no name.
void Reading::run_expression(const Syntax& expression) {
    const std::size_t made_before = count_;
    const Value value = evaluate(expression);
    const Syntax* last = &expression;
    while (last->kind == Form::enclosed || last->kind == Form::prefix) {
        last = last->parts.data();
    }
    if (last->kind == Form::steps ||
        (last->kind == Form::binary && last->text.ends_with('=') &&
         (!value->is(Kind::relation) || last->parts[0].kind == Form::name ||
          last->parts[0].kind == Form::call))) {
        return;
    }
    const auto is_old = [&](std::size_t number) {
        return number <= made_before && named_equations_.contains(number);
    };
    const bool is_block = last->kind == Form::opaque &&
                          last->text.data() == last->nodes[0].text.data() &&
                          (last->nodes[0].is_word() || last->nodes[0].is("#"));
    const bool is_shown =
        value->number <= made_before || value->is_basis || last->kind == Form::name ||
        (value->is(Kind::unknown) && last->kind == Form::call && !value->is_ideal) || is_block ||
        (value->is(Kind::scalar) && std::ranges::any_of(using_, is_old)) ||
        std::ranges::any_of(value->items,
                            [](const Value& item) { return item->is(Kind::string); }) ||
        (last->kind == Form::call && is_one_of(last->place(), " var symbols "));
    if (is_shown || !(value->is_symbolic || value->has_items())) {
        using_.clear();
    } else {
        bind(fmt::format("one without a name ({})", ++unnamed_), value, value->place);
    }
}

void Reading::run_statement(Nodes statement) {
    if (speaks(mathematica) && statement.size() == 3 && statement[0].is_word() &&
        statement[1].is("=") && statement[2].is(".")) {
        unbind(statement[0].text);
    } else if (speaks(mathematica) && upsets(statement[0].text, language_)) {
        stop_at(statement[0].text);
    } else if (!run_keyword(statement) && !(speaks(singular) && run_singular(statement)) &&
               !run_assignment(statement)) {
        run_expression(parse(source_, statement, language_));
    }
}

void Reading::run(std::string_view text) {
    Lexer lexer(source_, text, language_, [&](std::string_view word) { return is_monomial(word); });
    while (!has_ended_ && !statements_.emplace_back(lexer.next_statement()).empty()) {
        const Nodes statement = statements_.back();
        if (!upset_.empty()) {
            const auto makes_system = [](std::string_view word) {
                return asks(word) || word == "ideal";
            };
            if (std::ranges::any_of(effects_of(statement, language_, false).mentioned,
                                    makes_system)) {
                source_.fail(upset_, not_understood(upset_).cause);
            }
            has_ended_ = is_ending(statement, language_);
            continue;
        }
        try {
            run_statement(statement);
        } catch (const Problem& problem) {
            source_.fail(problem.place, problem.cause);
        }
        commit_uses();
    }
}

}  // namespace gbmod::detail::script
