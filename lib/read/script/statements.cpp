// Declarations and assignments.
#include "lib/read/script/reading.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "lib/polynomial/names.hpp"

namespace gbmod::detail::script {

void Reading::refuse(const Node& node) const {
    source_.fail(node.text,
                 fmt::format("'{}' is not understood here, and could change the system; write its "
                             "result, or remove the statement",
                             node.text.substr(0, 40)));
}

Value* Reading::bound(std::string_view name) {
    const auto found = values_.find(name);
    return found == values_.end() ? nullptr : &found->second;
}

void Reading::declare(const Domain& ring) {
    for (const Names* const names : {&ring.variables, &ring.parameters, &ring.algebraic}) {
        for (const std::string& name : *names) {
            declared_.insert(name);
            values_.erase(name);
        }
    }
    if (!ring.variables.empty()) {
        ring_ = ring;
    }
}

void Reading::bind(const std::string& name, Value value) {
    if (value.kind == Value::Kind::ring) {
        declare(*value.ring);
    }
    const bool is_itself = value.kind == Value::Kind::expression && value.has_only_symbols() &&
                           value.items[0][0].text == name;
    if (is_itself) {
        return;
    }
    // In Maple and Mathematica this would act on the expressions before it.
    if ((speaks(Language::maple) || speaks(Language::mathematica)) && occurring_.contains(name)) {
        source_.fail(value.place.empty() ? source_.text() : value.place,
                     fmt::format("'{}' gets a value after it was used; give it that first", name));
    }
    if (values_.insert_or_assign(name, std::move(value)).second) {
        sequence_.push_back(name);
    }
}

void Reading::assign(Nodes target, Nodes expression, bool makes_ideal) {
    if (const std::size_t open = find_any(target, " < "); open < target.size()) {
        const Nodes inner =
            target.subspan(open + 1, target.size() - open - 1 - (target.back().is(">") ? 1 : 0));
        Names generators = names_in(inner);
        if (generators.size() == 1 && inner[0].is("[")) {
            generators[0] += "[]";
        }
        std::optional<Domain> ring = ring_in(expression, generators);
        if (!ring) {
            refuse(expression[0]);
        }
        bind(std::string(target[0].text),
             {Value::Kind::ring, {}, std::move(ring), ++count_, target[0].text});
        return;
    }
    Value value = makes_ideal ? list_of(split(expression), Value::Kind::ideal, target[0].text)
                              : evaluate(expression);
    if (value.kind == Value::Kind::answer && !value.place.empty()) {
        refuse({Node::Kind::word, value.place});
    }
    if (value.kind == Value::Kind::answer) {
        unknown_value_ = expression[0].text;
    }
    const bool unpacks =
        is_python(language_) && (target[0].is_group() || find_any(target, " , ") < target.size());
    const std::vector<Nodes> names =
        !unpacks ? std::vector{target} : split(target[0].is_group() ? target[0].inside : target);
    if (unpacks && names.size() != value.items.size()) {
        refuse(expression[0]);
    }
    used_.insert(unpacks ? value.number : 0);
    for (std::size_t i = 0; i < names.size(); ++i) {
        Nodes rest = names[i];
        const std::string name = take_name(rest);
        Value* const list = bound(names[i][0].text);
        const bool is_element = names[i].size() == 2 && names[i][1].is("[");
        const std::size_t place = is_element ? integer_in(names[i][1].inside).value_or(0) : 0;
        if (list != nullptr && list->kind == Value::Kind::ideal && speaks(Language::singular) &&
            place > 0 && value.kind == Value::Kind::expression && !asked_) {
            list->items.resize(std::max(list->items.size(), place), {{"0", value.place}});
            list->items[place - 1] = value.items[0];
        } else if (!rest.empty() || (list != nullptr && names[i].size() > 1)) {
            refuse(names[i][0]);
        } else if (unpacks) {
            bind(name, {Value::Kind::expression, {value.items[i]}, {}, ++count_, value.place});
        } else {
            bind(name, value);
        }
    }
}

void Reading::define_alias(Nodes equation) {
    if (equation.size() != 4 || !equation[0].is_word() || !equation[1].is("=") ||
        !equation[2].is("RootOf") || equation[3].inside.empty()) {
        refuse(equation[0]);
    }
    const std::vector<Nodes> parts = split(equation[3].inside);
    if (parts.size() > 2 ||
        (parts.size() == 2 && (parts[1].size() > 1 || !parts[1][0].is_word()))) {
        refuse(equation[2]);
    }
    const std::string name = spelled(equation[0].text, equation[0].text);
    stated_.definitions.push_back(definition_in(parts[0], name, stated_));
    stated_.algebraic.push_back(name);
}

bool Reading::run_keyword(Nodes statement) {
    const Node& head = statement[0];
    if (!head.is_word() || bound(head.text) != nullptr || declared_.contains(head.text) ||
        find_any(statement.first(std::min<std::size_t>(2, statement.size())), " = := ") == 1) {
        return false;
    }
    if (head.is("from") && statement.size() > 3 && statement[1].is("abc") &&
        !statement[3].is("*")) {
        symbols_from(head, {statement.subspan(3)});
    } else if (head.is("alias") && statement.size() == 2) {
        for (const Nodes equation : split(statement[1].inside)) {
            define_alias(equation);
        }
    } else if (is_listed(" time timing elapsedTime print ", head.text) && statement.size() > 1 &&
               statement[1].is_word()) {
        evaluate_or_assign(statement.subspan(1));
    } else if (is_listed(" use setring ", head.text) && statement.size() == 2) {
        declare(required_ring(statement.last(1)));
    } else if (is_listed(" restart Clear ClearAll Remove clear clearAll reset ", head.text)) {
        if (!values_.empty()) {
            refuse(head);
        }
    } else {
        return is_listed(
            " import from LIB option with needsPackage loadPackage Needs quit exit end "
            "init_printing SetVerbose SetNthreads SetSeed interface timer rtimer ",
            head.text);
    }
    return true;
}

// Singular's statements begin with a type.
bool Reading::run_declaration(Nodes statement) {
    const Node& type = statement[0];
    const std::size_t equals = find_any(statement, " = ");
    const Nodes value = statement.subspan(std::min(equals + 1, statement.size()));
    if (type.is("minpoly") && equals == 1 && ring_ && ring_->parameters.size() == 1 &&
        !value.empty()) {
        ring_->algebraic = std::exchange(ring_->parameters, {});
        ring_->definitions = {term(value)};
        return true;
    }
    if (equals == 1 && is_listed(" short printlevel timer echo ", type.text)) {
        return true;
    }
    if (equals == 1 && is_listed(" minpoly degBound multBound noether ", type.text)) {
        refuse(type);
    }
    if (equals < 2 || !statement[1].is_word()) {
        return false;
    }
    if (!is_listed(" ring poly ideal number int bigint def list ", type.text)) {
        refuse(type);
    }
    const Nodes target = statement.subspan(1, equals - 1);
    if (type.is("ring")) {
        bind(std::string(target[0].text),
             {Value::Kind::ring, {}, singular_ring(value), ++count_, type.text});
    } else if (!value.empty()) {
        assign(target, value, type.is("ideal"));
    } else if (type.is("ideal") && target.size() == 1) {
        bind(std::string(target[0].text), list_of({}, Value::Kind::ideal, type.text));
    }
    return true;
}

void Reading::evaluate_or_assign(Nodes statement) {
    const bool by_colon = speaks(Language::maple) || speaks(Language::magma);
    std::size_t equals = find_any(statement, by_colon ? " := " : " = := ");
    if (speaks(Language::sage) && statement.size() > 2 && statement[1].is(".") &&
        statement[2].is("<")) {
        equals = find_any(statement, " = >= ");
    }
    if (equals < statement.size()) {
        if (equals == 0 || equals + 1 == statement.size()) {
            refuse(statement[equals]);
        }
        const Value* const old = equals == 1 ? bound(statement[0].text) : nullptr;
        assign(statement.first(equals), statement.subspan(equals + 1),
               speaks(Language::singular) && old != nullptr && old->kind == Value::Kind::ideal);
        return;
    }
    if (statement.size() == 4 && statement[2].is("inject_variables")) {
        return;
    }
    Value value = evaluate(statement);
    const auto is_same = [&](const auto& entry) { return entry.second.number == value.number; };
    if (value.kind != Value::Kind::answer && !statement[0].is("var") &&
        std::ranges::none_of(values_, is_same)) {
        const std::string name = fmt::format("one without a name ({})", ++unnamed_);
        bind(name, std::move(value));
    }
}

void Reading::run(Nodes statement) {
    if (is_listed(
            " for while if def class proc procedure function Do For While If Module Block With ",
            statement[0].text) &&
        !(speaks(Language::singular) && statement[0].is("def")) && statement.size() > 1 &&
        statement[1].kind != Node::Kind::sign) {
        refuse(statement[0]);
    }
    if (!run_keyword(statement) && !(speaks(Language::singular) && run_declaration(statement))) {
        evaluate_or_assign(statement);
    }
}

}  // namespace gbmod::detail::script
