// Calls: of the functions that make numbers, lists and ideals, and of those that are not known.
#include "lib/read/script/reading.hpp"

#include <algorithm>
#include <array>

#include "lib/read/words.hpp"
#include "lib/support/deferred.hpp"

namespace gbmod::detail::script {
namespace {

using enum Language;

enum class Function {
    identity,
    exact,
    whole,
    quotient,
    sum,
    product,
    power,
    square_root,
    cube_root,
    real_cube_root,
    root,
    real_root,
    absolute_value,
    remainder,
    integer_quotient,
    binomial,
    relation,
};

struct Signature {
    Language languages;
    std::string_view list;
    Function function;
    /// 0 for any number.
    std::size_t arguments;
    std::string_view sign{};
};

constexpr std::array<Signature, 28> signatures{{
    {python | maple, " expand factor as_expr ", Function::identity, 1},
    {macaulay2, " expand ", Function::identity, 1},
    {with_free_names, " Expand Factor ", Function::identity, 1},
    {python, " S sympify SR ", Function::exact, 1},
    {python, " Rational Fraction QQ ", Function::quotient, 0},
    {with_free_names, " Rational Fraction ", Function::quotient, 2},
    {python | maple, " Integer ZZ ", Function::whole, 1},
    {singular, " bigint ", Function::whole, 1},
    {python | mathematica, " Add Plus ", Function::sum, 0},
    {python | mathematica, " Mul Times ", Function::product, 0},
    {python | mathematica, " Pow Power ", Function::power, 2},
    {any, " sqrt Sqrt SquareRoot ", Function::square_root, 1},
    {python | maple, " cbrt ", Function::cube_root, 1},
    {mathematica, " CubeRoot ", Function::real_cube_root, 1},
    {python | maple, " root ", Function::root, 2},
    {python | with_free_names, " real_root real_nth_root surd Surd ", Function::real_root, 2},
    {any, " abs Abs RealAbs ", Function::absolute_value, 1},
    {mathematica | sympy, " Mod ", Function::remainder, 2},
    {mathematica, " Quotient ", Function::integer_quotient, 2},
    {any, " binomial Binomial ", Function::binomial, 2},
    {python | with_free_names, " Eq Equal ", Function::relation, 2, "=="},
    {python | with_free_names, " Ne Unequal ", Function::relation, 2, "!="},
    {python, " Lt ", Function::relation, 2, "<"},
    {python, " Le ", Function::relation, 2, "<="},
    {python, " Gt ", Function::relation, 2, ">"},
    {python, " Ge ", Function::relation, 2, ">="},
    {mathematica, " Quiet Evaluate ", Function::identity, 1},
    {singular, " poly number ", Function::exact, 1},

}};

/// Their result generates the same ideal as their arguments.
constexpr std::array<Words, 7> listing_functions{{
    {singular | python, " list tuple "},
    {macaulay2, " matrix flatten entries transpose toList toSequence join "},
    {magma | python | maple, " Matrix matrix flatten "},
    {maple, " op "},
    {mathematica, " Flatten Join Thread List "},
    {mathematica | python, " And "},
    {any, " gens generators Generators "},
}};

// These two lists decide only on notes, and on whether an unknown value could be an equation.
constexpr std::string_view questions =
    " dim vdim kbase mult deg degree codim size hilb lead leadTerm leadMonomial dimension "
    "Dimension "
    "Degree IsZeroDimensional HilbertDimension HilbertSeries hilbertSeries hilbertPolynomial "
    "vector_space_dimension normal_basis hilbert_series is_zero_dimensional len nops Length "
    "numgens "
    "ncols nvars betti basis string str toString describe total_degree typeof type class map char "
    "vars coefficientRing degrees numColumns isHomogeneous time Cputime Realtime cpuTime "
    "kernelopts TimeUsed AbsoluteTime "
    "print pprint Print printf lprint display show latex netList MatrixForm TableForm Column ";
constexpr std::string_view derivations =
    " eliminate elim Eliminate elimination_ideal EliminationIdeal radical Radical primdecGTZ "
    "primdecSY minAssGTZ facstd primaryDecomposition decompose minimalPrimes primary_decomposition "
    "PrimaryDecomposition sat saturate saturation Saturate Saturation quotient ColonIdeal "
    "intersect "
    "intersection Intersect triangL triangMH imap fetch change_ring homogenize ";

}  // namespace

Value Reading::scalar_function(const Call& call) {
    const Signature* const row = row_of(signatures, language_, call.name);
    const Values& given = call.arguments;
    if (row == nullptr || !call.options.empty() || given.empty() ||
        (row->arguments != 0 && row->arguments != given.size())) {
        return nullptr;
    }
    if (row->function == Function::identity) {
        return given[0]->has_items() && !speaks(with_free_names) ? nullptr : given[0];
    }
    if (row->function == Function::relation) {
        return compare(given[0], row->sign, given[1], call.place);
    }
    // These are the system's own numbers, and no longer Python's.
    Values exact;
    for (const Value& argument : given) {
        Datum copy = need(argument, Kind::scalar);
        copy.type = copy.type == Type::python_integer ? Type::integer : copy.type;
        exact.push_back(made(std::move(copy)));
    }
    const auto fraction = [&](long n) { return constant({1, n}, call.place, Type::field); };
    const auto reciprocal = [&] { return combine_scalars(fraction(1), '/', exact[1], call.place); };
    const Operation real = Operation::real_root;
    switch (row->function) {
        case Function::exact:
            return speaks(singular) ? cast(ring_, exact[0]) : exact[0];
        case Function::whole:
            return whole_number(exact[0]) && !exact[0]->ring
                       ? constant(*whole_number(exact[0]), call.place, Type::integer)
                       : nullptr;
        case Function::quotient:
            // SymPy's Rational(0.1) is the nearest binary fraction.
            for (const Value& number : exact) {
                const mpq_class* const value = formulas_->as_number(number->formula);
                if (number->type == Type::floating && !speaks(sage) &&
                    (value == nullptr || mpz_sizeinbase(value->get_num_mpz_t(), 2) > 53 ||
                     mpz_popcount(value->get_den_mpz_t()) != 1)) {
                    throw Problem{number->place, "this is rounded first; write it as two integers"};
                }
            }
            return exact.size() > 2
                       ? nullptr
                       : combine_scalars(combine_scalars(fraction(1), '*', exact[0], call.place),
                                         '/', exact.size() == 2 ? exact[1] : fraction(1),
                                         given.back()->place);
        case Function::sum:
        case Function::product:
            for (std::size_t i = 1; i < exact.size(); ++i) {
                exact[0] = combine_scalars(exact[0], row->function == Function::sum ? '+' : '*',
                                           exact[i], call.place);
            }
            return exact[0];
        case Function::power:
            return raise(exact[0], exact[1], call.place);
        case Function::square_root:
            return raise(exact[0], fraction(2), call.place);
        case Function::cube_root:
            return raise(exact[0], fraction(3), call.place);
        case Function::real_cube_root:
            return raise(exact[0], fraction(3), call.place, real);
        case Function::root:
            return raise(exact[0], reciprocal(), call.place);
        case Function::real_root:
            return raise(exact[0], reciprocal(), call.place, real);
        case Function::absolute_value:
            return scalar_from(
                given[0], given[0],
                formulas_->apply(Operation::absolute_value, given[0]->formula, 0, call.place),
                given[0]->type);
        case Function::binomial: {
            const long n = small_integer(exact[0]);
            const long k = small_integer(exact[1]);
            mpz_class result;
            if (n < 0 || k < 0 || n > longest_range || speaks(singular)) {
                return nullptr;
            }
            mpz_bin_uiui(result.get_mpz_t(), n, k);
            return constant(result, call.place, Type::integer);
        }
        default:
            return divide_integers(exact[0], row->function == Function::remainder, exact[1],
                                   call.place);
    }
}

Value Reading::list_function(const Call& call) {
    const Values& given = call.arguments;
    if (is_one_of(call.name, " ideal Ideal PolynomialIdeal ")) {
        if (!call.options.empty()) {
            throw not_understood(call.options[0]->place);
        }
        return gathered(given, call.place, Kind::ideal);
    }
    if (speaks(singular) && call.name == "var" && ring_ && given.size() == 1) {
        return element(builtin("basering", call.place), given[0], call.place);
    }
    if (row_of(listing_functions, language_, call.name) == nullptr || !call.options.empty() ||
        given.empty()) {
        return nullptr;
    }
    if (is_one_of(call.name, " gens generators ") && given.size() == 1 &&
        given[0]->is(Kind::ring)) {
        return list_of(generators(given[0]->ring, call.place), call.place);
    }
    if (is_one_of(call.name, " List And ") || (speaks(singular) && call.name == "list") ||
        (call.name == "Thread" && given[0]->is(Kind::relation))) {
        return list_of(given, call.place);
    }
    const bool joins = is_one_of(call.name, " Join join ");
    const Value& last = given.back();
    if (!(joins ? std::ranges::all_of(given, &Datum::has_items)
                : last->has_items() &&
                      (given.size() == 1 || (given.size() == 2 && given[0]->is(Kind::ring))))) {
        return nullptr;
    }
    Datum list = *gathered(given, call.place, Kind::list);
    list.is_sequence = call.name == "op";
    // Its items are flattened here, and may not be there.
    list.is_rearranged = list.is_rearranged ||
                         is_one_of(call.name, " matrix Matrix entries transpose ") ||
                         (call.name != "Flatten" &&
                          std::ranges::any_of(given, [](const Value& v) { return v->depth > 1; }));
    return made(std::move(list));
}

Value Reading::unknown_function(const Call& call) {
    const Values& given = call.arguments;
    if (speaks(python) && !given.empty() &&
        mutates(call.name == "getattr" && given.size() > 1 ? word_of(given[1]) : call.name)) {
        // As in list.append(D[0], f), where the first argument may be any list.
        for (const Value& list :
             !call.is_method && given[0]->problem ? reached_ : Values{given[0]}) {
            spoil_in_place(list, call.place);
        }
    }
    bool is_symbolic = false;
    bool takes_system = false;
    for (const Value& argument : given) {
        if (argument->effects) {
            apply(*argument->effects, call.place, given);
        }
        is_symbolic = is_symbolic || argument->is_symbolic;
        takes_system = takes_system || (argument->has_items() && argument->is_symbolic &&
                                        !has_only_symbols(argument));
    }
    for (const Value& option : call.options) {
        if (option->items[0]->effects) {
            apply(*option->items[0]->effects, call.place, given);
        }
    }
    if (is_one_of(call.name, questions)) {
        return unknown(not_understood(call.place));
    }
    if (const bool derives = is_one_of(call.name, derivations);
        derives || (takes_system && !surely_derives_)) {
        derivation_ = call.place;
        surely_derives_ = derives;
    }
    Datum result = *unknown(is_function_name(call.name) && !takes_system && !call.is_method
                                ? Problem{call.place, refusal_of_function(call.name)}
                                : not_understood(call.place),
                            is_symbolic);
    // In Macaulay2 it may be a ring with the same variables, which an assignment makes current.
    if (speaks(macaulay2) && !given.empty() && given[0]->is(Kind::ring)) {
        result.ring = given[0]->ring;
    }
    return made(std::move(result));
}

Value Reading::apply_function(const Call& call) {
    if (run_command(call)) {
        return unknown(not_understood(call.place));
    }
    if (speaks(python) && is_one_of(call.name, " symbols Symbol var ")) {
        return symbols_from(call);
    }
    if (asks(call.name) && !call.arguments.empty()) {
        return ask(call);
    }
    if (call.name == "Poly" && !call.arguments.empty()) {
        return poly_from(call);
    }
    for (const auto attempt : {&Reading::scalar_function, &Reading::list_function,
                               &Reading::ring_function, &Reading::maple_order}) {
        if (Value value = (this->*attempt)(call)) {
            return value;
        }
    }
    return unknown_function(call);
}

void Reading::add_arguments(Call& call, std::span<const Syntax> arguments) {
    for (const Syntax& argument : arguments) {
        const bool is_keyword =
            speaks(python | maple) && argument.kind == Form::comparison &&
            argument.parts.size() == 2 && argument.parts[1].joint == "=" &&
            (argument.parts[0].kind == Form::name || argument.parts[0].is(Form::prefix, "'")) &&
            (speaks(python) || !call.arguments.empty());
        Value value = evaluate(is_keyword ? argument.parts[1] : argument);
        if (is_keyword) {
            const Syntax& key = argument.parts[0];
            value = option_of(key.kind == Form::name ? key.text : key.parts[0].text, value);
        }
        if (value->is(Kind::option)) {
            call.options.push_back(value);
        } else if (value->is_sequence && !(call.arguments.empty() && value->is_basis)) {
            using_.push_back(value->number);
            call.arguments.insert(call.arguments.end(), value->items.begin(), value->items.end());
        } else {
            call.arguments.push_back(value);
        }
    }
}

Value Reading::call(const Syntax& tree) {
    const Syntax& head = tree.parts[0];
    const bool is_builtin = head.kind == Form::name && peek(head.text) == nullptr;
    // Such as x(1) and x[1] are names, unless the language has such a function.
    if (speaks(singular | mathematica) &&
        !(is_builtin && (row_of(signatures, language_, head.text) != nullptr || asks(head.text) ||
                         is_one_of(head.text, " ideal list var List ")))) {
        if (const std::optional<Names> names = names_of(tree)) {
            Values items;
            for (const std::string& name : *names) {
                items.push_back(named(name, tree.place()));
            }
            return items.size() == 1 ? items[0] : list_of(items, tree.place(), Kind::list, true);
        }
    }
    Call call{head.text, head.text};
    Value callee;
    const std::size_t lists = reached_.size();
    const bool changes = speaks(python) && mutates(head.text);
    const Deferred leave([&] {
        // Such an answer holds none of the script's lists.
        if (asks(call.name) || is_one_of(call.name, " Matrix matrix jacobian ") ||
            (is_one_of(call.name, questions) && call.name != "map")) {
            reached_.resize(std::min(lists, reached_.size()));
        }
    });
    if (speaks(maple) && head.place() == "RealDomain" &&
        (head.kind == Form::index ? head.parts.back() : head).text == "solve") {
        call.name = call.place = (head.kind == Form::index ? head.parts.back() : head).text;
        add_arguments(call, std::span(tree.parts).subspan(1));
        const Deferred restore(
            [&, old = std::exchange(real_domain_, head.place())] { real_domain_ = old; });
        return apply_function(call);
    }
    if (head.kind == Form::member) {
        Value object = changes ? changed_object(head.parts[0], head.text) : evaluate(head.parts[0]);
        call.is_method = !object->is(Kind::module) && !(is_symbol(object) && mutates(head.text));
        if (call.is_method) {
            call.arguments.push_back(std::move(object));
        } else if (object->is(Kind::module)) {
            callee = member(object, head.text);
        }
    } else if (!is_builtin || (speaks(sage) && head.text == "QQ")) {
        callee = evaluate(head);
    }
    add_arguments(call, std::span(tree.parts).subspan(1));
    if (changes && is_own(head.place())) {
        remember_sources(head.place());
    }
    if (speaks(maple) && !asks(call.name)) {
        // A procedure can assign to a name that it is given in quotes.
        for (const Syntax& part : std::span(tree.parts).subspan(1)) {
            if (part.is(Form::prefix, "'") && !is_one_of(call.name, " plex tdeg grlex ")) {
                spoil(part.parts[0].text, not_understood(call.place), false);
            }
        }
    }
    if (!callee || callee->is(Kind::function) || (callee->is(Kind::ring) && callee->text == "QQ") ||
        (callee->text == "ZZ" && speaks(python)) ||
        (is_symbol(callee) && head.kind == Form::prefix)) {
        call.name = callee ? word_of(callee) : call.name;
        call.place = head.kind == Form::index ? callee->place : call.place;
        return apply_function(call);
    }
    if (callee->is(Kind::ring) && call.arguments.size() == 1 && speaks(sage)) {
        return cast(callee->ring, call.arguments[0]);
    }
    if (callee->is(Kind::scalar) && speaks(macaulay2) && call.arguments.size() == 1 &&
        call.arguments[0]->is(Kind::scalar) && head.kind != Form::name) {
        return combine(callee, {}, call.arguments[0], tree.text);
    }
    if (callee->effects) {
        apply(*callee->effects, call.place, call.arguments);
    }
    if (callee->is(Kind::scalar)) {
        throw Problem{tree.text, "this is a call in that system, and no product; write a *"};
    }
    call.name = {};
    call.place = head.place();
    const Value result = unknown_function(call);
    return unknown(*result->problem, result->is_symbolic || callee->is_symbolic || callee->effects);
}

}  // namespace gbmod::detail::script
