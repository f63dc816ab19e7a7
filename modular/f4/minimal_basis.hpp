// The monomial side of F4's last phase, from a minimal basis to the reduced one.
#pragma once

#include "modular/f4/observer.hpp"

namespace gbmod::detail {

/// Sets the last variable to 1 everywhere, and returns those of `basis` that stay minimal.
std::vector<std::uint32_t> dehomogenize(Supports& supports,
                                        const std::vector<std::uint32_t>& basis);

/// The matrix of the tails that can be reduced. In `basis`, each of their polynomials is replaced
/// by the number that its reduced form will get.
Matrix matrix_of_tails(const Supports& supports, std::vector<std::uint32_t>& basis,
                       const Ordering& ordering, Run& run);

OutputMap map_of(const Supports& supports, const std::vector<std::uint32_t>& polynomials,
                 std::size_t variables);

}  // namespace gbmod::detail
