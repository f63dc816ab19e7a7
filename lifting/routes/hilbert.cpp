// From a basis in a graded order: F4 on its homogenization, driven by its Hilbert series.
#include "lifting/planner/planner.hpp"
#include "lifting/proof/conversion_proof.hpp"

namespace gbmod::detail::routes::hilbert {
namespace {

Bid bid(const Task& task, const Start& start, const EngineOptions& options) {
    if (start.basis_in == nullptr || !start.basis_in->is_graded()) {
        return {};
    }
    if (start.suits_linear_algebra()) {
        return {start.is_midway ? Bid::Role::outsider : Bid::Role::unfit};
    }
    const bool proves = options.prove && task.field.characteristic == 0;
    return {.role = Bid::Role::favourite, .head_start = proves ? work_of::second / 2 : 0};
}

std::optional<Plan> begin(Planner& planner, const Task& task, const Start& start, Meter& meter) {
    const auto prove = [&](const System& /*input*/, const System& basis) {
        if (task.known != nullptr) {
            return prove_by_reduction(planner.context(), task.known->polynomials,
                                      task.known->ordering, basis, task.target);
        }
        const Ordering graded(Order::grevlex(), task.target.variables());
        const System proved =
            planner.basis({in_ordering(task.generators, graded), task.field, graded}).polynomials;
        return prove_by_reduction(planner.context(), proved, graded, basis, task.target);
    };
    std::optional<Plan> plan = planner.begin_leg(
        "hilbert", task, start, {{HilbertStage{*start.basis_in, task.target}}, task.target, prove},
        meter);
    // It suits any graded basis, so that one need not be lifted.
    plan->legs[0].assumed_input.reset();
    return plan;
}

}  // namespace

extern const BasisRoute route{bid, begin};

}  // namespace gbmod::detail::routes::hilbert
