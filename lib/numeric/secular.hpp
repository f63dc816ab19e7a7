// The roots of a polynomial that is known by its values near them.
//
// A monic f is prod (x - b_j) times 1 + sum of w_j / (x - b_j), where w_j is f(b_j) over the
// product of b_j's distances to the other nodes. Unlike its coefficients, this form determines the
// roots the better the nearer the nodes are, so machine numbers serve (Bini and Robol, "Solving
// secular and polynomial equations: a multiprecision algorithm").
#pragma once

#include <complex>
#include <vector>

#include "lib/engine/monitor.hpp"

namespace gbmod::detail {

/// The nodes lie above the real axis, and their conjugates are nodes too.
struct SecularEquation {
    std::vector<std::complex<double>> nodes;
    /// The w_j and the 1, scaled alike.
    std::vector<std::complex<double>> weights{};
    double one = 1;

    /// One for each node, by Aberth's iteration, as nearly as rounding allows.
    [[nodiscard]] std::vector<std::complex<double>> upper_roots(const Monitor& monitor) const;
};

}  // namespace gbmod::detail
