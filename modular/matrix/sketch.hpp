// Finding the rows that do not reduce to zero, without reducing them.
//
// The remainders R = D - C A^-1 B are multiplied by random vectors v. Evaluated from the right, R v
// costs one pass over the matrix, however many rows it has. Once a few more vectors have been drawn
// than the rank found, the rows of R v have the same dependencies as those of R, except with
// probability below 2^-62.
#pragma once

#include <optional>

#include "modular/field/fields.hpp"
#include "modular/field/run.hpp"
#include "modular/matrix/matrix.hpp"

namespace gbmod::detail {

/// The rows whose remainder does not depend on earlier ones, ascending; or nothing where reducing
/// them all is no dearer. The rank is at most `bound`.
template <class Field>
std::optional<std::vector<std::uint32_t>> independent_rows(const Matrix& matrix, const Field& field,
                                                           const typename Field::Element* pool,
                                                           std::size_t bound, Run& run);

/// Whether every row lies in the span of the reducers and of `more`, a reduced echelon form on the
/// free columns. A wrong yes is as unlikely as above.
bool rows_vanish(const Matrix& matrix, std::span<const Matrix::Line> more, const NarrowField& field,
                 const std::int32_t* pool, Run& run);

}  // namespace gbmod::detail
