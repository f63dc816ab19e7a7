// Fields and polynomial rings.
#include "lib/read/script/reading.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lib/support/deferred.hpp"

namespace gbmod::detail::script {
namespace {

using enum Language;

/// The field of fractions.
Domain as_field(Domain ring) {
    std::ranges::move(std::exchange(ring.variables, {}), std::back_inserter(ring.parameters));
    ring.order.clear();
    return ring;
}

/// Whether the square of a small prime divides it.
bool has_square_factor(const mpz_class& n) {
    for (unsigned long k = 2; k < 1000; ++k) {
        if (mpz_divisible_ui_p(n.get_mpz_t(), k * k) != 0) {
            return true;
        }
    }
    return false;
}

}  // namespace

// They are for the outermost ring of the right side, and not for its coefficients.
Names Reading::given_names() const {
    return depth_ == 1 ? generators_ : Names();
}

Values Reading::generators(const SharedDomain& ring, std::string_view place) {
    const Names& names = !ring->variables.empty()
                             ? ring->variables
                             : (ring->parameters.empty() ? ring->algebraic : ring->parameters);
    Values symbols;
    for (const std::string& name : names) {
        symbols.push_back(symbol({name}, place, ring));
    }
    return symbols;
}

void Reading::use(const SharedDomain& ring, std::string_view place, bool overrides) {
    for (const std::string& own : ring->names()) {
        const std::string name = originals_.contains(own) ? originals_.at(own) : own;
        const bool is_coefficient = !ring->variables.empty() && !holds(ring->variables, own);
        if ((overrides && (speaks(macaulay2) || !is_coefficient)) || peek(name) == nullptr ||
            supplied_.contains(name)) {
            // Macaulay2's x_1 takes the name x too.
            if (const std::size_t end = name.find_first_of("_[");
                speaks(macaulay2) && end < name.size()) {
                values_.erase(name.substr(0, end));
            }
            bind(name, symbol({own}, place, ring), place);
            if (!overrides) {
                supplied_.insert(name);
            }
        }
    }
    ring_ = ring->variables.empty() ? ring_ : ring;
}

void Reading::lose(const Names& variables, const Problem& problem) {
    for (const std::string& own : variables) {
        bind(originals_.contains(own) ? originals_.at(own) : own, unknown(problem, true),
             problem.place);
    }
}

Value Reading::cast(const SharedDomain& ring, const Value& value) {
    Datum result = value->has_items() ? *value : need(value, Kind::scalar);
    if (ring && value->ring && value->ring->characteristic != "0" &&
        value->ring->characteristic != ring->characteristic) {
        throw Problem{value->place, "these belong to different rings; write them in one"};
    }
    if (value->has_items() && !speaks(sage | magma | macaulay2)) {
        throw not_understood(value->place);
    }
    result.ring = ring;
    result.type = Type::field;
    return made(std::move(result));
}

// Macaulay2's ZZ/7, and the QQ[w]/(w^2 - 2) of which toField makes a field.
Value Reading::quotient_ring(const Value& ring, const Value& divisor, std::string_view place) {
    if (const std::optional<mpz_class> modulus = whole_number(divisor);
        modulus && ring->text == "ZZ") {
        return ring_value({.characteristic = modulus->get_str()}, ring->place);
    }
    Datum quotient =
        *unknown({place, "a quotient ring is not understood; add its relations to the ideal"});
    quotient.ring = need(ring, Kind::ring).ring;
    quotient.items = leaves_of(divisor);
    if (problem_in(divisor) != nullptr) {
        quotient.items.clear();
    }
    return made(std::move(quotient));
}

Value Reading::with_brackets(const Value& base, const Syntax& brackets) {
    Names variables;
    std::vector<const Syntax*> options;
    for (const Syntax& part : std::span(brackets.parts).subspan(1)) {
        if (part.is(Form::binary, "=>")) {
            options.push_back(&part);
        } else if (speaks(sage) && part.kind == Form::list) {
            throw Problem{part.text, "power series are not read"};
        } else {
            std::ranges::move(
                speaks(python) ? declared_names(evaluate(part)) : declared_names(part),
                std::back_inserter(variables));
        }
    }
    try {
        Domain ring = coefficients_in(base);
        ring.variables = brackets.parts.size() == 1 ? given_names() : variables;
        for (const Syntax* const written : options) {
            const Value option = evaluate(*written);
            if (option->text == "MonomialOrder") {
                ring.order = macaulay2_order(option->items[0], std::ssize(ring.variables));
            } else if (option->text != "MonomialSize") {
                throw not_understood(option->place);
            }
        }
        Value value = ring_value(std::move(ring), base->place);
        if (speaks(macaulay2)) {
            use(value->ring, base->place);
        }
        return value;
    } catch (const Problem& problem) {
        lose(speaks(macaulay2) ? variables : Names(), problem);
        failed_ring_ = problem;
        // Macaulay2 makes it current again whenever it is assigned.
        Datum lost = *unknown(problem);
        lost.ring =
            speaks(macaulay2) ? std::make_shared<Domain>(Domain{.variables = variables}) : nullptr;
        return made(std::move(lost));
    }
}

Domain Reading::coefficients_in(const Value& base) {
    const Domain& field = *need(base, Kind::ring).ring;
    if (!field.variables.empty()) {
        throw Problem{base->place,
                      "the coefficients must be a field; take the fractions of this ring"};
    }
    if (is_one_of(base->text, " RR CC AA QQbar ")) {
        note(base->place, "the coefficients are read as exact rational numbers");
    }
    return field;
}

Domain Reading::polynomial_ring(const Call& call) {
    Domain ring = coefficients_in(call.arguments[0]);
    ring.order = speaks(magma) ? "lex" : "grevlex";
    std::optional<long> count;
    Names names;
    for (const Value& argument : std::span(call.arguments).subspan(1)) {
        if (whole_number(argument) && !count) {
            count = small_integer(argument);
        } else if (speaks(magma) && argument == call.arguments.back()) {
            ring.order = order_in(argument);
        } else if (!speaks(magma) && names.empty()) {
            names = declared_names(argument);
        } else {
            throw not_understood(argument->place);
        }
    }
    for (const Value& option : call.options) {
        if (option->text == "order") {
            ring.order = order_in(option->items[0]);
        } else if (is_one_of(option->text, " name names ")) {
            names = declared_names(option->items[0]);
        } else if (option->text == "n") {
            count = small_integer(option->items[0]);
        } else if (!is_one_of(option->text, " implementation sparse Global ")) {
            throw not_understood(option->place);
        }
    }
    if (count > longest_range) {
        source_.fail(call.place, "more than 10000 variables and parameters");
    }
    names = names.empty() ? given_names() : names;
    if (names.empty() && speaks(magma)) {
        names = numbered("x[", 1, count.value_or(1) + 1, "]");
    } else if (names.size() == 1 && names[0].ends_with('[')) {
        names = numbered(names[0], 1, count.value_or(1) + 1, "]");
    } else if (names.size() == 1 && count > 1 && std::ssize(names[0]) == count) {
        const std::string word = std::exchange(names, {})[0];
        for (const char letter : word) {
            names.emplace_back(1, letter);
        }
    } else if (names.size() == 1 && count > 1) {
        names = numbered(names[0], 0, *count);
    }
    if (std::ssize(names) != count.value_or(std::ssize(names)) || names.empty()) {
        throw Problem{call.place,
                      "the names of this ring's variables are missing, or too many or few"};
    }
    ring.variables = std::move(names);
    return ring;
}

Domain Reading::number_field(const Call& call) {
    const Value& first = call.arguments[0];
    if (call.name == "toField") {
        if (!first->is(Kind::unknown) || first->items.size() != 1 ||
            first->ring->variables.size() != 1) {
            throw not_understood(call.place);
        }
        Domain field = *first->ring;
        field.algebraic.push_back(std::exchange(field.variables, {})[0]);
        field.definitions.push_back(need(first->items[0], Kind::scalar).formula);
        return field;
    }
    Domain field{.algebraic = call.arguments.size() == 2 ? declared_names(call.arguments[1])
                                                         : given_names()};
    for (const Value& option : call.options) {
        if (!is_one_of(option->text, " name names ")) {
            throw not_understood(option->place);
        }
        field.algebraic = declared_names(option->items[0]);
    }
    const SharedDomain& own = need(first, Kind::scalar).ring;
    if (field.algebraic.size() != 1 || call.arguments.size() > 2 ||
        (own && (own->characteristic != "0" || own->names().size() > own->variables.size()))) {
        throw not_understood(call.place);
    }
    field.definitions = {first->formula};
    if (call.name == "QuadraticField") {
        if (speaks(magma) && whole_number(first) && has_square_factor(*whole_number(first))) {
            note(first->place,
                 "the generator is a root of this number; Magma may take one of its squarefree "
                 "part");
        }
        const Value square =
            raise(symbol({field.algebraic[0]}, call.place), integer(2, call.place), call.place);
        field.definitions = {
            formulas_->apply(Operation::difference, square->formula, first->formula, call.place)};
    }
    return field;
}

Value Reading::ring_function(const Call& call) {
    const Values& given = call.arguments;
    if (speaks(with_free_names)) {
        return nullptr;
    }
    if (is_one_of(call.name, " RationalField Rationals ") && given.empty()) {
        return ring_value({}, call.place);
    }
    if (is_one_of(call.name,
                  " GF FF FiniteField GaloisField Integers IntegerRing IntegerModRing Zmod ")) {
        if (given.size() == 1 && given[0]->problem) {
            throw Problem(*given[0]->problem);
        }
        if (given.size() != 1 || !whole_number(given[0]) || !call.options.empty()) {
            throw Problem{
                call.place,
                "only a prime field is read here; for GF(p^k), write an 'algebraic:' line"};
        }
        return ring_value({.characteristic = whole_number(given[0])->get_str()}, call.place);
    }
    if (given.empty()) {
        return nullptr;
    }
    if (is_one_of(call.name, " PolynomialRing FunctionField RationalFunctionField ")) {
        try {
            Domain ring = polynomial_ring(call);
            return ring_value(
                call.name == "PolynomialRing" ? std::move(ring) : as_field(std::move(ring)),
                call.place);
        } catch (const Problem& problem) {
            failed_ring_ = problem;
            throw;
        }
    }
    if (is_one_of(call.name, " frac Frac FractionField FieldOfFractions fraction_field ")) {
        return ring_value(as_field(*need(given[0], Kind::ring).ring), call.place);
    }
    if (is_one_of(call.name, " toField NumberField QuadraticField ")) {
        return ring_value(number_field(call), call.place);
    }
    if (call.name == "gen" && given[0]->is(Kind::ring) && given.size() <= 2) {
        return element(given[0], given.size() == 2 ? given[1] : integer(0, call.place), call.place);
    }
    return nullptr;
}

// R.<x,y> = ... and R<x,y> := ...
void Reading::assign_ring(const Syntax& target, const Syntax& right) {
    Names names;
    for (const Syntax& part : std::span(target.parts).subspan(1)) {
        const bool is_array = part.is(Form::list, "[") && part.parts.size() == 1;
        std::ranges::move(
            is_array ? Names{std::string(part.parts[0].text) + '['} : declared_names(part),
            std::back_inserter(names));
    }
    generators_ = names;
    const Deferred leave([&] { generators_.clear(); });
    const Value value = evaluate(right.kind == Form::enclosed ? right.parts[0] : right);
    const Values symbols =
        value->is(Kind::ring) ? generators(value->ring, target.place()) : Values();
    bind(std::string(target.place()), value, target.place());
    if (names.size() == 1 && names[0].ends_with('[')) {
        const std::string stem = names[0].substr(0, names[0].size() - 1);
        bind(stem,
             symbols.empty() ? unknown(not_understood(right.place()), true)
                             : list_of(symbols, target.place()),
             target.place());
        using_.push_back(values_.at(stem)->number);
        names.clear();
    }
    if (symbols.size() < std::max<std::size_t>(names.size(), 1)) {
        lose(names, value->problem ? *value->problem : not_understood(right.place()));
        return;
    }
    use(value->ring, target.place(), false);
    for (std::size_t i = 0; i < names.size(); ++i) {
        bind(names[i], symbols[i], target.place());
    }
}

}  // namespace gbmod::detail::script
