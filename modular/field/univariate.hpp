#pragma once

#include "lib/support/flint.hpp"

#include <flint/nmod_poly.h>

#include <optional>
#include <span>

namespace gbmod::detail {

/// FLINT's polynomial in one variable modulo a prime.
class Univariate {
public:
    explicit Univariate(std::uint64_t prime) { nmod_poly_init(&value_, prime); }
    /// From the highest coefficient down.
    Univariate(std::uint64_t prime, std::span<const std::uint64_t> descending) : Univariate(prime) {
        for (std::size_t i = 0; i < descending.size(); ++i) {
            nmod_poly_set_coeff_ui(&value_, static_cast<slong>(descending.size() - 1 - i),
                                   descending[i]);
        }
    }
    Univariate(Univariate&& other) noexcept : Univariate(other.prime()) {
        std::swap(value_, other.value_);
    }
    ~Univariate() { nmod_poly_clear(&value_); }

    nmod_poly_struct* get() { return &value_; }
    [[nodiscard]] const nmod_poly_struct* get() const { return &value_; }
    [[nodiscard]] std::uint64_t prime() const { return value_.mod.n; }
    [[nodiscard]] slong degree() const { return value_.length - 1; }

    [[nodiscard]] Univariate derivative() const {
        Univariate result(prime());
        nmod_poly_derivative(result.get(), get());
        return result;
    }

    /// Appends the `count` lowest coefficients, the highest first.
    void append_to(std::vector<std::uint64_t>& residues, slong count) const {
        while (count-- > 0) {
            residues.push_back(nmod_poly_get_coeff_ui(get(), count));
        }
    }

private:
    nmod_poly_struct value_{};
};

/// Arithmetic modulo a monic polynomial of positive degree, on operands of lower degree.
class UnivariateQuotient {
public:
    explicit UnivariateQuotient(const Univariate& modulus)
        : modulus_(modulus), reciprocal_(modulus.prime()) {
        nmod_poly_reverse(reciprocal_.get(), modulus.get(), modulus.degree() + 1);
        nmod_poly_inv_series(reciprocal_.get(), reciprocal_.get(), modulus.degree() + 1);
    }

    [[nodiscard]] Univariate multiply(const Univariate& a, const Univariate& b) const {
        Univariate product(modulus_.prime());
        nmod_poly_mulmod_preinv(product.get(), a.get(), b.get(), modulus_.get(), reciprocal_.get());
        return product;
    }

    [[nodiscard]] std::optional<Univariate> inverse(const Univariate& a) const {
        Univariate result(modulus_.prime());
        if (a.degree() < 0 || nmod_poly_invmod(result.get(), a.get(), modulus_.get()) == 0) {
            return std::nullopt;
        }
        return result;
    }

private:
    const Univariate& modulus_;
    Univariate reciprocal_;
};

}  // namespace gbmod::detail
