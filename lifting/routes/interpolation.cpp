// Samples as primes: the system without parameters is solved at many values of them, and the result
// is interpolated at each prime.
#include "lifting/planner/distant_sample.hpp"
#include "lifting/planner/generic.hpp"
#include "lifting/proof/generic_proof.hpp"

namespace gbmod::detail::routes::interpolation {
namespace {

Bid bid(const Task& task, const Start& /*start*/, const EngineOptions& options) {
    // A proof needs a finite grevlex basis to start from, and otherwise that would be a detour.
    const bool suits = options.prove
                           ? task.known != nullptr && has_every_pure_power(leading_monomials(
                                                          task.input(), task.target.variables()))
                           : task.known == nullptr;
    return task.field.parameters > 0 && suits ? bid_to_interpolate(task, options) : Bid{};
}

std::optional<Plan> begin(Planner& planner, const Task& task, const Start& start, Meter& meter) {
    Context& context = planner.context();
    const std::optional<Recipe> stages = recipe_at_samples(
        planner, task, start.second != nullptr ? *start.second : start.image, meter);
    std::optional<Plan> plan = stages ? plan_interpolation(context, task.input(), task.field,
                                                           *stages, task.target, start, meter)
                                      : std::nullopt;
    if (plan && task.field.characteristic != 0 &&
        !agrees_at_distant_samples(planner, task, plan->legs[0].first->image, meter)) {
        return std::nullopt;
    }
    if (!plan || !context.monitor().options().prove) {
        return plan;
    }
    const auto prove = [&](const System& known, const System& basis) {
        return prove_generic_conversion(context.monitor(), known, basis, task.field, task.target);
    };
    plan->legs[0].prove = prove;
    plan->guessed = false;
    if (task.field.characteristic != 0) {
        plan->holds = [&, prove](const System& basis) {
            return prove(task.input(), basis).has_value();
        };
    }
    return plan;
}

}  // namespace

extern const BasisRoute route{bid, begin};

}  // namespace gbmod::detail::routes::interpolation
