#pragma once

#include "modular/image/image.hpp"

namespace gbmod::detail {

/// Whether the one polynomial of `f` lies in the ideal of `basis`, which is reduced in `ordering`.
/// In a finite system of moderate degree this takes Horner's rule in the residue ring, at a cost
/// that follows the terms of f and not all the monomials below them.
bool lies_in(const Image& f, const Image& basis, const Ordering& ordering, Run& run);

}  // namespace gbmod::detail
