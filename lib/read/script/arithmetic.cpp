// The operators, with each language's own kinds of numbers.
#include "lib/read/script/reading.hpp"

#include <fmt/format.h>

#include "lib/monomial/exponents.hpp"

namespace gbmod::detail::script {
namespace {

using enum Language;

bool is_integral(const Datum& value) {
    return value.type != Datum::Type::field && value.type != Datum::Type::floating;
}

/// Of a sum, a difference or a product.
Datum::Type common_type(const Datum& a, const Datum& b) {
    using enum Datum::Type;
    if (is_integral(a) && is_integral(b)) {
        return a.type == b.type ? a.type : integer;
    }
    return (a.type == floating || b.type == floating) && !a.is_symbolic && !b.is_symbolic ? floating
                                                                                          : field;
}

/// As a signed integer of 32 bits.
mpz_class wrapped(mpz_class n) {
    n += 1UL << 31U;
    mpz_fdiv_r_2exp(n.get_mpz_t(), n.get_mpz_t(), 32);
    return n - (1UL << 31U);
}

constexpr const char* overflow_note =
    "Singular's int overflows here, and so it does for gbmod; for the true value, write "
    "bigint(...)";

}  // namespace

Value Reading::scalar_from(const Value& a, const Value& b, Formula formula, Type type) {
    for (const Value& operand : {a, b}) {
        using_.push_back(operand->number);
        const mpq_class* const number = formulas_->as_number(operand->formula);
        const auto is_double = [&] {
            return mpz_sizeinbase(number->get_num_mpz_t(), 2) < 1000 && *number == number->get_d();
        };
        if (operand->type == Type::floating && type != Type::floating &&
            (number == nullptr || !is_double())) {
            note(operand->place,
                 "that system rounds this to a floating-point number, and gbmod keeps it exact");
        }
    }
    if (const mpq_class* const number = formulas_->as_number(formula);
        type == Type::machine_integer && !number->get_num().fits_sint_p()) {
        note(a->place, overflow_note);
        formula = formulas_->number(wrapped(number->get_num()), a->place);
    }
    return made({.kind = Kind::scalar,
                 .place = a->place,
                 .is_symbolic = a->is_symbolic || b->is_symbolic,
                 .ring = common_ring(a->ring, b->ring, b->place),
                 .formula = formula,
                 .type = type,
                 .varies = a->varies || b->varies,
                 .poly = a->poly ? a->poly : b->poly});
}

// Singular's int rounds towards zero, its bigint and Macaulay2 leave no negative remainder, and the
// others round down.
Value Reading::divide_integers(const Value& a, bool gives_remainder, const Value& b,
                               std::string_view place) {
    const std::optional<mpz_class> n = whole_number(a);
    const std::optional<mpz_class> d = whole_number(b);
    if (!n || !d || (!speaks(with_free_names) && !(is_integral(*a) && is_integral(*b)))) {
        throw Problem{place, "a division with remainder is read only for whole numbers"};
    }
    if (*d == 0) {
        throw Problem{place, "division by zero"};
    }
    const Type type = common_type(*a, *b);
    mpz_class quotient;
    if (type == Type::machine_integer) {
        quotient = *n / *d;
    } else if (speaks(singular | macaulay2 | maple) && *d < 0) {
        mpz_cdiv_q(quotient.get_mpz_t(), n->get_mpz_t(), d->get_mpz_t());
    } else {
        mpz_fdiv_q(quotient.get_mpz_t(), n->get_mpz_t(), d->get_mpz_t());
    }
    const mpz_class result = gives_remainder ? mpz_class(*n - quotient * *d) : quotient;
    return scalar_from(a, b, formulas_->number(result, place), type);
}

Value Reading::combine_scalars(const Value& a, char sign, const Value& b, std::string_view place) {
    Type type = common_type(*a, *b);
    if (sign != '/') {
        const Operation operation =
            sign == '+' ? Operation::sum
                        : (sign == '-' ? Operation::difference : Operation::product);
        return scalar_from(a, b, formulas_->apply(operation, a->formula, b->formula, place), type);
    }
    if (type == Type::machine_integer) {
        Value quotient = divide_integers(a, false, b, place);
        if (*whole_number(quotient) * *whole_number(b) != *whole_number(a)) {
            note(place, "Singular drops the remainder of this division of integers, as gbmod does");
        }
        return quotient;
    }
    if (b->varies) {
        throw Problem{place, "Singular divides by a variable without remainder; that is not read"};
    }
    type = type == Type::python_integer || type == Type::floating ? Type::floating : Type::field;
    const Formula inverse = formulas_->apply(Operation::inverse, b->formula, 0, place);
    return scalar_from(a, b, formulas_->apply(Operation::product, a->formula, inverse, place),
                       type);
}

Value Reading::combine_lists(const Value& a, std::string_view sign, const Value& b,
                             std::string_view place) {
    const bool has_ideal = a->is(Kind::ideal) || b->is(Kind::ideal);
    const bool are_lists = a->is(Kind::list) && b->is(Kind::list);
    if ((sign == "+" && has_ideal) ||
        (sign == "*" && speaks(sage) && (a->is(Kind::ring) || b->is(Kind::ring)) && !has_ideal)) {
        Datum sum = *gathered({a, b}, a->place, Kind::ideal);
        // Singular drops zeros and repetitions.
        sum.is_rearranged = true;
        return made(std::move(sum));
    }
    if (are_lists && sign == (speaks(python) ? "+" : "|")) {
        Datum left = *a;
        Datum right = *b;
        left.is_sequence = right.is_sequence = true;
        return list_of({made(std::move(left)), made(std::move(right))}, a->place);
    }
    if (sign == "*" && has_ideal && (a->is(Kind::scalar) || b->is(Kind::scalar)) &&
        speaks(singular | macaulay2)) {
        const Value& ideal = a->is(Kind::ideal) ? a : b;
        Values products;
        for (const Value& item : ideal->items) {
            products.push_back(combine(item, {}, ideal == a ? b : a, place));
        }
        Datum multiple = *gathered(products, a->place, Kind::ideal);
        multiple.is_rearranged = true;
        return made(std::move(multiple));
    }
    if (has_ideal && is_one_of(sign, " * ^ : ")) {
        derivation_ = place;
        surely_derives_ = true;
    }
    for (const Value& operand : {a, b}) {
        if (operand->problem) {
            throw Problem(*operand->problem);
        }
    }
    throw not_understood(place);
}

Value Reading::combine(const Value& a, std::string_view written, const Value& b,
                       std::string_view place) {
    std::string_view sign = written.empty() ? "*" : plain_sign(written);
    if (sign == "/" && (a->text == "ZZ" || (speaks(macaulay2) && a->is(Kind::ring)))) {
        return quotient_ring(a, b, place);
    }
    // These make a ring too, which takes over the names of the variables.
    for (const Value& operand : {a, b}) {
        if (speaks(macaulay2) && (sign == "**" || sign == "/") && operand->ring &&
            operand->is(sign == "/" ? Kind::unknown : Kind::ring)) {
            lose(operand->ring->names(), not_understood(written));
        }
    }
    if (!a->is(Kind::scalar) || !b->is(Kind::scalar)) {
        return combine_lists(a, sign, b, written.empty() ? place : written);
    }
    if (sign == "**") {
        note(written, "** is a tensor product in Macaulay2, and so a product here; a power is ^");
        sign = "*";
    }
    if (sign == "mod" && is_own(sign)) {
        throw not_understood(written);
    }
    if (is_one_of(sign, " // div % mod ")) {
        return divide_integers(a, sign == "%" || sign == "mod", b, written);
    }
    return combine_scalars(a, sign[0], b, place);
}

Value Reading::negated(const Value& value, std::string_view place) {
    const Datum& operand = need(value, Kind::scalar);
    const Value factor =
        constant(-1, place, is_integral(operand) ? operand.type : Type::python_integer);
    return combine_scalars(factor, '*', value, place);
}

Value Reading::raise(const Value& base, const Value& exponent, std::string_view place,
                     Operation root) {
    need(base, Kind::scalar);
    const mpq_class* const given = formulas_->as_number(need(exponent, Kind::scalar).formula);
    if (given == nullptr) {
        throw Problem{exponent->place, "an exponent must be a whole number or a fraction"};
    }
    if (exponent->ring && exponent->ring->characteristic != "0" && !speaks(singular)) {
        throw Problem{exponent->place, "an exponent must not lie in a finite field"};
    }
    const mpz_class power = abs(given->get_num());
    if (power > max_degree || given->get_den() > max_degree) {
        throw Problem{exponent->place, "the exponent passes the limit of 2^31 - 1"};
    }
    Type type =
        is_integral(*exponent) || !is_integral(*base) ? common_type(*base, *exponent) : Type::field;
    if (type == Type::machine_integer && *given >= 0) {
        const mpz_class n = *whole_number(base);
        mpz_class result;
        mpz_powm(result.get_mpz_t(), n.get_mpz_t(), power.get_mpz_t(),
                 mpz_class(mpz_class(1) << 64U).get_mpz_t());
        if (abs(n) > 1 && power > 31) {
            note(place, overflow_note);
        }
        if (abs(n) <= 1 || power > 31) {
            return scalar_from(base, exponent, formulas_->number(wrapped(result), place), type);
        }
    } else if (*given < 0 && type != Type::floating) {
        type = type == Type::python_integer ? Type::floating : Type::field;
    }
    Formula formula = base->formula;
    if (given->get_den() != 1) {
        root = real_domain_.empty() ? root : Operation::real_root;
        formula = formulas_->apply(root, formula, given->get_den().get_ui(), place);
    }
    if (*given < 0) {
        formula = formulas_->apply(Operation::inverse, formula, 0, place);
    }
    if (power != 1) {
        formula = formulas_->apply(Operation::power, formula, power.get_ui(), place);
    }
    return scalar_from(base, exponent, formula, type);
}

Value Reading::compare(const Value& a, std::string_view sign, const Value& b,
                       std::string_view place) {
    const bool is_equation = sign == "=" || sign == "==";
    if (is_equation && (a->is(Kind::list) || b->is(Kind::list))) {
        // The equations of two lists item by item, or of each item with one value.
        const Value& list = a->is(Kind::list) ? a : b;
        if (a->kind == b->kind && a->items.size() != b->items.size()) {
            throw Problem{place, "these two lists have different lengths"};
        }
        if (list->is_rearranged && (list == b || whole_number(b) != 0)) {
            throw not_understood(place);
        }
        Values equations;
        for (std::size_t i = 0; i < list->items.size(); ++i) {
            equations.push_back(compare(a->is(Kind::list) ? a->items[i] : a, sign,
                                        b->is(Kind::list) ? b->items[i] : b, place));
        }
        Datum result = *list_of(equations, a->place);
        using_.insert(using_.end(), {a->number, b->number});
        result.number = list == a && whole_number(b) == 0 ? a->number : result.number;
        std::erase(using_, result.number);
        return made(std::move(result));
    }
    need(a, Kind::scalar);
    need(b, Kind::scalar);
    const Value& larger = sign[0] == '<' ? b : a;
    const Value& smaller = sign[0] == '<' ? a : b;
    const Formula difference =
        whole_number(smaller) == 0
            ? larger->formula
            : formulas_->apply(Operation::difference, larger->formula, smaller->formula, place);
    Datum relation = *scalar_from(a, b, difference, Type::field);
    relation.kind = Kind::relation;
    using enum Relation::Kind;
    relation.relation =
        is_equation ? zero : (sign == "!=" ? nonzero : (sign.size() == 1 ? positive : nonnegative));
    return made(std::move(relation));
}

}  // namespace gbmod::detail::script
