// Reduction modulo 2, where a line is its columns alone and a reduction is XOR.
//
// Each column holds one bit for each of 512 rows, so a reducer is applied to them all at once. The
// remainders are then turned into rows of bits for the echelon form.
#pragma once

#include "modular/field/pattern.hpp"
#include "modular/field/run.hpp"
#include "modular/matrix/matrix.hpp"

namespace gbmod::detail {

/// The reduced echelon form of the rows' remainders, by ascending pivot; or if they are `tails`,
/// each remainder. Every coefficient must be 1. `columns` receives the matrix column for each one
/// of the pattern.
Pattern reduce_in_bits(const Matrix& matrix, bool tails, std::vector<std::uint32_t>& columns,
                       Run& run);

}  // namespace gbmod::detail
