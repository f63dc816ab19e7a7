#pragma once

#include "lib/numeric/newton.hpp"
#include "lib/numeric/real_roots.hpp"

namespace gbmod::detail {

/// The roots of an irreducible polynomial of degree 2 or more, but for those below the real axis.
/// The real ones come first. Bisection finds them without the others, unless their sizes or
/// distances are so unlike that it would be slow.
class Roots {
public:
    /// The monitor must outlive the object.
    Roots(IntegerUnivariate f, const Monitor& monitor);

    [[nodiscard]] slong degree() const { return f_.degree(); }
    [[nodiscard]] std::size_t real_count() const { return real_count_; }
    /// Finds those above the axis too, and gives the number of both kinds.
    std::size_t find_all();
    /// To that many bits, and apart from the other roots. Threads can ask for different ones.
    Ball enclose(std::size_t i, slong bits);

private:
    void separate(std::vector<Estimate> start);

    IntegerUnivariate f_;
    BallPolynomials values_;
    Newton newton_;
    const Monitor* monitor_;
    std::size_t real_count_ = 0;
    /// Each root has an interval, or else an estimate and its moat.
    std::vector<Interval> intervals_;
    std::vector<Estimate> estimates_;
    std::vector<Ball> moats_;
};

}  // namespace gbmod::detail
