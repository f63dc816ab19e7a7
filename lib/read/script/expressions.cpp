// The value of a tree.
#include "lib/read/script/reading.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lib/support/deferred.hpp"

namespace gbmod::detail::script {
namespace {

using enum Language;

/// A tree is lower than this, but Mathematica's delayed values put one into another.
constexpr unsigned deepest_evaluation = 800;
constexpr long largest_factorial = 10'000;

/// Whether a ^ stands in the tree, outside any brackets.
bool has_caret(const Syntax& tree) {
    using enum Syntax::Kind;
    return tree.is(binary, "^") ||
           ((tree.kind == chain || tree.kind == prefix || tree.kind == binary) &&
            std::ranges::any_of(tree.parts, has_caret));
}

}  // namespace

Value Reading::evaluate(const Syntax& tree) {
    if (++depth_ > deepest_evaluation) {
        source_.fail(tree.text, "the definitions of a script nest more than 800 deep");
    }
    const Deferred leave([&] { --depth_; });
    const std::size_t reads = symbolic_reads_;
    const std::size_t uses = using_.size();
    const std::size_t lists = reached_.size();
    Value value;
    try {
        value = evaluate_form(tree);
        // Python rejects ^ beside a symbol, so there it can only mean a power. Among integers it is
        // an exclusive or, which binds less tightly than a sum.
        if (surely_speaks(sympy) && tree.is_whole && value->type == Type::python_integer &&
            std::ranges::any_of(tree.parts, has_caret) && tree.kind >= Form::chain &&
            tree.kind <= Form::prefix) {
            throw Problem{tree.place(), "^ is an exclusive or in Python; for a power, write **"};
        }
    } catch (Problem& problem) {
        value = unknown(std::move(problem), symbolic_reads_ > reads);
    }
    if (value->is(Kind::unknown)) {
        using_.resize(std::min(uses, using_.size()));
    }
    if (value->kind <= Kind::relation || value->is(Kind::ideal) || value->is_basis) {
        reached_.resize(std::min(lists, reached_.size()));
    }
    symbolic_reads_ = reads + (value->is_symbolic ? 1 : 0);
    return value;
}

Value Reading::evaluate_form(const Syntax& tree) {
    Values parts;
    switch (tree.kind) {
        case Form::name:
            return named(tree.text, tree.text);
        case Form::number:
            return literal(tree.text);
        case Form::string:
            return made({.kind = Kind::string, .place = tree.text, .text = std::string(tree.text)});
        case Form::enclosed:
        case Form::steps:
            for (const Syntax& part : tree.parts) {
                parts = {evaluate(part)};
            }
            return parts[0];
        case Form::list: {
            for (const Syntax& part : tree.parts) {
                const bool assigns = speaks(mathematica) && part.is(Form::binary, "=");
                parts.push_back(
                    assigns && !is_certain_
                        ? compare(evaluate(part.parts[0]), "=", evaluate(part.parts[1]), part.text)
                        : evaluate(part));
                // Its calls can no longer be seen.
                if (speaks(python) && parts.back()->effects) {
                    apply(*parts.back()->effects, part.place(), {});
                }
                if (assigns && parts.back()->is(Kind::scalar)) {
                    parts.back() = unknown(
                        {part.text, "= assigns in Mathematica; for an equation, write =="}, true);
                }
            }
            const bool is_sequence = speaks(singular | maple) && is_one_of(tree.text, " , ( ");
            Value list = list_of(parts, tree.text, Kind::list, is_sequence);
            if (tree.text == "{" && speaks(maple | magma | python)) {
                Datum set = *list;
                set.is_rearranged = true;
                return made(std::move(set));
            }
            return list;
        }
        case Form::chain:
            return chain(tree);
        case Form::comparison:
            return comparison(tree);
        case Form::binary:
            return binary(tree);
        case Form::prefix:
        case Form::postfix:
            return unary(tree);
        case Form::call:
            return call(tree);
        case Form::index:
            return indexed(tree);
        case Form::member:
            if (speaks(python) && mutates(tree.text)) {
                // The method may be called under any name from now on.
                spoil_in_place(changed_object(tree.parts[0], tree.text), tree.text);
            }
            return member(evaluate(tree.parts[0]), tree.text);
        case Form::procedure:
            return made({.kind = Kind::procedure,
                         .place = tree.text,
                         .effects = std::make_shared<const Effects>(
                             effects_of(tree.nodes, language_, true))});
        default:
            return skip(tree.nodes, tree.text);
    }
}

Value Reading::chain(const Syntax& tree) {
    // All of them first, as an operand can have effects.
    Values operands;
    operands.reserve(tree.parts.size());
    for (const Syntax& part : tree.parts) {
        operands.push_back(evaluate(part));
    }
    Value result = operands[0];
    for (std::size_t i = 1; i < operands.size(); ++i) {
        const std::string_view sign = tree.parts[i].joint;
        const std::string_view place = tree.parts[i].place();
        if (sign == "&&" || sign == "and") {
            const auto is_inequality = [](const Value& leaf) {
                return leaf->relation >= Relation::Kind::positive;
            };
            result = gathered({result, operands[i]}, result->place, Kind::list);
            if (surely_speaks(python) ||
                (speaks(maple) && !std::ranges::all_of(result->items, is_inequality))) {
                throw Problem{sign, "'and' does not join equations in that system; list them"};
            }
        } else if (i > 1 && sign.empty() && tree.parts[i - 1].joint == "/" &&
                   operands[i - 1]->is_symbolic && !speaks(mathematica)) {
            throw Problem{place,
                          "it is unclear whether this divides too; write parentheses or a *"};
        } else {
            result = combine(result, sign, operands[i], place);
        }
    }
    return result;
}

Value Reading::comparison(const Syntax& tree) {
    Values sides;
    for (const Syntax& part : tree.parts) {
        sides.push_back(evaluate(part));
    }
    Values relations;
    for (std::size_t i = 1; i < sides.size(); ++i) {
        const std::string_view place = tree.parts[i].joint;
        const std::string_view sign =
            place == "eq" ? "==" : (place == "ne" ? "!=" : plain_sign(place));
        const bool tests = sign == "==" || sign == "!=";
        if (tests && (surely_speaks(sympy | singular) ||
                      (speaks(sage) && (sides[i - 1]->ring || sides[i]->ring) &&
                       !sides[i - 1]->ring == !sides[i - 1]->is_symbolic &&
                       !sides[i]->ring == !sides[i]->is_symbolic))) {
            throw Problem{place,
                          fmt::format("{} is a test in that system, and gives true or false; "
                                      "write {}",
                                      sign, speaks(sympy) ? "Eq(a, b) or Ne(a, b)" : "a - b")};
        }
        if (sides.size() > 2 && (sign == "!=" || sign == "=" || speaks(sage))) {
            throw not_understood(place);
        }
        relations.push_back(compare(sides[i - 1], sign, sides[i], place));
    }
    return relations.size() == 1 ? relations[0] : list_of(relations, tree.place());
}

Value Reading::binary(const Syntax& tree) {
    const std::string_view sign = plain_sign(tree.text);
    const Syntax& left = tree.parts[0];
    const Syntax& right = tree.parts[1];
    if (is_one_of(sign, " => -> :> ") || (sign == ":=" && speaks(magma))) {
        return option_of(left.kind == Form::name ? left.text : tree.text, evaluate(right));
    }
    if (is_one_of(sign, " = := += -= *= /= ")) {
        return assignment(left, tree.text, right);
    }
    if (sign == "_" || (sign == ".." && left.kind != Form::number && speaks(macaulay2))) {
        if (const std::optional<Names> names = names_of(tree)) {
            Values items;
            for (const std::string& name : *names) {
                items.push_back(named(name, tree.place()));
            }
            return items.size() == 1 && sign == "_" ? items[0] : list_of(items, tree.place());
        }
    }
    const Value a = evaluate(left);
    const Value b = evaluate(right);
    if (sign == "^" || sign == "**") {
        if (speaks(maple) && (right.is(Form::binary, "^") || right.is(Form::binary, "**"))) {
            throw Problem{right.text, "a power of a power needs parentheses"};
        }
        if (sign == "**" && surely_speaks(mathematica)) {
            throw Problem{tree.text, "** is no power in Mathematica; write ^"};
        }
        const auto is_python_integer = [&](const Value& v) {
            return whole_number(v) && (v->type == Type::python_integer || v->type == Type::integer);
        };
        if (sign == "^" && surely_speaks(sympy)) {
            if (tree.is_whole && is_python_integer(a) && is_python_integer(b) &&
                !has_caret(right)) {
                note(tree.text,
                     "^ is an exclusive or between Python's integers, and so it is here; a power "
                     "is **");
                return scalar_from(
                    a, b,
                    formulas_->number(mpz_class(*whole_number(a) ^ *whole_number(b)), tree.text),
                    a->type);
            }
            note(tree.text, "^ is a power here; Python itself needs ** for that");
        }
        return a->is(Kind::ideal) ? combine(a, tree.text, b, tree.text) : raise(a, b, left.place());
    }
    if (sign == "/@") {
        hidden_request_ = asks(left.text) ? tree.text : hidden_request_;
        return unknown_function({left.text, tree.text, {a, b}});
    }
    if (sign == "_" && b->is(Kind::ring)) {
        return cast(b->ring, a);
    }
    if (sign == "_" || sign == "#") {
        return element(a, b, left.place());
    }
    if (is_one_of(sign, " .. ..< : ") && whole_number(a) && whole_number(b) &&
        speaks(singular | macaulay2)) {
        // Singular's ranges also descend. Macaulay2's n:k is n times k.
        const long first = small_integer(sign == ":" ? b : a);
        const long step = sign == ":" ? 0 : (speaks(singular) && small_integer(b) < first ? -1 : 1);
        const long count = step == 0 ? small_integer(a)
                                     : (small_integer(b) - first) * step + (sign == ".." ? 1 : 0);
        if (count > longest_range || (step == 0 && speaks(singular))) {
            throw Problem{tree.text, "a range has more than 10000 items, or is not understood"};
        }
        Values items;
        for (long i = 0; i < count; ++i) {
            items.push_back(integer(first + i * step, tree.text));
        }
        return list_of(items, tree.place(), Kind::list, speaks(singular));
    }
    if (sign == "|" || (sign == ":" && a->is(Kind::ideal))) {
        return combine_lists(a, sign, b, tree.text);
    }
    return unknown(not_understood(tree.text), sign != "<<" && a->is_symbolic);
}

Value Reading::unary(const Syntax& tree) {
    const std::string_view sign = plain_sign(tree.text);
    const Syntax& inner = tree.parts[0];
    if (sign == "'" || sign == "symbol") {
        return free_symbol(std::string(inner.text), inner.text);
    }
    if (sign == "++" || sign == "--") {
        Value before = evaluate(inner);
        // Maple cannot step a name that has no value, so these are two signs.
        if (tree.kind == Form::prefix && is_symbol(before) && !is_own(inner.place())) {
            return before;
        }
        assign(inner, before->is(Kind::scalar)
                          ? combine_scalars(before, sign[0], integer(1, tree.text), tree.text)
                          : unknown(not_understood(tree.text), before->is_symbolic));
        return unknown(not_understood(tree.text));
    }
    Value value = evaluate(inner);
    if (is_one_of(sign, " time elapsedTime + ")) {
        return value;
    }
    if (sign == "-") {
        return negated(value, tree.text);
    }
    if (sign == "\u221a") {
        return raise(value, constant({1, 2}, tree.text, Type::field), tree.text);
    }
    if (sign == "\u00b2" && inner.kind != Form::postfix) {
        return raise(value, integer(mpz_class(superscript_digits(tree.text)), tree.text),
                     tree.text);
    }
    if (sign == "!" && small_integer(value) >= 0 && small_integer(value) <= largest_factorial) {
        return integer(mpz_class::factorial(small_integer(value)), tree.place());
    }
    if (sign == "_*") {
        return apply_function({"gens", tree.text, {value}});
    }
    if (sign == "*" && value->has_items()) {
        Datum unpacked = *value;
        unpacked.is_sequence = true;
        return made(std::move(unpacked));
    }
    return unknown(value->problem ? *value->problem : not_understood(tree.text),
                   sign != "<<" && value->is_symbolic);
}

Value Reading::element(const Value& whole, const Value& index, std::string_view place) {
    if (!whole->has_items() && !whole->is(Kind::ring)) {
        need(whole, Kind::list);
    }
    if (whole->is_rearranged || whole->is_basis) {
        throw Problem{place,
                      "which element this is depends on what that system computes; write it out"};
    }
    const Values items = whole->is(Kind::ring) ? generators(whole->ring, place) : Values();
    const Values& all = whole->is(Kind::ring) ? items : whole->items;
    const long given = small_integer(index);
    const bool from_end = given < 0 && !speaks(singular | magma);
    const long i =
        from_end ? std::ssize(all) + given : given - (speaks(python | macaulay2) ? 0 : 1);
    if (i < 0 || i >= std::ssize(all)) {
        throw Problem{place, fmt::format("'{}' has no such element", place)};
    }
    using_.push_back(whole->number);
    return all[i];
}

Value Reading::indexed(const Syntax& tree) {
    const Syntax& head = tree.parts[0];
    if (head.is(Form::name, "ideal") && tree.text == "<") {
        Call inside{"ideal", head.text};
        add_arguments(inside, std::span(tree.parts).subspan(1));
        return apply_function(inside);
    }
    if (speaks(maple) && head.is(Form::name, "Groebner") && tree.parts.size() == 2) {
        return member(evaluate(head), tree.parts[1].text);
    }
    if (speaks(python | maple | magma) && !(speaks(sage) && builtin(head.text, head.text))) {
        if (const std::optional<Names> names = names_of(tree); names && names->size() == 1) {
            return named((*names)[0], tree.place());
        }
    }
    Value value = evaluate(head);
    if (speaks(macaulay2) || (speaks(python) && (value->is(Kind::ring) || value->text == "ZZ"))) {
        return with_brackets(value, tree);
    }
    Values indices;
    for (const Syntax& part : std::span(tree.parts).subspan(1)) {
        indices.push_back(evaluate(part));
    }
    if (value->is(Kind::unknown)) {
        return unknown(*value->problem, value->is_symbolic);
    }
    if (indices.empty() || tree.text != "[" || (indices.size() > 1 && !speaks(with_free_names))) {
        throw not_understood(tree.place());
    }
    for (const Value& index : indices) {
        value = element(value, index, tree.place());
    }
    return value;
}

Value Reading::member(const Value& object, std::string_view name) {
    if (object->is(Kind::module)) {
        return from_module(object->text, name);
    }
    if (object->is(Kind::ring) && name.find_first_not_of("0123456789") == std::string_view::npos) {
        return element(object, literal(name), object->place);
    }
    if (speaks(sympy) && word_of(object) == "S" && is_one_of(name, " Zero One Half NegativeOne ")) {
        return name == "Half"
                   ? constant({1, 2}, name, Type::field)
                   : constant(name == "Zero" ? 0 : (name == "One" ? 1 : -1), name, Type::integer);
    }
    if (speaks(python) && word_of(object) == "list" && mutates(name)) {
        return made({.kind = Kind::function, .place = name, .text = std::string(name)});
    }
    if (object->is_basis && is_one_of(name, " exprs polys ")) {
        return object;
    }
    return unknown(not_understood(name), object->is_symbolic && !is_symbol(object));
}

}  // namespace gbmod::detail::script
