// Singular's typed names, rings and monomials.
#include "lib/read/script/reading.hpp"

#include <algorithm>

#include "lib/polynomial/names.hpp"

namespace gbmod::detail::script {

bool Reading::is_monomial(std::string_view word) const {
    return ring_ && std::ranges::all_of(word, [&](const char& c) {
               return is_digit(c) || ring_->has({&c, 1});
           });
}

// The product, which may be null, times such as x2y.
Value Reading::monomial(std::string_view word, Value product) {
    while (!word.empty()) {
        const std::size_t length = std::min(word.find_first_not_of("0123456789", 1), word.size());
        Value factor = symbol({std::string(1, word[0])}, word, ring_);
        if (length > 1) {
            factor = raise(factor, literal(word.substr(1, length - 1)), word);
        }
        product = product ? combine_scalars(product, '*', factor, word) : factor;
        word.remove_prefix(length);
    }
    return product;
}

void Reading::set_singular_ring(const SharedDomain& ring) {
    ring_ = ring;
    for (const auto& [name, value] : held_[ring]) {
        values_[name] = value;
    }
}

// What a name of that type makes of a value.
Value Reading::as_declared(const std::string& name, const Value& value) {
    const auto declared = types_.find(name);
    std::string_view type = declared == types_.end() ? "def" : declared->second;
    if (const Datum* const old = peek(name); old != nullptr && old->ring == ring_ && ring_) {
        // Another ring may have declared the same name otherwise.
        type = old->is(Kind::ideal) ? "ideal" : (old->is(Kind::scalar) ? "poly" : type);
    }
    try {
        Datum result = *value;
        if (type == "ideal") {
            result = *gathered({value}, value->place, Kind::ideal);
            for (Value& item : result.items) {
                item = item->is(Kind::scalar) && !item->ring ? cast(ring_, item) : item;
            }
        } else if (value->is(Kind::unknown)) {
            result.is_symbolic =
                is_one_of(type, " poly list def ") && (value->is_symbolic || type == "poly");
        } else if (type == "poly" || type == "number") {
            result = *cast(ring_, value);
        } else if (type == "int" || type == "bigint") {
            if (!whole_number(value) || value->ring ||
                (type == "int" && !whole_number(value)->fits_sint_p())) {
                throw not_understood(value->place);
            }
            result.type = type == "int" ? Type::machine_integer : Type::integer;
        } else if (type == "list" || type == "intvec") {
            result = value->is(Kind::list) ? *value : *list_of({value}, value->place);
            result.is_sequence = false;
        } else if (type != "def") {
            return unknown(not_understood(type));
        } else if (value->type == Type::machine_integer || value->type == Type::integer) {
            types_[name] = value->type == Type::integer ? "bigint" : "int";
        }
        if (result.is(Kind::unknown) && is_one_of(type, " ideal poly number ")) {
            result.ring = ring_;
            result.is_symbolic = result.is_symbolic || type == "ideal";
        }
        return made(std::move(result));
    } catch (Problem& problem) {
        return unknown(std::move(problem), value->is_symbolic);
    }
}

SharedDomain Reading::singular_ring(Nodes nodes) {
    if (nodes.empty()) {
        return std::make_shared<Domain>(
            Domain{.characteristic = "32003", .variables = {"x", "y", "z"}});
    }
    // As ZZ/7[x,y], where the brackets belong to the whole field.
    if (nodes.size() > 1 && nodes.back().is("[") && find_any(nodes, " , ") == nodes.size()) {
        Syntax brackets = parse(source_, nodes.last(1), language_);
        brackets.parts.insert(brackets.parts.begin(),
                              parse(source_, nodes.first(nodes.size() - 1), language_));
        const Value base = evaluate(brackets.parts[0]);
        if (!base->has_items()) {
            return need(with_brackets(base, brackets), Kind::ring).ring;
        }
    }
    const Syntax tree = parse(source_, nodes, language_);
    if (tree.kind != Form::list || tree.parts.size() != 3) {
        return need(evaluate(tree), Kind::ring).ring;
    }
    const Syntax& field = tree.parts[0];
    std::span<const Syntax> parts = field.kind == Form::list || field.kind == Form::enclosed
                                        ? std::span(field.parts)
                                        : std::span(&field, 1);
    if (parts.size() == 2 && parts[0].is(Form::name, "integer")) {
        parts = parts.subspan(1);
    }
    if (parts.empty() || is_one_of(parts[0].text, " integer real complex ")) {
        throw Problem{field.place(), "the coefficients must be an exact field, such as 0 or 32003"};
    }
    const Value first = evaluate(parts[0]);
    Domain ring = whole_number(first) ? Domain{.characteristic = whole_number(first)->get_str()}
                                      : *need(first, Kind::ring).ring;
    for (const Syntax& part : parts.subspan(1)) {
        std::ranges::move(declared_names(part), std::back_inserter(ring.parameters));
    }
    ring.variables = declared_names(tree.parts[1]);
    ring.order = singular_order(tree.parts[2], std::ssize(ring.variables));
    return ring_value(std::move(ring), tree.place())->ring;
}

void Reading::declare_singular(const Node& type, Nodes targets, Nodes values) {
    // The value first, as it can hold the name that is being declared again.
    Value value = values.empty() ? nullptr : evaluate(parse(source_, values, language_));
    if (!value) {
        value = type.is("list") ? list_of({}, type.text) : integer(0, type.text);
    }
    const Syntax tree = parse(source_, targets, language_);
    Names names;
    for (const Syntax& target :
         tree.kind == Form::list ? std::span(tree.parts) : std::span(&tree, 1)) {
        std::ranges::move(names_of(target, true).value_or(Names{std::string(target.place())}),
                          std::back_inserter(names));
    }
    const bool spreads = names.size() > 1 && !values.empty();
    for (std::size_t i = 0; i < names.size(); ++i) {
        Value own = value;
        if (spreads) {
            own = value->is_sequence && value->items.size() == names.size()
                      ? value->items[i]
                      : unknown(not_understood(type.text), value->is_symbolic);
            std::erase(using_, own->number);
        }
        // An ideal stays for now, as bind() must see if an unknown value replaces it.
        if (const Datum* const old = peek(names[i]);
            old != nullptr && !(old->is(Kind::ideal) && type.is("ideal"))) {
            values_.erase(names[i]);
        }
        types_[names[i]] = type.text;
        bind(names[i], as_declared(names[i], own), type.text);
    }
}

bool Reading::run_singular(Nodes statement) {
    const Node& head = statement[0];
    const std::size_t equals = find_any(statement, " = ");
    const Nodes right = statement.subspan(std::min(equals + 1, statement.size()));
    if (equals + 1 == statement.size()) {
        source_.fail(statement[equals].text, "one side of this assignment is missing");
    }
    if (equals == 1 && !right.empty() && head.is_in(" minpoly degBound multBound noether ")) {
        const Value value = evaluate(parse(source_, right, language_));
        if (whole_number(value) == 0) {
            return true;
        }
        if (head.is("minpoly") && ring_ && ring_->parameters.size() == 1 && !value->varies) {
            ring_->definitions = {need(value, Kind::scalar).formula};
            ring_->algebraic = std::exchange(ring_->parameters, {});
        } else {
            stop_at(head.text);
        }
    } else if (equals == 1 && head.is_in(" short printlevel timer rtimer echo TRACE ")) {
        return true;
    } else if (head.is_in(" qring keepring ")) {
        stop_at(head.text);
    } else if (head.is("setring") && statement.size() > 1) {
        const Value ring = evaluate(parse(source_, statement.subspan(1), language_));
        ring->is(Kind::ring) ? set_singular_ring(ring->ring) : stop_at(head.text);
    } else if (equals < 2 || !head.is_word() || !statement[1].is_word() ||
               statement[1].is_in(" div mod and or ")) {
        return false;
    } else if (head.is("ring")) {
        try {
            set_singular_ring(singular_ring(right));
        } catch (const Problem& problem) {
            asked_ ? stop_at(head.text) : source_.fail(problem.place, problem.cause);
        }
        const std::optional<Names> name =
            names_of(parse(source_, statement.subspan(1, equals - 1), language_), true);
        bind(name ? name->front() : std::string(statement[1].text),
             made({.kind = Kind::ring, .place = head.text, .ring = ring_}), head.text);
    } else if (!is_singular_type(head.text) && (equals != 2 || peek(head.text) != nullptr)) {
        // Perhaps a semicolon is missing.
        skip(statement, statement[1].text);
    } else {
        declare_singular(head, statement.subspan(1, equals - 1), right);
    }
    return true;
}

}  // namespace gbmod::detail::script
