// A Gröbner basis in a block order with the parameters last is also one over their field of
// fractions. So the parameters can ride through the modular path as variables.
#include "lib/rational/buchberger.hpp"
#include "lifting/planner/generic.hpp"
#include "lifting/planner/planner.hpp"

namespace gbmod::detail::routes::blocks {
namespace {

Bid bid(const Task& task, const Start& /*start*/, const EngineOptions& options) {
    if (task.field.parameters == 0 || task.known != nullptr) {
        return {};
    }
    const Route wanted = options.strategy.route;
    if (wanted == Route::direct || wanted == Route::convert) {
        return {wanted == Route::direct || task.target.is_graded() ? Bid::Role::outright
                                                                   : Bid::Role::unfit};
    }
    return {.role = Bid::Role::favourite, .share = task.target.is_graded() ? 0.25 : 1.0 / 16};
}

std::optional<Plan> begin(Planner& planner, const Task& task, const Start& start, Meter& meter) {
    const auto plain =
        std::make_shared<const Task>(Task{task.generators,
                                          {task.field.characteristic},
                                          task.target.with_parameters(task.field.parameters)});
    Plan plan = planner.choose_plan(*plain, start, meter);
    plan.route = "blocks";
    plan.finish = [&, plain, earlier = std::move(plan.finish)](System whole) {
        Meter own(planner.context().monitor());
        System basis = interreduce(earlier ? earlier(std::move(whole)) : std::move(whole),
                                   task.field, task.target, own);
        check_at_a_sample(planner, task, basis);
        return basis;
    };
    return plan;
}

}  // namespace

extern const BasisRoute route{bid, begin};

}  // namespace gbmod::detail::routes::blocks
