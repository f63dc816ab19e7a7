#include "lifting/planner/generic.hpp"

#include <limits>

#include "modular/convert/part.hpp"
#include "modular/interpolate/specialisation.hpp"

namespace gbmod::detail {
namespace {

using PlainRun = std::function<std::optional<Image>(const Image& input, Run& run)>;

/// Whether that part of the result, at random values, is what `compute` makes of the input there.
bool agrees_at_samples(Context& context, const System& input, Coefficients field,
                       const System& result, Part part, const PlainRun& compute) {
    const auto input_layout = layout_of(input);
    const auto result_layout = layout_of(result);
    const Specialisation given(*input_layout, field.parameters);
    std::optional<Specialisation> claimed;
    Meter meter(context.monitor());
    Run run = context.run(meter);
    return passes_at_a_fresh_prime(context, [&](std::uint64_t prime) {
        const ParameterValues sample = random_values(field.parameters, prime, run.random);
        const std::optional<Image> source = image_of(input, input_layout, prime);
        std::optional<Image> claim = image_of(result, result_layout, prime);
        const std::optional<Image> plain = source ? given.at(*source, sample) : std::nullopt;
        const std::optional<Image> found = plain && claim ? compute(*plain, run) : std::nullopt;
        if (!found) {
            return false;
        }
        claim = part.is_whole() ? std::move(*claim) : part_of(*claim, part, run, nullptr);
        if (!claimed) {
            claimed.emplace(*claim->layout, field.parameters);
        }
        return claimed->gives(*claim, sample, part_of(*found, part, run, nullptr));
    });
}

System generators_from(const Image& plain, const Ordering& ordering) {
    System generators = in_ordering(system_of(plain), ordering);
    for (IntegerPolynomial& f : generators) {
        make_canonical(f, plain.prime);
    }
    return generators;
}

double replay_work(Context& context, const Recipe& recipe, const Image& input, Meter& meter) {
    Run run = context.run(meter);
    const std::optional<Learnt> learnt = method_of(recipe)(input, run, {.replay = true});
    const double before = meter.work();
    return learnt && learnt->replay && learnt->replay(input, run)
               ? meter.work() - before
               : std::numeric_limits<double>::infinity();
}

}  // namespace

bool passes_at_a_fresh_prime(Context& context,
                             const std::function<bool(std::uint64_t prime)>& test) {
    for (int attempt = 0; attempt < 4; ++attempt) {
        if (test(context.fresh_prime())) {
            return true;
        }
    }
    return false;
}

Bid bid_to_interpolate(const Task& task, const EngineOptions& options) {
    // Below this, a line of any length is likely to meet an unlucky sample.
    constexpr std::uint64_t least_prime = 1000;
    const Route wanted = options.strategy.route;
    if ((task.field.characteristic != 0 && task.field.characteristic < least_prime) ||
        wanted == Route::direct || wanted == Route::convert) {
        return {};
    }
    return {.role = wanted == Route::interpolate ? Bid::Role::outright : Bid::Role::favourite,
            .share = 0.5};
}

std::optional<Recipe> recipe_at_samples(Planner& planner, const Task& task, const Image& image,
                                        Meter& meter) {
    Recipe recipe{BasisStage{task.target}};
    if (!task.target.is_reverse_graded()) {
        Random random(planner.context().seed());
        const Specialisation specialisation(*image.layout, task.field.parameters);
        std::optional<Image> plain;
        for (int count = 0; count < 4 && !plain; ++count) {
            plain =
                specialisation.at(image, random_values(task.field.parameters, image.prime, random));
        }
        if (!plain) {
            return std::nullopt;
        }
        const System generators = generators_from(*plain, task.target);
        const Task at_sample{generators, {image.prime}, task.target};
        const double before = meter.work();
        recipe = planner.choose_recipe(at_sample, Route::automatic, meter);
        // The quickest way to one image need not be the quickest to replay.
        const Racer<Recipe> convert = [&](Meter& own) {
            return planner.choose_recipe(at_sample, Route::convert, own);
        };
        const std::optional<Recipe> other =
            recipe.size() == 1
                ? attempt(meter, work_of::millisecond / 2 + 4 * (meter.work() - before), convert)
                : std::nullopt;
        if (other && replay_work(planner.context(), *other, *plain, meter) <
                         replay_work(planner.context(), recipe, *plain, meter)) {
            recipe = *other;
        }
    }
    if (!task.part.is_whole()) {
        recipe.emplace_back(task.part);
    }
    return recipe;
}

std::optional<Plan> plan_interpolation(Context& context, const System& input, Coefficients field,
                                       const Recipe& stages, const Ordering& ordering,
                                       const Start& start, Meter& meter) {
    const Monitor::Timer timer(context.monitor(), "learning");
    Leg leg{{InterpolationStage{field.parameters}}, ordering.with_parameters(field.parameters), {}};
    leg.recipe.insert(leg.recipe.end(), stages.begin(), stages.end());
    Run run = context.run(meter);
    // The planning prime may be a small one of the caller's.
    for (const Image* const image : {&start.image, start.second}) {
        if (image != nullptr && !leg.first) {
            leg.first = method_of(leg.recipe)(*image, run, {.replay = field.characteristic == 0});
        }
    }
    if (!leg.first) {
        return std::nullopt;
    }
    if (field.characteristic == 0) {
        leg.check = [&context, &input, field, method = method_of(stages)](const System& result) {
            return agrees_at_samples(
                context, input, field, result, {}, [&](const Image& plain, Run& own) {
                    std::optional<Learnt> learnt = method(plain, own, {});
                    return learnt ? std::optional(std::move(learnt->image)) : std::nullopt;
                });
        };
    }
    Plan plan{.route = "interpolation",
              .input = &input,
              .characteristic = field.characteristic,
              .guessed = true};
    plan.legs.push_back(std::move(leg));
    return plan;
}

void check_at_a_sample(Planner& planner, const Task& task, const System& basis) {
    Context& context = planner.context();
    if (task.field.characteristic != 0 || context.monitor().options().prove) {
        return;
    }
    const Monitor::Timer timer(context.monitor(), "checking");
    const PlainRun compute = [&](const Image& plain, Run& /*run*/) {
        const System found =
            planner.basis({generators_from(plain, task.target), {plain.prime}, task.target})
                .polynomials;
        return image_of(found, layout_of(found), plain.prime);
    };
    if (!agrees_at_samples(context, task.generators, task.field, basis, task.part, compute)) {
        throw Error("the basis disagrees with the runs at random values of the parameters");
    }
}

}  // namespace gbmod::detail
