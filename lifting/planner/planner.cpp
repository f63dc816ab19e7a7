#include "lifting/planner/planner.hpp"

namespace gbmod::detail {
namespace {

/// An outsider always gets this much.
constexpr double first_try = work_of::millisecond;
/// Known work is worth trying to beat from here on, with an eighth of it.
constexpr double large_work = work_of::second / 2;

/// At the first of the given primes that divides no leading coefficient, or else at a fresh one.
Image first_image(Context& context, const System& system) {
    for (const std::uint64_t prime : context.given_primes()) {
        if (std::optional<Image> image = image_of(system, layout_of(system), prime)) {
            return std::move(*image);
        }
    }
    return context.fresh_image(system);
}

mpz_class degree_at(const Start& start) {
    return start.basis_in == nullptr || start.basis_in->variables() == 0
               ? 0
               : count_standard_monomials(
                     leading_monomials(*start.image.layout, start.basis_in->variables()))
                     .value_or(0);
}

void keep_only(Part part, Leg& leg, Context& context) {
    leg.recipe.emplace_back(part);
    if (const std::optional<Learnt>& whole = leg.first) {
        Meter meter(context.monitor());
        Run run = context.run(meter);
        const Extras extras{.replay = true, .second = whole->check ? &*whole->check : nullptr};
        leg.first = in_sequence(*whole, method_of({part})(whole->image, run, extras).value());
    }
}

}  // namespace

bool Start::suits_linear_algebra() const {
    const mpz_class degree = degree_at(*this);
    return degree > 0 && degree <= max_matrix_degree;
}

double Start::dense_work() const {
    const double degree = degree_at(*this).get_d();
    return degree * degree * degree / 8;
}

Outcome Planner::basis(const Task& task) {
    Meter meter(context_.monitor());
    return basis(task, meter);
}

Outcome Planner::basis(const Task& task, Meter& meter) {
    const auto choose = [&] {
        Plan plan = choose_plan(task, meter);
        plan.guessed = plan.guessed || task.is_guessed;
        if (!task.part.is_whole() && plan.characteristic == 0 && !plan.legs.empty() &&
            !std::holds_alternative<Part>(plan.legs.back().recipe.back())) {
            keep_only(task.part, plan.legs.back(), context_);
        }
        return plan;
    };
    return carry_out(context_, choose).value();
}

Plan Planner::choose_plan(const Task& task, Meter& meter) {
    const System& input = task.input();
    const Ordering* const basis_in =
        task.known != nullptr && task.field.parameters == 0 ? &task.known->ordering : nullptr;
    if (const std::uint64_t p = task.field.characteristic; p != 0) {
        return choose_plan(task, {image_of(input, layout_of(input), p).value(), nullptr, basis_in},
                           meter);
    }
    const Image second = context_.fresh_image(input);
    return choose_plan(task, {first_image(context_, input), &second, basis_in}, meter);
}

Plan Planner::choose_plan(const Task& task, const Start& start, Meter& meter) {
    std::vector<const BasisRoute*> routes(routes_.begin(), routes_.end());
    while (true) {
        if (std::optional<Plan> plan = choose_among(routes, task, start, meter)) {
            return std::move(*plan);
        }
    }
}

/// Nothing if the favourite gives up. Each route that does is struck from the list.
std::optional<Plan> Planner::choose_among(std::vector<const BasisRoute*>& routes, const Task& task,
                                          const Start& start, Meter& meter) {
    std::vector<std::pair<const BasisRoute*, double>> outright;
    std::vector<Outsider<Plan>> outsiders;
    Racer<Plan> favourite;
    double head_start = 0;
    for (const BasisRoute* const route : routes) {
        const Bid bid = route->bid(task, start, context_.monitor().options());
        const Racer<Plan> racer = [&, route](Meter& own) {
            std::optional<Plan> plan = route->begin(*this, task, start, own);
            if (!plan) {
                std::erase(routes, route);
                throw Unsuited{};
            }
            return std::move(*plan);
        };
        if (bid.role == Bid::Role::outright) {
            outright.emplace_back(route, bid.work);
        } else if (bid.role == Bid::Role::favourite && !favourite) {
            favourite = racer;
            head_start = bid.head_start;
        } else if (bid.role != Bid::Role::unfit) {
            outsiders.push_back({racer, bid.share});
        }
    }
    const double known_work = outright.empty() ? 0 : outright[0].second;
    meter.charge(known_work);
    for (std::size_t i = 0; known_work >= large_work && i < outsiders.size(); ++i) {
        if (std::optional<Plan> plan = attempt(meter, known_work / 8, outsiders[i].racer)) {
            return plan;
        }
    }
    for (const auto& [route, work] : outright) {
        Meter paid(context_.monitor());
        if (std::optional<Plan> plan = route->begin(*this, task, start, work > 0 ? paid : meter)) {
            return plan;
        }
        std::erase(routes, route);
    }
    try {
        if (!favourite || outsiders.empty()) {
            return (favourite ? favourite : outsiders.at(0).racer)(meter);
        }
        std::optional<Plan> plan =
            head_start > 0 ? attempt(meter, head_start, favourite) : std::nullopt;
        return plan ? std::move(*plan) : race(meter, favourite, outsiders, first_try);
    } catch (const Unsuited&) {
        return std::nullopt;
    }
}

Plan Planner::continue_from(Outcome basis, const Ordering& ordering, const Task& task,
                            Meter& meter) {
    struct Midway {
        System polynomials;
        KnownBasis known;
        Task rest;

        Midway(System first, const Ordering& own, Task whole)
            : polynomials(std::move(first)), known{polynomials, own}, rest(std::move(whole)) {
            rest.known = &known;
        }
    };
    const auto midway =
        std::make_shared<const Midway>(std::move(basis.polynomials), ordering, task);
    Plan plan = choose_plan(midway->rest, meter);
    plan.guessed = plan.guessed || basis.status != Status::proved;
    plan.finish = [midway, earlier = std::move(plan.finish)](System result) {
        return earlier ? earlier(std::move(result)) : std::move(result);
    };
    return plan;
}

Recipe Planner::choose_recipe(const Task& task, Route route, Meter& meter) const {
    const EngineOptions& options = context_.monitor().options();
    Strategy strategy = options.strategy;
    strategy.route = route;
    Monitor quiet({.threads = options.threads,
                   .seed = context_.seed(),
                   .strategy = strategy,
                   .stop = options.stop});
    Context context(quiet);
    Recipe recipe;
    for (const Leg& leg : Planner(context, routes_).choose_plan(task, meter).legs) {
        recipe.insert(recipe.end(), leg.recipe.begin(), leg.recipe.end());
    }
    return recipe;
}

std::optional<Plan> Planner::begin_leg(std::string route, const Task& task, const Start& start,
                                       Leg leg, Meter& meter) {
    const Monitor::Timer timer(context_.monitor(), "learning");
    const bool lifts = task.field.characteristic == 0;
    Run run = context_.run(meter);
    leg.first = method_of(leg.recipe)(start.image, run,
                                      {.replay = lifts,
                                       .second = start.second,
                                       .certain = !lifts && context_.monitor().options().prove,
                                       .reports = true});
    if (!leg.first) {
        return std::nullopt;
    }
    if (lifts && start.is_midway) {
        leg.assumed_input = start.image;
    }
    Plan plan{.route = std::move(route),
              .input = &task.input(),
              .characteristic = task.field.characteristic,
              .guessed = leg.first->guessed};
    plan.legs.push_back(std::move(leg));
    return plan;
}

}  // namespace gbmod::detail
