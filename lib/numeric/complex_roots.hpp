// The roots above the real axis of a polynomial whose real roots are known.
//
// Machine numbers come first: all the roots are moved at once on a secular equation, which is made
// anew from f a few times. That needs no trust, as it only gives aberth.hpp its start. For most
// eliminants nothing is left to do there.
#pragma once

#include "lib/numeric/newton.hpp"
#include "lib/numeric/real_roots.hpp"

namespace gbmod::detail {

class UpperRoots {
public:
    /// f is irreducible, and `real` has its real roots. The monitor must outlive the object.
    UpperRoots(const IntegerUnivariate& f, const std::vector<Interval>& real,
               const Monitor& monitor);

    [[nodiscard]] std::size_t size() const { return estimates_.size(); }
    /// To that many bits, and apart from the other roots. Threads can ask for different ones.
    Ball enclose(std::size_t i, slong bits) {
        return newton_.refine(estimates_[i], moats_[i], bits, *monitor_);
    }

private:
    Newton newton_;
    const Monitor* monitor_;
    std::vector<Estimate> estimates_;
    std::vector<Ball> moats_;
};

}  // namespace gbmod::detail
