#include "lifting/planner/plan.hpp"

#include <utility>

#include "lifting/reconstruction/accumulator.hpp"

namespace gbmod::detail {

Plan Plan::finished(std::string route, const System& input, std::uint64_t characteristic,
                    System result) {
    return {.route = std::move(route),
            .input = &input,
            .characteristic = characteristic,
            .finish = [kept = std::move(result)](const System& /*none*/) mutable {
                return std::move(kept);
            }};
}

std::optional<std::vector<System>> lift(Context& context, Plan& plan) {
    std::vector<System> results;
    if (plan.characteristic != 0 || plan.legs.empty()) {
        results.push_back(plan.legs.empty() ? System()
                                            : system_of(plan.legs.back().first.value().image));
        plan.legs.clear();
        return results;
    }
    for (Leg& leg : plan.legs) {
        const System& input = results.empty() ? *plan.input : results.back();
        if (const std::optional<Image> assumed = std::exchange(leg.assumed_input, std::nullopt)) {
            if (!agrees(input, *assumed, context.threads())) {
                return std::nullopt;
            }
            // Where a term vanished at that prime, the replay would read its input wrongly.
            if (!std::ranges::equal(input, *assumed->layout, {}, &IntegerPolynomial::monomials)) {
                leg.first.reset();
            }
        }
        results.push_back(lift(context,
                               {.input = input,
                                .recipe = leg.recipe,
                                .ordering = leg.ordering,
                                .check = leg.check,
                                .primes = leg.primes},
                               std::exchange(leg.first, std::nullopt)));
    }
    return results;
}

bool prove(Context& context, const Plan& plan, const std::vector<System>& results) {
    std::vector<std::string> arguments;
    for (std::size_t i = 0; i < plan.legs.size(); ++i) {
        const Argument argument =
            plan.legs[i].prove(i == 0 ? *plan.input : results[i - 1], results[i]);
        if (!argument) {
            context.monitor().count("candidates_rejected");
            return false;
        }
        arguments.push_back(*argument);
    }
    for (const std::string& argument : arguments) {
        context.monitor().append("proof", argument);
    }
    return true;
}

std::optional<Outcome> carry_out(Context& context,
                                 const std::function<std::optional<Plan>()>& choose) {
    constexpr int max_plans = 20;
    const bool proves = context.monitor().options().prove;
    for (int count = 0; count < max_plans; ++count, context.forget_given_primes()) {
        std::optional<Plan> plan = choose();
        if (!plan) {
            return std::nullopt;
        }
        const bool lifts = plan->characteristic == 0 && !plan->legs.empty();
        std::optional<std::vector<System>> results = lift(context, *plan);
        if (!results || (plan->holds && !plan->holds(results->back())) ||
            (proves && !prove(context, *plan, *results))) {
            continue;
        }
        System result = std::move(results->back());
        results.reset();
        result = plan->finish ? plan->finish(std::move(result)) : std::move(result);
        if (!plan->route.empty()) {
            context.monitor().note("route", plan->route);
        }
        const bool certain =
            lifts ? proves : !plan->guessed && (proves || plan->characteristic != 0);
        return Outcome{std::move(result), certain ? Status::proved : Status::checked};
    }
    throw OutOfLuck("no result passed its check or its proof, in 20 plans");
}

}  // namespace gbmod::detail
