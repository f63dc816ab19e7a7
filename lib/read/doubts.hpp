// Input that has a reading, and may well have been meant otherwise. The reading stands, and the
// source gets one note for each kind of doubt.
#pragma once

#include "lib/read/expression.hpp"

namespace gbmod::detail {

void note_doubts(const Source& source, const std::vector<Expression>& list,
                 const Vocabulary& vocabulary);

}  // namespace gbmod::detail
