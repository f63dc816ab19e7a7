// Proof that a candidate G is the reduced basis of the ideal I of some generators.
// docs/verification.md states and proves the theorems.
//
// All polynomials here have their terms in the ordering that is passed with them.
#pragma once

#include "lifting/proof/count.hpp"
#include "lifting/proof/derivation.hpp"
#include "lifting/proof/inclusions.hpp"

namespace gbmod::detail {

/// The name of the argument that proved a claim, or nothing if none did.
using Argument = std::optional<std::string>;

/// Whether G's standard monomials are independent modulo I, since the generators are a complete
/// intersection modulo a prime, where `leads` are exactly those of a minimal basis.
bool is_flat_with_leads(const System& generators, const System& candidate,
                        const MonomialList& leads);

/// `known` is a Gröbner basis of I in `source`. `dividends` is G, and `expected` is `known`, each
/// with its variables and terms arranged as the other's are.
struct TwoBases {
    const System& known;
    const Ordering& source;
    System dividends;
    System expected;
};
bool is_basis_by_reduction(Context& context, const TwoBases& bases, const System& candidate,
                           const Ordering& target);

/// By whichever argument looks cheapest.
Argument prove_basis(Context& context, const System& generators, const System& candidate,
                     const Ordering& ordering);

}  // namespace gbmod::detail
