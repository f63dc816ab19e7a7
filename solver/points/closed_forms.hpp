#pragma once

#include <gbmod/solve.hpp>

namespace gbmod::detail {

/// As ClosedForm::to_string, but each of its polynomials is factored where that is shorter.
std::string shortest_text(const ClosedForm& form);

}  // namespace gbmod::detail
