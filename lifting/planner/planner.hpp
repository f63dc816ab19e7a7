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
    /// The meter counts the choosing.
    Outcome basis(const Task& task, Meter& meter);

    /// The task must outlive the plan.
    Plan choose_plan(const Task& task, Meter& meter);
    Plan choose_plan(const Task& task, const Start& start, Meter& meter);

    // For the routes.

    [[nodiscard]] Context& context() const { return context_; }
    /// A plan of one leg, with its first image made from `start`. Nothing if that prime does not
    /// suit the stage.
    std::optional<Plan> begin_leg(std::string route, const Task& task, const Start& start, Leg leg,
                                  Meter& meter);
    /// The plan that does the task from a basis in another order, and keeps that for as long as it
    /// needs it.
    Plan continue_from(Outcome basis, const Ordering& ordering, const Task& task, Meter& meter);
    /// The stages of the plan for a task modulo p. It leaves no mark in the statistics.
    Recipe choose_recipe(const Task& task, Route route, Meter& meter) const;

private:
    std::optional<Plan> choose_among(std::vector<const BasisRoute*>& routes, const Task& task,
                                     const Start& start, Meter& meter);

    Context& context_;
    std::span<const BasisRoute* const> routes_;
};

}  // namespace gbmod::detail
