#pragma once

#include "lib/support/flint.hpp"

#include <flint/nmod_poly.h>

#include <utility>
#include <vector>

#include "lib/polynomial/integer_polynomial.hpp"

namespace gbmod::detail {

/// FLINT's polynomial in one variable modulo a prime.
class ResidueUnivariate {
public:
    explicit ResidueUnivariate(std::uint64_t prime) { nmod_poly_init(&value_, prime); }
    explicit ResidueUnivariate(nmod_t modulus) { nmod_poly_init_mod(&value_, modulus); }
    explicit ResidueUnivariate(const nmod_poly_struct& other) : ResidueUnivariate(other.mod) {
        nmod_poly_set(&value_, &other);
    }
    ResidueUnivariate(const ResidueUnivariate& other) : ResidueUnivariate(other.value_) {}
    ResidueUnivariate(ResidueUnivariate&& other) noexcept : ResidueUnivariate(other.modulus()) {
        std::swap(value_, other.value_);
    }
    ResidueUnivariate& operator=(ResidueUnivariate other) noexcept {
        std::swap(value_, other.value_);
        return *this;
    }
    ~ResidueUnivariate() { nmod_poly_clear(&value_); }

    nmod_poly_struct* get() { return &value_; }
    [[nodiscard]] const nmod_poly_struct* get() const { return &value_; }
    [[nodiscard]] nmod_t modulus() const { return value_.mod; }
    [[nodiscard]] slong degree() const { return value_.length - 1; }
    [[nodiscard]] std::uint64_t coefficient(slong power) const {
        return nmod_poly_get_coeff_ui(&value_, power);
    }
    void set(slong power, std::uint64_t residue) {
        nmod_poly_set_coeff_ui(&value_, power, residue);
    }

    [[nodiscard]] ResidueUnivariate derivative() const {
        ResidueUnivariate result(modulus());
        nmod_poly_derivative(result.get(), get());
        return result;
    }

    /// At that value, modulo m.
    [[nodiscard]] ResidueUnivariate at(const ResidueUnivariate& value,
                                       const ResidueUnivariate& m) const {
        ResidueUnivariate result(modulus());
        nmod_poly_compose_mod(result.get(), get(), value.get(), m.get());
        return result;
    }

    /// In one variable.
    [[nodiscard]] IntegerPolynomial terms() const;

    /// The monic products of the irreducible factors of each multiplicity, with that.
    [[nodiscard]] std::vector<std::pair<ResidueUnivariate, slong>> squarefree_factors() const;
    /// Distinct and monic.
    [[nodiscard]] std::vector<ResidueUnivariate> irreducible_factors() const;
    /// Whether it has as many distinct roots in the field as its degree, which must be positive.
    [[nodiscard]] bool splits() const;
    /// The distinct ones in the field, ascending, by a gcd with x^p - x.
    [[nodiscard]] std::vector<std::uint64_t> roots() const;

    friend ResidueUnivariate operator+(const ResidueUnivariate& f, const ResidueUnivariate& g) {
        return result_of(nmod_poly_add, f, g);
    }
    friend ResidueUnivariate operator*(const ResidueUnivariate& f, const ResidueUnivariate& g) {
        return result_of(nmod_poly_mul, f, g);
    }
    friend ResidueUnivariate operator*(std::uint64_t residue, ResidueUnivariate f) {
        nmod_poly_scalar_mul_nmod(f.get(), f.get(), residue);
        return f;
    }
    /// The divisor must not be zero.
    friend ResidueUnivariate operator/(const ResidueUnivariate& f, const ResidueUnivariate& g) {
        return result_of(nmod_poly_div, f, g);
    }
    friend ResidueUnivariate operator%(const ResidueUnivariate& f, const ResidueUnivariate& g) {
        return result_of(nmod_poly_rem, f, g);
    }
    friend ResidueUnivariate gcd(const ResidueUnivariate& f, const ResidueUnivariate& g) {
        return result_of(nmod_poly_gcd, f, g);
    }

private:
    template <class Operation>
    static ResidueUnivariate result_of(Operation operation, const ResidueUnivariate& f,
                                       const ResidueUnivariate& g) {
        ResidueUnivariate result(f.modulus());
        operation(result.get(), f.get(), g.get());
        return result;
    }

    nmod_poly_struct value_{};
};

/// The terms from `first` on, in which only the last variable occurs.
ResidueUnivariate in_last_variable(const IntegerPolynomial& f, std::size_t first, nmod_t modulus);

}  // namespace gbmod::detail
