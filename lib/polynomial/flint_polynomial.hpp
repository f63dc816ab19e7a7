// FLINT's multivariate polynomials over Z, in grevlex.
#pragma once

#include "lib/support/flint.hpp"

#include <flint/fmpz_mpoly.h>

#include "lib/polynomial/integer_polynomial.hpp"

namespace gbmod::detail {

class FlintRing {
public:
    explicit FlintRing(std::size_t variables) : variables_(variables) {
        release_flint_at_thread_exit();
        fmpz_mpoly_ctx_init(&context_, static_cast<slong>(std::max<std::size_t>(variables, 1)),
                            ORD_DEGREVLEX);
    }
    FlintRing(const FlintRing&) = delete;
    FlintRing& operator=(const FlintRing&) = delete;
    ~FlintRing() { fmpz_mpoly_ctx_clear(&context_); }

    [[nodiscard]] std::size_t variables() const { return variables_; }
    [[nodiscard]] const fmpz_mpoly_ctx_struct* get() const { return &context_; }

private:
    std::size_t variables_;
    fmpz_mpoly_ctx_struct context_{};
};

/// The ring must outlive the polynomial.
class FlintPolynomial {
public:
    explicit FlintPolynomial(const FlintRing& ring) : ring_(&ring) {
        fmpz_mpoly_init(&value_, context());
    }
    /// The terms of f may come in any order.
    FlintPolynomial(const FlintRing& ring, const IntegerPolynomial& f);
    FlintPolynomial(const FlintPolynomial& other) : FlintPolynomial(*other.ring_) {
        fmpz_mpoly_set(&value_, other.get(), context());
    }
    FlintPolynomial(FlintPolynomial&& other) noexcept : FlintPolynomial(*other.ring_) {
        std::swap(value_, other.value_);
    }
    FlintPolynomial& operator=(FlintPolynomial other) noexcept {
        std::swap(value_, other.value_);
        std::swap(ring_, other.ring_);
        return *this;
    }
    ~FlintPolynomial() { fmpz_mpoly_clear(&value_, context()); }

    fmpz_mpoly_struct* get() { return &value_; }
    [[nodiscard]] const fmpz_mpoly_struct* get() const { return &value_; }
    [[nodiscard]] const fmpz_mpoly_ctx_struct* context() const { return ring_->get(); }

    /// In grevlex.
    [[nodiscard]] IntegerPolynomial terms() const;

private:
    const FlintRing* ring_;
    fmpz_mpoly_struct value_{};
};

}  // namespace gbmod::detail
