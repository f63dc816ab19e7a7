// The one place where a route is chosen: by the routes' bids, and then by a race at one prime.
#pragma once

#include "lifting/planner/route.hpp"

namespace gbmod::detail {

class Planner {
public:
    Planner(Context& context, std::span<const BasisRoute* const> routes)
        : context_(context), routes_(routes) {}

    /// Chooses, lifts and proves.
    Outcome basis(const Task& task);

    /// The task must outlive the plan.
    Plan choose_plan(const Task& task, Meter& meter);
    Plan choose_plan(const Task& task, const Start& start, Meter& meter);

    // For the routes.

    [[nodiscard]] Context& context() const { return context_; }
    /// A plan of one leg, with its first image made from `start`. Nothing if that prime does not
    /// suit the stage.
    std::optional<Plan> begin_leg(std::string route, const Task& task, const Start& start, Leg leg,
                                  Meter& meter);

private:
    Context& context_;
    std::span<const BasisRoute* const> routes_;
};

}  // namespace gbmod::detail
