#pragma once

#include "solver/components/short_runs.hpp"

namespace gbmod::detail {

/// For a finite branch over Q(parameters) whose lex basis would be large: its parametrization by
/// one variable, if there is one. That is far smaller, where one by a sum of variables could be
/// larger. A fibre stands for an infinite set, whose lex basis is larger than its own.
std::optional<Parametrization> large_generic_points(Computation& work, const Branch& branch,
                                                    bool is_fibre = false);

}  // namespace gbmod::detail
