// Newton's method on a squarefree integer polynomial of degree n, with certain results.
//
// A disc of radius n |f / f'| about any point holds a root. Call the box about the point that is
// 8 n times as wide its moat. If n points have disjoint moats, each moat holds just that root, and
// every Newton step from the point divides the distance to it by more than 6.
#pragma once

#include "lib/engine/monitor.hpp"
#include "lib/numeric/ball_polynomials.hpp"

namespace gbmod::detail {

/// A point that stands for a root.
struct Estimate {
    /// Exact.
    Ball z;
    /// The bits to which z - step is to be known.
    slong precision = 96;
    /// What cancellation has cost there so far.
    slong loss = 32;
    /// f / f' at z, once it is measured. It is not finite where f' vanishes.
    Ball step{};
};

class Newton {
public:
    explicit Newton(const IntegerUnivariate& f)
        : degree_(f.degree()), values_({f, f.derivative()}) {}

    void measure(Estimate& estimate) const;
    /// A box that holds a root. Where the moats are disjoint, it meets the real axis only if that
    /// root is real: the root's conjugate is then in the moat too.
    [[nodiscard]] Ball disc(const Estimate& estimate) const;
    [[nodiscard]] Ball moat(const Estimate& estimate) const;
    /// The root, to that many bits. `moat` is the one by which the estimate was told from the
    /// others.
    Ball refine(Estimate& estimate, const Ball& moat, slong bits, const Monitor& monitor) const;

private:
    slong degree_;
    BallPolynomials values_;
};

}  // namespace gbmod::detail
