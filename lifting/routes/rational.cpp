// The rational engine's direct way. With many parameters the coefficients are often products of
// short factors, which exact arithmetic handles at once. It has no first image, so all of it is in
// the race.
#include "lib/rational/buchberger.hpp"
#include "lifting/planner/planner.hpp"

namespace gbmod::detail::routes::rational {
namespace {

Bid bid(const Task& task, const Start& /*start*/, const EngineOptions& options) {
    if (task.field.parameters == 0 || task.known != nullptr ||
        options.strategy.route == Route::convert) {
        return {};
    }
    return {.role = Bid::Role::outsider, .share = 0.5};
}

std::optional<Plan> begin(Planner& planner, const Task& task, const Start& /*start*/,
                          Meter& meter) {
    return Plan::finished(
        "rational", task.generators, task.field.characteristic,
        buchberger(task.generators, {task.field, task.target}, planner.context().monitor(), meter));
}

}  // namespace

extern const BasisRoute route{bid, begin};

}  // namespace gbmod::detail::routes::rational
