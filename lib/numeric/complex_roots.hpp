// The roots above the real axis of a polynomial whose real roots are known.
//
// Aberth's iteration ("Iteration methods for finding all zeros of a polynomial simultaneously")
// moves them all at once, on a secular equation that is made anew from f a few times. It needs no
// trust: a disc of radius degree * |f / f'| holds a root, so disjoint discs above the axis, as many
// as there are roots, hold one each. On eliminants it is many times faster than Arb's own search,
// which takes over if the iteration does not settle.
#pragma once

#include <complex>
#include <optional>

#include "lib/numeric/real_roots.hpp"

namespace gbmod::detail {

class UpperRoots {
public:
    /// f is irreducible, and `real` has its real roots. It and the monitor must outlive the object.
    UpperRoots(const IntegerUnivariate& f, const std::vector<Interval>& real,
               const Monitor& monitor);

    /// To about that many bits, and for each as many more as cancel in the derivative there.
    std::vector<Ball> enclose(slong bits);

private:
    using Complex = std::complex<double>;

    bool settle();
    Ball weight(std::size_t i);
    std::optional<std::vector<Ball>> discs(slong bits);
    void for_each(std::size_t count, const std::function<void(std::size_t)>& task) const;
    Ball newton_step(const Ball& z, slong accuracy, slong& loss) const;
    Ball polish(std::size_t i, slong bits);

    const IntegerUnivariate& f_;
    BallPolynomials alone_;
    /// f and its derivative.
    BallPolynomials values_;
    const Monitor& monitor_;
    std::vector<double> real_;
    std::vector<Complex> upper_;
    /// What cancellation has cost so far at each.
    std::vector<slong> loss_;
    bool settled_ = false;
};

}  // namespace gbmod::detail
