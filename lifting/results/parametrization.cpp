#include "lifting/results/parametrization.hpp"

#include "lifting/planner/generic.hpp"
#include "lifting/proof/conversion_proof.hpp"
#include "modular/interpolate/specialisation.hpp"

namespace gbmod::detail {
namespace {

Recipe from_generators(const std::vector<std::int64_t>& form) {
    const Ordering graded(Order::grevlex(), form.size());
    return {BasisStage{graded}, ParametrizationStage{graded, form}};
}

}  // namespace

std::optional<System> parametrization_over_q(Context& context, const System& generators,
                                             const KnownBasis& known,
                                             const std::vector<std::int64_t>& form) {
    const auto prove = [&](const System& basis, const System& points) {
        return prove_parametrization(context, generators, basis, form, points);
    };
    std::optional<Outcome> outcome = carry_out(context, [&]() -> std::optional<Plan> {
        Plan plan{"",
                  &known.polynomials,
                  0,
                  {{{ParametrizationStage{known.ordering, form}},
                    Ordering(Order::lex(), form.size() + 1),
                    prove}}};
        Leg& leg = plan.legs[0];
        // Success at one prime shows that the form suits over Q, as ranks can only drop modulo p.
        Meter meter(context.monitor());
        Run run = context.run(meter);
        leg.first =
            method_of(leg.recipe)(context.fresh_image(known.polynomials), run, {.replay = true});
        return leg.first ? std::optional(std::move(plan)) : std::nullopt;
    });
    return outcome ? std::optional(std::move(outcome->polynomials)) : std::nullopt;
}

bool separates_generically(Context& context, const System& generators, Coefficients field,
                           const std::vector<std::int64_t>& form) {
    const Specialisation specialisation(*layout_of(generators), field.parameters);
    Meter meter(context.monitor());
    Run run = context.run(meter);
    for (int attempt = 0; attempt < 2; ++attempt) {
        const Image image = context.fresh_image(generators);
        const std::optional<Image> plain =
            specialisation.at(image, random_values(field.parameters, image.prime, run.random));
        if (plain && method_of(from_generators(form))(*plain, run, {})) {
            return true;
        }
    }
    return false;
}

std::optional<System> generic_parametrization(Context& context, const System& generators,
                                              Coefficients field,
                                              const std::vector<std::int64_t>& form) {
    std::optional<Outcome> outcome = carry_out(context, [&] {
        Meter meter(context.monitor());
        return plan_interpolation(context, generators, field, from_generators(form),
                                  Ordering(Order::lex(), form.size() + 1),
                                  {context.fresh_image(generators), nullptr, nullptr}, meter);
    });
    return outcome ? std::optional(std::move(outcome->polynomials)) : std::nullopt;
}

System quotients_over_q(Context& context, const UnivariateQuotients& task) {
    const System input = task.as_system();
    const auto prove = [&](const System& /*input*/, const System& quotients) {
        return task.is_answered_by(quotients) ? Argument("division") : std::nullopt;
    };
    const Leg leg{{QuotientsStage{task.factors.size(), task.times_derivative}},
                  Ordering(Order::lex(), 2),
                  prove};
    return carry_out(context, [&] { return Plan{"", &input, 0, {leg}}; }).value().polynomials;
}

}  // namespace gbmod::detail
