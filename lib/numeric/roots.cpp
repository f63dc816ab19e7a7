#include "lib/numeric/roots.hpp"

#include "lib/numeric/aberth.hpp"
#include "lib/numeric/machine_roots.hpp"
#include "lib/support/invariant.hpp"

namespace gbmod::detail {
namespace {

/// Bisection takes a step for each bit between the largest root and the smallest, on numbers of as
/// many bits times the degree.
constexpr double widest_range = 300;

}  // namespace

Roots::Roots(IntegerUnivariate f, const Monitor& monitor)
    : f_(std::move(f)), values_({f_}), newton_(f_), monitor_(&monitor) {
    const std::vector<double> sizes = root_sizes(f_);
    if (auto found = sizes.back() - sizes.front() < widest_range ? isolate_real_roots(f_, monitor)
                                                                 : std::nullopt) {
        intervals_ = std::move(*found);
        real_count_ = intervals_.size();
    } else {
        separate({});
    }
}

std::size_t Roots::find_all() {
    if (estimates_.empty() && std::ssize(intervals_) < f_.degree()) {
        separate(machine_estimates(f_, newton_, intervals_, *monitor_));
    }
    GBMOD_ASSERT(2 * std::ssize(estimates_) + 2 * std::ssize(intervals_) ==
                 f_.degree() + static_cast<slong>(real_count_));
    return intervals_.size() + estimates_.size();
}

void Roots::separate(std::vector<Estimate> start) {
    std::vector<Estimate> upper;
    for (Estimate& estimate : separate_roots(f_, std::move(start), *monitor_)) {
        const Ball disc = newton_.disc(estimate);
        if (arb_is_positive(disc.im()) != 0) {
            upper.push_back(std::move(estimate));
        } else if (arb_contains_zero(disc.im()) != 0 && intervals_.empty()) {
            estimates_.push_back(std::move(estimate));
        }
    }
    real_count_ = intervals_.size() + estimates_.size();
    std::ranges::move(upper, std::back_inserter(estimates_));
    for (const Estimate& estimate : estimates_) {
        moats_.push_back(newton_.moat(estimate));
    }
}

Ball Roots::enclose(std::size_t i, slong bits) {
    if (i < intervals_.size()) {
        return refine_root(values_, intervals_[i], bits, *monitor_);
    }
    const std::size_t k = i - intervals_.size();
    Ball root = newton_.refine(estimates_[k], moats_[k], bits, *monitor_);
    if (i < real_count_) {
        arb_zero(acb_imagref(root.get()));
    }
    return root;
}

}  // namespace gbmod::detail
