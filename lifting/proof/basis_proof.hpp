// Proof that a candidate G is the reduced basis of the ideal I of some generators.
// docs/verification.md states and proves the theorems.
//
// All polynomials here have their terms in the ordering that is passed with them.
#pragma once

#include "lifting/stages/context.hpp"

namespace gbmod::detail {

/// The name of the argument that proved a claim, or nothing if none did.
using Argument = std::optional<std::string>;

/// Whether no term is divisible by the lead of another polynomial, or a tail by its own.
bool is_reduced(const System& candidate, const Ordering& ordering);

/// Whether division by `divisors` leaves no remainder of any of `polynomials`.
bool reduce_to_zero(Context& context, const System& polynomials, const System& divisors,
                    const Ordering& ordering);

/// Whether G is reduced, is a Gröbner basis, and generates an ideal that contains I.
bool is_basis_containing(Context& context, const System& generators, const System& candidate,
                         const Ordering& ordering);

/// Given is_basis_containing, shows that G lies in I by counting dimensions. It fails where a
/// degree falls on the way to G. Over a number field, `ordering` is that of the variables, neither
/// list has the definitions, and `embed` maps polynomials into a prime field.
bool is_contained_by_count(Context& context, const System& generators, const System& candidate,
                           const Ordering& ordering,
                           const std::function<Image(const System&)>& embed = {});

/// Shows that G lies in I, by lifting a whole run of F4 and verifying each step. It fails only if
/// that is false, or by bad luck.
bool is_contained_by_derivation(Context& context, const System& generators, const System& candidate,
                                const Ordering& ordering);

Argument prove_basis(Context& context, const System& generators, const System& candidate,
                     const Ordering& ordering);

}  // namespace gbmod::detail
