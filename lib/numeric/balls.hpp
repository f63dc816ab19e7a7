// Arb's numbers with error bounds.
#pragma once

#include "lib/support/flint.hpp"

#include <flint/fmpz_poly.h>
#if __FLINT_RELEASE >= 30000
#include <flint/acb.h>
#include <flint/acb_mat.h>
#include <flint/arb_fmpz_poly.h>
#else
#include <acb.h>
#include <acb_mat.h>
#include <arb_fmpz_poly.h>
#endif

#include <cmath>
#include <complex>

namespace gbmod::detail {

/// A complex ball. A real one has an imaginary part of exactly zero. An array of these is one of
/// Arb's vectors.
class Ball {
public:
    Ball() {
        release_flint_at_thread_exit();
        acb_init(&value_);
    }
    Ball(const Ball& other) : Ball() { acb_set(&value_, other.get()); }
    Ball(Ball&& other) noexcept : Ball() { acb_swap(&value_, other.get()); }
    Ball& operator=(Ball other) noexcept {
        acb_swap(&value_, other.get());
        return *this;
    }
    ~Ball() { acb_clear(&value_); }

    acb_struct* get() { return &value_; }
    [[nodiscard]] const acb_struct* get() const { return &value_; }
    arb_struct* re() { return acb_realref(&value_); }
    [[nodiscard]] const arb_struct* re() const { return acb_realref(&value_); }
    [[nodiscard]] const arb_struct* im() const { return acb_imagref(&value_); }
    [[nodiscard]] bool is_real() const { return acb_is_real(&value_) != 0; }

private:
    acb_struct value_{};
};

/// Its middle.
inline std::complex<double> to_complex(const Ball& z) {
    return {arf_get_d(arb_midref(z.re()), ARF_RND_NEAR),
            arf_get_d(arb_midref(z.im()), ARF_RND_NEAR)};
}

inline Ball to_ball(std::complex<double> z) {
    Ball ball;
    acb_set_d_d(ball.get(), z.real(), z.imag());
    return ball;
}

/// The binary logarithm of a bound on its modulus. It is infinite for 0, and for no bound.
inline double log_size(const Ball& z) {
    Ball holder;
    mag_struct* const bound = arb_radref(holder.re());
    acb_get_mag(bound, z.get());
    if (mag_is_special(bound) != 0) {
        return mag_is_zero(bound) != 0 ? -HUGE_VAL : HUGE_VAL;
    }
    return fmpz_get_d(MAG_EXPREF(bound)) + std::log2(static_cast<double>(MAG_MAN(bound))) -
           MAG_BITS;
}

class BallMatrix {
public:
    explicit BallMatrix(std::size_t size) {
        acb_mat_init(&value_, static_cast<slong>(size), static_cast<slong>(size));
    }
    BallMatrix(BallMatrix&& other) noexcept : BallMatrix(0) { acb_mat_swap(&value_, other.get()); }
    BallMatrix& operator=(BallMatrix&& other) noexcept {
        acb_mat_swap(&value_, other.get());
        return *this;
    }
    ~BallMatrix() { acb_mat_clear(&value_); }

    acb_mat_struct* get() { return &value_; }
    [[nodiscard]] const acb_mat_struct* get() const { return &value_; }
    acb_struct* operator()(std::size_t i, std::size_t j) const {
        return acb_mat_entry(&value_, i, j);
    }

private:
    acb_mat_struct value_{};
};

}  // namespace gbmod::detail
