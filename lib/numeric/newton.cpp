#include "lib/numeric/newton.hpp"

namespace gbmod::detail {
namespace {

/// The box about the point that reaches that many steps in each direction.
Ball box_about(const Estimate& estimate, slong steps) {
    Ball box = estimate.z;
    Ball reach;
    acb_abs(reach.re(), estimate.step.get(), 32);
    arb_mul_si(reach.re(), reach.re(), steps, 32);
    arb_add_error(box.re(), reach.re());
    arb_add_error(acb_imagref(box.get()), reach.re());
    return box;
}

}  // namespace

// The loop ends because z is a dyadic number, at which enough bits make both values exact.
void Newton::measure(Estimate& estimate) const {
    auto& [z, precision, loss, step] = estimate;
    for (;; loss += 32 + loss / 2) {
        const std::vector<Ball> values = values_.at(z, precision + loss);
        acb_div(step.get(), values[0].get(), values[1].get(), precision + 16);
        Ball next;
        acb_sub(next.get(), z.get(), step.get(), precision + 16);
        if (acb_rel_accuracy_bits(next.get()) >= precision ||
            acb_rel_accuracy_bits(step.get()) >= precision || acb_is_zero(values[1].get()) != 0) {
            return;
        }
    }
}

Ball Newton::disc(const Estimate& estimate) const {
    return box_about(estimate, degree_);
}

Ball Newton::moat(const Estimate& estimate) const {
    return box_about(estimate, 8 * degree_ * degree_);
}

// The loop ends because the steps converge, and the precision grows until it is past `bits`.
Ball Newton::refine(Estimate& estimate, const Ball& moat, slong bits,
                    const Monitor& monitor) const {
    for (Ball& z = estimate.z;; measure(estimate)) {
        Ball root = disc(estimate);
        if (acb_rel_accuracy_bits(root.get()) >= bits &&
            acb_contains(moat.get(), root.get()) != 0) {
            return root;
        }
        monitor.poll();
        acb_sub(z.get(), z.get(), estimate.step.get(), estimate.precision + 16);
        acb_get_mid(z.get(), z.get());
        estimate.precision =
            std::max(estimate.precision, std::min(2 * estimate.precision, bits + 32));
    }
}

}  // namespace gbmod::detail
