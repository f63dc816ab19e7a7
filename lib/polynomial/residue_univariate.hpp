#pragma once

#include "lib/support/flint.hpp"

#include <flint/nmod_poly.h>

namespace gbmod::detail {

/// FLINT's polynomial in one variable modulo a prime.
class ResidueUnivariate {
public:
    explicit ResidueUnivariate(std::uint64_t prime) { nmod_poly_init(&value_, prime); }
    ResidueUnivariate(ResidueUnivariate&& other) noexcept : ResidueUnivariate(other.value_.mod.n) {
        std::swap(value_, other.value_);
    }
    ResidueUnivariate& operator=(ResidueUnivariate&&) = delete;
    ~ResidueUnivariate() { nmod_poly_clear(&value_); }

    nmod_poly_struct* get() { return &value_; }
    [[nodiscard]] const nmod_poly_struct* get() const { return &value_; }

private:
    nmod_poly_struct value_{};
};

}  // namespace gbmod::detail
