#pragma once

#include "lib/read/expression.hpp"

namespace gbmod::detail {

/// Finds where each polynomial of a list begins and ends: at commas and semicolons or, if there are
/// none, at line ends. Brackets or braces may enclose the whole list.
std::vector<Expression> split_list(const Source& source, const std::vector<Token>& tokens);

}  // namespace gbmod::detail
