#pragma once

#include "lib/read/tokens.hpp"

namespace gbmod::detail {

/// Removes the numbers of a numbered list, such as `1.` or `(1)` before each line or `(1)` after
/// it. They must be at least two, and count up. Any other such number stays a factor, with a note.
void remove_labels(const Source& source, std::vector<Token>& tokens);

}  // namespace gbmod::detail
