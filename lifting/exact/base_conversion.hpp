// Showing that many numbers, known by their residues, are short, without computing any of them.
//
// With M the product of the first k primes, the residues at those define the integer
//     x = sum of y_i M / p_i  -  a M,    where |y_i| <= p_i / 2 and a is the sum of y_i / p_i,
//     rounded.
// Whatever the rounding does, |x| <= (k + 1) M. Its residues at the other primes are a matrix
// product, which the kernels compute.
#pragma once

#include <gmpxx.h>

#include "modular/field/dense.hpp"
#include "modular/field/fields.hpp"

namespace gbmod::detail {

class BaseConversion {
public:
    /// The primes must ascend, so that a residue at an early one is in range at a later one.
    /// `base` is k, and the numbers are multiplied by `scale` first.
    BaseConversion(std::vector<const NarrowField*> fields, std::size_t base,
                   const mpz_class& scale);

    /// (k + 1) M.
    [[nodiscard]] const mpz_class& bound() const { return bound_; }

    /// Whether the numbers from `begin` to `end`, multiples of 16, are each congruent, after
    /// scaling, to an integer within the bound. values[i][j] is the j-th number at the i-th prime.
    [[nodiscard]] bool holds(const std::vector<AlignedVector<std::int32_t>>& values,
                             std::size_t begin, std::size_t end) const;

private:
    std::vector<const NarrowField*> fields_;
    std::size_t base_;
    mpz_class bound_;
    /// For each of the first primes, the factor that turns an element into y_i.
    std::vector<std::int32_t> factors_;
    /// For each other prime, the coefficients of y_1, ..., y_k, of a, and of the number itself.
    std::vector<std::vector<std::int32_t>> relations_;
};

}  // namespace gbmod::detail
