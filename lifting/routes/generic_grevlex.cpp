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
    struct Midway {
        Outcome first;
        KnownBasis known;
        Task rest;

        Midway(Outcome outcome, const Ordering& graded, Task whole)
            : first(std::move(outcome)), known{first.polynomials, graded}, rest(std::move(whole)) {
            rest.known = &known;
        }
    };
    const Ordering graded(Order::grevlex(), task.target.variables());
    const System generators =
        in_ordering(task.generators, graded.with_parameters(task.field.parameters));
    const auto midway = std::make_shared<const Midway>(
        planner.basis({generators, task.field, graded}, meter), graded, task);
    Plan plan = planner.choose_plan(midway->rest, meter);
    plan.guessed = plan.guessed || midway->first.status != Status::proved;
    plan.finish = [&, midway, earlier = std::move(plan.finish)](System basis) {
        basis = earlier ? earlier(std::move(basis)) : std::move(basis);
        check_at_a_point(planner, task, basis);
        return basis;
    };
    return plan;
}

}  // namespace

extern const BasisRoute route{bid, begin};

}  // namespace gbmod::detail::routes::generic_grevlex
