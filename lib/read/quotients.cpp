#include "lib/read/quotients.hpp"

#include <fmt/format.h>

#include <gbmod/error.hpp>

#include "lib/algebraic/euclid.hpp"
#include "lib/polynomial/fractions.hpp"

namespace gbmod::detail {

Fraction add_fractions(const Fraction& a, const Fraction& b, bool multiply_denominators) {
    if (!multiply_denominators || a.denominator == b.denominator) {
        return sum_of(a, b);
    }
    return {a.numerator * b.denominator + b.numerator * a.denominator,
            a.denominator * b.denominator};
}

Fraction reciprocal(const Fraction& value) {
    const Ring& ring = value.numerator.ring();
    if (value.numerator.is_zero()) {
        throw InputError(ring.characteristic() == 0
                             ? "division by zero"
                             : fmt::format("division by zero modulo {}", ring.characteristic()));
    }
    if (is_constant(value.numerator) && !has_parameters(value.numerator)) {
        return {value.denominator * inverse_of(value.numerator), Polynomial(ring, 1)};
    }
    return {value.denominator, value.numerator};
}

void LostPoles::add(const Polynomial& pole) {
    if (std::ranges::find(poles_, pole) == poles_.end()) {
        poles_.push_back(pole);
    }
}

void LostPoles::remember(const Fraction& value) {
    if (!is_constant(value.denominator)) {
        add(value.denominator);
    }
}

void LostPoles::merge(const LostPoles& other) {
    for (const Polynomial& pole : other.poles_) {
        add(pole);
    }
}

void LostPoles::restore(Fraction& value) const {
    for (const Polynomial& pole : poles_) {
        const Polynomial missing = exact_quotient(pole, common_factor(pole, value.denominator));
        if (!is_constant(missing)) {
            value = {value.numerator * missing, value.denominator * missing};
        }
    }
}

}  // namespace gbmod::detail
