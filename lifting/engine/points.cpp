#include "lifting/engine/points.hpp"

#include "lifting/proof/conversion_proof.hpp"

namespace gbmod::detail {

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

System quotients_over_q(Context& context, const UnivariateQuotients& task) {
    System input;
    for (const IntegerUnivariate& f : task.factors) {
        input.push_back(f.terms());
    }
    input.push_back(UnivariateQuotients::entry(1, task.points.denominator));
    for (const IntegerUnivariate& numerator : task.points.numerators) {
        input.push_back(UnivariateQuotients::entry(1, numerator));
    }
    const auto prove = [&](const System& /*input*/, const System& quotients) {
        return task.is_answered_by(quotients) ? Argument("division") : std::nullopt;
    };
    const Leg leg{{QuotientsStage{task.factors.size(), task.times_derivative}},
                  Ordering(Order::lex(), 2),
                  prove};
    return carry_out(context, [&] { return Plan{"", &input, 0, {leg}}; }).value().polynomials;
}

}  // namespace gbmod::detail
