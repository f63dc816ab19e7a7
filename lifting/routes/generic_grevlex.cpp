// With parameters: the whole grevlex basis over their field, and then whichever route suits that. A
// block basis in an order that is not graded describes every special value too, and can be far
// larger.
#include "lifting/planner/generic.hpp"

namespace gbmod::detail::routes::generic_grevlex {
namespace {

Bid bid(const Task& task, const Start& /*start*/, const EngineOptions& /*options*/) {
    const bool suits =
        task.field.parameters > 0 && task.known == nullptr && !task.target.is_graded();
    return {suits ? Bid::Role::favourite : Bid::Role::unfit};
}

std::optional<Plan> begin(Planner& planner, const Task& task, const Start& /*start*/,
                          Meter& meter) {
    const Ordering graded(Order::grevlex(), task.target.variables());
    const System generators =
        in_ordering(task.generators, graded.with_parameters(task.field.parameters));
    Plan plan = planner.continue_from(planner.basis({generators, task.field, graded}, meter),
                                      graded, task, meter);
    plan.finish = [&, earlier = std::move(plan.finish)](System basis) {
        basis = earlier(std::move(basis));
        check_at_a_sample(planner, task, basis);
        return basis;
    };
    return plan;
}

}  // namespace

extern const BasisRoute route{bid, begin};

}  // namespace gbmod::detail::routes::generic_grevlex
