// Many integers modulo many primes. Their digits times the powers of the radix are a matrix
// product, which the kernels compute several times faster than limb by limb.
#pragma once

#include <gmpxx.h>

#include <functional>

#include "modular/field/fields.hpp"

namespace gbmod::detail {

/// Those powers, as the coefficients of a Combination.
std::vector<std::int32_t> digit_weights(const NarrowField& field);

struct ResidueTarget {
    /// Its prime exceeds 2^30.
    const NarrowField* field;
    const std::int32_t* weights;
    std::int32_t* elements;
    /// For what the numbers are multiplied by.
    std::int32_t* factor;
};

/// Writes the numbers as elements of each field. If `monic`, they are divided by the first, which
/// must not vanish in any.
void write_residues(std::span<const mpz_class> numbers, bool monic,
                    std::span<const ResidueTarget> targets, const std::function<void()>& poll);

}  // namespace gbmod::detail
