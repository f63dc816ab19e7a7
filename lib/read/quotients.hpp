// Arithmetic on fractions in which no denominator is forgotten, as none may vanish.
#pragma once

#include "lib/polynomial/factors.hpp"

namespace gbmod::detail {

/// Over the product of the denominators, or else over their lcm.
Fraction add_fractions(const Fraction& a, const Fraction& b, bool multiply_denominators);

/// Throws InputError for 0.
Fraction reciprocal(const Fraction& value);

/// The denominators that no longer show in a value.
class LostPoles {
public:
    /// To be called before `value` is inverted, or raised to the power 0.
    void remember(const Fraction& value);
    void merge(const LostPoles& other);
    /// Extends the fraction by those that its denominator lacks.
    void restore(Fraction& value) const;

private:
    void add(const Polynomial& pole);

    Polynomials poles_;
};

}  // namespace gbmod::detail
