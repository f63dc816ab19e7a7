// Proof of a result that was converted from `known`, the proved reduced basis of the generators'
// ideal I in the order `source`. docs/verification.md states and proves the theorems.
#pragma once

#include "lifting/proof/basis_proof.hpp"

namespace gbmod::detail {

/// For any I: `known` reduces the candidate to zero, and modulo a prime the candidate is a basis
/// that does the same to `known`.
Argument prove_by_reduction(Context& context, const System& known, const Ordering& source,
                            const System& candidate, const Ordering& target);

/// For a finite I: the candidate has normal forms zero, and as many standard monomials as `known`.
Argument prove_by_normal_forms(Context& context, const System& known, const Ordering& source,
                               const System& candidate, const Ordering& target);

/// For a finite I: the candidate, listed as by parametrize, gives as many distinct solutions as
/// `known` has standard monomials, and the form has the value t at each.
Argument prove_parametrization(Context& context, const System& generators, const System& known,
                               const std::vector<std::int64_t>& form, const System& candidate);

/// The candidate, listed as by shape_basis, vanishes on a proved parametrization by the last
/// variable.
Argument prove_shape(Context& context, const System& parametrization, const System& candidate);

}  // namespace gbmod::detail
