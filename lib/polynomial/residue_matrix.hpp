#pragma once

#include "lib/support/flint.hpp"

#include <flint/nmod_mat.h>

namespace gbmod::detail {

/// FLINT's matrix modulo a prime. It starts as zero.
class ResidueMatrix {
public:
    ResidueMatrix(slong rows, slong columns, std::uint64_t prime) {
        nmod_mat_init(&value_, rows, columns, prime);
    }
    ResidueMatrix(const ResidueMatrix&) = delete;
    ResidueMatrix& operator=(const ResidueMatrix&) = delete;
    ~ResidueMatrix() { nmod_mat_clear(&value_); }

    nmod_mat_struct* get() { return &value_; }
    template <class Row, class Column>
    ulong& operator()(Row i, Column j) const {
        return nmod_mat_entry(&value_, i, j);
    }

private:
    nmod_mat_struct value_{};
};

}  // namespace gbmod::detail
