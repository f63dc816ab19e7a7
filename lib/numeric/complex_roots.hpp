#pragma once

#include "lib/numeric/real_roots.hpp"

namespace gbmod::detail {

/// The roots of a squarefree f above the real axis, each accurate to that many bits.
inline std::vector<Ball> upper_roots(const IntegerUnivariate& f, slong bits) {
    std::vector<Ball> roots(static_cast<std::size_t>(f.degree()));
    arb_fmpz_poly_complex_roots(roots[0].get(), f.get(), 0, bits);
    std::erase_if(roots, [](const Ball& root) { return arb_is_positive(root.im()) == 0; });
    return roots;
}

}  // namespace gbmod::detail
