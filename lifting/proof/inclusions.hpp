// The exact tests that the arguments share. All polynomials have their terms in the ordering that
// is passed with them.
#pragma once

#include "lifting/stages/context.hpp"

namespace gbmod::detail {

/// Whether no term is divisible by the lead of another polynomial, or a tail by its own.
bool is_reduced(const System& candidate, const Ordering& ordering);

/// Whether division by `divisors` leaves no remainder of any of `polynomials`.
bool reduce_to_zero(Context& context, const System& polynomials, const System& divisors,
                    const Ordering& ordering);

/// The remainder of f divided by its leading coefficient, as `terms` over `denominator`.
struct Remainder {
    IntegerPolynomial terms;
    mpz_class denominator;
};

/// Whether it is that by a Gröbner basis: no lead divides a term of it, and f less it reduces to
/// zero.
bool is_remainder(Context& context, const System& basis, const Ordering& ordering,
                  const IntegerPolynomial& f, const Remainder& candidate);

/// Whether the candidate is reduced, is a Gröbner basis, and generates an ideal that contains the
/// generators.
bool is_basis_containing(Context& context, const System& generators, const System& candidate,
                         const Ordering& ordering);

/// The same but for being reduced, modulo a prime of 30 bits. Nothing if that divides a leading
/// coefficient.
std::optional<bool> is_basis_containing_modulo(Context& context, std::uint64_t prime,
                                               const System& generators, const System& candidate,
                                               const Ordering& ordering);

}  // namespace gbmod::detail
