#pragma once

#include "lib/support/flint.hpp"

#include <flint/fmpz_poly.h>

#include "lib/polynomial/integer_polynomial.hpp"

namespace gbmod::detail {

/// FLINT's polynomial in one variable over Z.
class IntegerUnivariate {
public:
    IntegerUnivariate() {
        release_flint_at_thread_exit();
        fmpz_poly_init(&value_);
    }
    explicit IntegerUnivariate(const mpz_class& constant) : IntegerUnivariate() {
        fmpz_poly_set_fmpz(&value_, FlintInteger(constant).get());
    }
    /// The terms of f from `first` on, in which only the last variable may occur.
    explicit IntegerUnivariate(const IntegerPolynomial& f, std::size_t first = 0)
        : IntegerUnivariate() {
        for (std::size_t i = first; i < f.size(); ++i) {
            fmpz_poly_set_coeff_fmpz(&value_, f.monomials[i].back(),
                                     FlintInteger(f.coefficients[i]).get());
        }
    }
    IntegerUnivariate(const IntegerUnivariate& other) : IntegerUnivariate() {
        fmpz_poly_set(&value_, other.get());
    }
    IntegerUnivariate(IntegerUnivariate&& other) noexcept : IntegerUnivariate() {
        std::swap(value_, other.value_);
    }
    IntegerUnivariate& operator=(IntegerUnivariate other) noexcept {
        std::swap(value_, other.value_);
        return *this;
    }
    ~IntegerUnivariate() { fmpz_poly_clear(&value_); }

    fmpz_poly_struct* get() { return &value_; }
    [[nodiscard]] const fmpz_poly_struct* get() const { return &value_; }
    [[nodiscard]] slong degree() const { return value_.length - 1; }
    [[nodiscard]] mpz_class coefficient(slong power) const {
        return power >= 0 && power <= degree() ? to_mpz(value_.coeffs + power) : 0;
    }

    [[nodiscard]] IntegerPolynomial terms() const {
        IntegerPolynomial f(1);
        for (auto power = static_cast<Exponent>(value_.length); power-- > 0;) {
            if (fmpz_is_zero(value_.coeffs + power) == 0) {
                f.push_back({&power, 1}, coefficient(power));
            }
        }
        return f;
    }

    [[nodiscard]] IntegerUnivariate derivative() const {
        IntegerUnivariate result;
        fmpz_poly_derivative(result.get(), get());
        return result;
    }
    [[nodiscard]] bool is_squarefree() const { return fmpz_poly_is_squarefree(get()) != 0; }
    /// Over Z, which for a primitive polynomial is the same as over Q.
    [[nodiscard]] bool divides(const IntegerUnivariate& multiple) const {
        IntegerUnivariate quotient;
        return fmpz_poly_divides(quotient.get(), multiple.get(), get()) != 0;
    }

    [[nodiscard]] IntegerUnivariate exact_quotient(const IntegerUnivariate& divisor) const {
        IntegerUnivariate quotient;
        // FLINT's own choice would treat a short divisor as if it were long.
        if (divisor.degree() < 32 || degree() - divisor.degree() < 32) {
            IntegerUnivariate remainder;
            fmpz_poly_divrem_basecase(quotient.get(), remainder.get(), get(), divisor.get());
        } else {
            fmpz_poly_div(quotient.get(), get(), divisor.get());
        }
        return quotient;
    }

    IntegerUnivariate& add_multiple(const mpz_class& c, const IntegerUnivariate& f) {
        fmpz_poly_scalar_addmul_fmpz(get(), f.get(), FlintInteger(c).get());
        return *this;
    }
    friend IntegerUnivariate operator*(const IntegerUnivariate& f, const IntegerUnivariate& g) {
        IntegerUnivariate product;
        fmpz_poly_mul(product.get(), f.get(), g.get());
        return product;
    }
    friend IntegerUnivariate operator*(const mpz_class& c, const IntegerUnivariate& f) {
        return IntegerUnivariate(c) * f;
    }
    bool operator==(const IntegerUnivariate& other) const {
        return fmpz_poly_equal(get(), other.get()) != 0;
    }

private:
    fmpz_poly_struct value_{};
};

}  // namespace gbmod::detail
