// The calls that ask for a basis or for solutions. Each of their arguments is applied or refused.
#include "lib/read/script/reading.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "lib/polynomial/names.hpp"

namespace gbmod::detail::script {
namespace {

using enum Language;

/// Their result generates the ideal of their argument.
constexpr std::string_view basis_functions =
    " std slimgb groebner stdfglm stdhilb modStd nfmodStd interred gb groebnerBasis mingens trim "
    "groebner_basis interreduced_basis GroebnerBasis Groebner Basis gbasis ";
constexpr std::string_view solving_functions =
    " solve fsolve Solve NSolve SolveValues Reduce nonlinsolve solve_poly_system variety Variety ";

/// They choose a method, or the form of the answer.
constexpr std::array<Words, 7> harmless_options{{
    {any, " method Method algorithm Algorithm "},
    {macaulay2, " Strategy ChangeMatrix Syzygies "},
    {magma, " Al Faugere Dense Nthreads ReduceInitial RemoveRedundant ReduceByNew "},
    {python,
     " dict set polys field simplify manual rational quick cubics quartics quintics strict "},
    {sage, " proof prot solution_dict multiplicities explicit_solutions to_poly_solve "},
    {maple, " explicit Explicit allsolutions AllSolutions output maxsols fulldigits "},
    {mathematica, " WorkingPrecision Cubics Quartics VerifySolutions Backsubstitution "},
}};

/// Magma's GroebnerBasis(B, d), whose result may generate a smaller ideal.
bool is_truncated(const Call& call, Language language) {
    return language == magma && call.name == "GroebnerBasis" && call.arguments.size() == 2;
}

}  // namespace

bool Reading::asks(std::string_view word) {
    return is_one_of(word, basis_functions) || is_one_of(word, solving_functions);
}

void Reading::apply_option(Request& request, std::string_view key, const Value& value) {
    const std::string_view word = word_of(value);
    const bool has_no_ring = speaks(sympy | with_free_names);
    if (is_one_of(key, " order tord MonomialOrder ") && has_no_ring) {
        if (value->is(Kind::order)) {
            apply_argument(request, value);
        } else {
            request.order = order_in(value);
        }
    } else if (is_one_of(key, " modulus Modulus characteristic ") && has_no_ring) {
        const std::optional<mpz_class> modulus = whole_number(value);
        if (!modulus) {
            throw value->problem ? *value->problem : not_understood(key);
        }
        request.characteristic = modulus->get_str();
    } else if (is_one_of(key, " variables gens ") && has_no_ring) {
        apply_argument(request, value);
    } else if (key == "domain" && speaks(sympy)) {
        const std::size_t open = word.find('(');
        if (is_one_of(word.substr(0, open), " GF FF ") && word.ends_with(')') &&
            std::ranges::all_of(word.substr(open + 1, word.size() - open - 2), is_digit)) {
            request.characteristic = word.substr(open + 1, word.size() - open - 2);
        } else if (!is_one_of(word, " QQ ZZ ")) {
            request.characteristic = need(value, Kind::ring).ring->characteristic;
        }
        if (is_one_of(word, " RR CC ")) {
            note(value->place, "the coefficients are read as exact rational numbers");
        }
    } else if (key == "CoefficientDomain" && is_one_of(word, " RationalFunctions Rationals ")) {
        request.has_generic_parameters = word == "RationalFunctions";
    } else if (key == "Sort" && word == "True") {
        note(key, "Mathematica may reorder the variables here, and gbmod keeps them as listed");
    } else if (row_of(harmless_options, language_, key) == nullptr &&
               !(key == "Sort" && word == "False")) {
        throw not_understood(key);
    }
}

void Reading::apply_argument(Request& request, const Value& argument) {
    const std::string_view word = word_of(argument);
    if (argument->is(Kind::string) && speaks(sympy)) {
        request.unknowns.push_back(
            symbol({spelled(argument->text, argument->place)}, argument->place)->formula);
        return;
    }
    const bool solves = request.purpose == Request::Purpose::solutions;
    const bool is_free = is_symbol(argument) && speaks(with_free_names);
    // A number is a precision, or in Singular's libraries a choice of method.
    const bool is_precision =
        whole_number(argument) &&
        (solves ? !speaks(sympy) : speaks(singular) && request.place != "std");
    if (argument->is(Kind::string) || is_precision || (solves && argument->is(Kind::ring)) ||
        (is_free &&
         (is_one_of(word, " Complexes complex ") ||
          (speaks(maple) && solves && row_of(harmless_options, language_, word) != nullptr)))) {
        return;
    }
    if (is_free && is_one_of(word, " Reals real ")) {
        request.real = argument->place;
        return;
    }
    if (is_free && speaks(maple) && !solves) {
        // Maple chooses an order itself, and assigns it to this name.
        if (is_one_of(word, " plex tdeg ")) {
            request.order = order_in(argument);
        } else {
            note(argument->place, "Maple chooses an order itself here, and gbmod takes grevlex");
        }
        return;
    }
    // In Mathematica a further list is eliminated, and in Singular a polynomial is added.
    const bool is_domain =
        is_free && is_one_of(word,
                             " Integers Rationals Primes Algebraics Booleans PositiveReals "
                             "PositiveIntegers NonNegativeReals NonNegativeIntegers parametric "
                             "symbolic useassumptions ");
    if (const Problem* const problem = problem_in(argument)) {
        throw Problem(*problem);
    }
    if ((!has_only_symbols(argument) && !argument->is(Kind::order)) || speaks(with_rings) ||
        is_domain || (speaks(with_free_names) && !request.unknowns.empty())) {
        throw Problem{argument->place,
                      fmt::format("this argument of {} is not understood", request.place)};
    }
    request.order = argument->is(Kind::order) ? argument->text : request.order;
    using_.push_back(argument->number);
    for (const Value& unknown : argument->is(Kind::order) ? argument->items : leaves_of(argument)) {
        request.unknowns.push_back(unknown->formula);
    }
}

// The field in which `variety` seeks the points.
void Reading::apply_field(Request& request, const Value& system, const Value& field) {
    const SharedDomain& ring = system->ring ? system->ring : ring_;
    const std::string characteristic = ring ? ring->characteristic : "0";
    const std::string_view word = word_of(field).empty() ? field->place : word_of(field);
    const bool is_real =
        is_one_of(word, " RR AA RDF RIF RBF RealField RealIntervalField RealBallField ");
    const bool is_complex = is_one_of(
        word, " CC QQbar CDF CIF CBF ComplexField ComplexIntervalField ComplexBallField ");
    const bool is_own_field =
        is_one_of(word, " None AlgebraicClosure algebraic_closure base_ring BaseRing ");
    // Modulo p, the script's system takes nothing but an extension.
    const bool is_extension =
        !field->is(Kind::ring) &&
        (characteristic != "0" ||
         is_one_of(word,
                   " SR NumberField QuadraticField CyclotomicField UniversalCyclotomicField "));
    if (is_real || is_complex   ? characteristic != "0"
        : field->is(Kind::ring) ? field->ring->characteristic != characteristic
                                : !is_own_field && !is_extension) {
        throw Problem{field->place,
                      fmt::format("{} is read only over the ring's own field, the reals or the "
                                  "complex numbers",
                                  request.place)};
    }
    request.real = is_real ? field->place : request.real;
}

Request Reading::request_of(const Call& call, Request request) {
    request.place = call.place;
    request.time = statements_.size();
    const bool takes_field = is_one_of(call.name, " variety Variety ");
    for (const Value& argument : std::span(call.arguments).subspan(1)) {
        if (takes_field) {
            apply_field(request, call.arguments[0], argument);
        } else if (is_truncated(call, language_) && whole_number(argument)) {
            note(argument->place, "Magma stops at this degree, and gbmod reads the whole ideal");
        } else {
            apply_argument(request, argument);
        }
    }
    for (const Value& option : call.options) {
        if (takes_field && option->text == "ring") {
            apply_field(request, call.arguments[0], option->items[0]);
        } else {
            apply_option(request, option->place, option->items[0]);
        }
    }
    return request;
}

Value Reading::poly_from(const Call& call) {
    Datum poly = *call.arguments[0];
    if (!poly.is(Kind::relation)) {
        need(call.arguments[0], Kind::scalar);
    }
    Request own = request_of(call, {});
    if (poly.poly && own.characteristic == "0") {
        own.characteristic = poly.poly->characteristic;
    }
    poly.poly = std::make_shared<const Request>(std::move(own));
    return made(std::move(poly));
}

// SymPy's groebner keeps the generators and the modulus of Polys only if it is given just two.
void Reading::apply_polys(Request& request, const Value& system, bool states_field) {
    const Values leaves = leaves_of(system);
    const bool are_kept = request.purpose != Request::Purpose::basis ||
                          (leaves.size() == 2 && leaves[0]->poly && leaves[1]->poly);
    const bool states_unknowns = !request.unknowns.empty();
    const auto name_of = [&](Formula f) { return formulas_->as_symbol(f)->name; };
    const Request* previous = nullptr;
    for (const Value& leaf : leaves) {
        const Request* const own = leaf->poly.get();
        if (own == nullptr) {
            continue;
        }
        const bool differs =
            previous != nullptr && request.purpose == Request::Purpose::basis && are_kept &&
            !states_unknowns &&
            (own->unknowns.empty() ||
             !std::ranges::equal(own->unknowns, previous->unknowns, {}, name_of, name_of));
        if (differs ||
            (own->characteristic != "0" && own->characteristic != request.characteristic &&
             (states_field || !are_kept || request.characteristic != "0"))) {
            throw Problem{
                own->place,
                fmt::format("what this Poly says differs from the rest; give the generators "
                            "and the modulus to {}",
                            request.place.empty() ? "groebner" : request.place)};
        }
        if (are_kept) {
            request.characteristic =
                own->characteristic == "0" ? request.characteristic : own->characteristic;
            request.unknowns =
                states_unknowns || own->unknowns.empty() ? request.unknowns : own->unknowns;
        }
        previous = own;
    }
}

Value Reading::ask(const Call& call) {
    const Value& system = call.arguments[0];
    const bool gives_basis = is_one_of(call.name, basis_functions);
    if (system->is(Kind::unknown) && asked_) {
        derivation_ = surely_derives_ ? derivation_ : system->place;
        surely_derives_ = surely_derives_ || speaks(with_rings);
        return unknown(not_understood(call.place));
    }
    Request request{gives_basis ? Request::Purpose::basis : Request::Purpose::solutions};
    try {
        for (const Value& leaf : leaves_of(system)) {
            if (!leaf->is(Kind::relation)) {
                need(leaf, Kind::scalar);
            }
        }
        request.order = gives_basis && speaks(sympy | mathematica) ? "lex" : "";
        request.real = gives_basis ? request.real : real_domain_;
        request = request_of(call, std::move(request));
        apply_polys(request, system, std::ranges::any_of(call.options, [](const Value& option) {
                        return is_one_of(option->text, " modulus domain ");
                    }));
    } catch (const Problem& problem) {
        failed_request_ = failed_request_.value_or(problem);
        throw;
    }
    // Over other coefficients, a basis generates another ideal than its system does.
    if (system->is_basis && gives_basis &&
        (request.characteristic != request_.characteristic ||
         (!request_.unknowns.empty() && request.unknowns.size() != request_.unknowns.size()))) {
        derivation_ = call.place;
        surely_derives_ = true;
        return unknown(not_understood(call.place));
    }
    if (call.name == "fsolve" && std::ranges::none_of(call.arguments, [&](const Value& v) {
            return word_of(v) == "complex";
        })) {
        note(call.place, "fsolve seeks real solutions; for only those, use solve --real");
    }
    const auto hash_of = [&](const Value& leaf) {
        return std::pair((*formulas_)[leaf->formula].hash, leaf->relation);
    };
    if (asked_ && asked_->number != system->number &&
        !std::ranges::equal(leaves_of(asked_), leaves_of(system), {}, hash_of, hash_of)) {
        failed_request_ = {call.place,
                           fmt::format("{} is called on a second system; keep one", call.name)};
        if (!is_trying_request_) {
            source_.fail(call.place, failed_request_->cause);
        }
    }
    if (const Request& solving = gives_basis ? request_ : request;
        !solving.real.empty() && (gives_basis || request_.purpose == Request::Purpose::basis)) {
        note(solving.real, "the call for a basis counts; for the real solutions, use solve --real");
    }
    // The solutions of a basis are those of the system that it was made for.
    if (gives_basis || request_.purpose != Request::Purpose::basis) {
        asked_ = system;
        request_ = std::move(request);
    }
    if (!gives_basis || is_truncated(call, language_) ||
        std::ranges::any_of(call.options, [](const Value& v) { return v->text == "output"; })) {
        return unknown(not_understood(call.place));
    }
    Datum basis = system->has_items() ? *system : *list_of({system}, call.place);
    basis.number = system->number;
    basis.is_basis = true;
    basis.is_sequence = false;
    return made(std::move(basis));
}

}  // namespace gbmod::detail::script
