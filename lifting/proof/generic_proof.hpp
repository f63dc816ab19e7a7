// Proof of a basis over a field of parameters. docs/verification.md has the theorem.
#pragma once

#include "lifting/proof/basis_proof.hpp"

namespace gbmod::detail {

/// As prove_by_normal_forms, where `known` is in grevlex and `target` is on the variables alone.
Argument prove_generic_conversion(Monitor& monitor, const System& known, const System& candidate,
                                  Coefficients field, const Ordering& target);

}  // namespace gbmod::detail
