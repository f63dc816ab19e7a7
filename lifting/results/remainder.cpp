#include "lifting/results/remainder.hpp"

namespace gbmod::detail {
namespace {

/// From the stage's result, whose lead is only a tag.
Remainder untagged(IntegerPolynomial tagged, const Ordering& ordering) {
    mpz_class denominator = std::exchange(tagged.coefficients[0], 0);
    normalise(tagged, ordering);
    return {std::move(tagged), std::move(denominator)};
}

}  // namespace

Remainder remainder_over_q(Context& context, const KnownBasis& known, const IntegerPolynomial& f,
                           bool only_zero) {
    System input = known.polynomials;
    input.push_back(f);
    const auto prove = [&](const System& /*input*/, const System& result) {
        return is_remainder(context, known.polynomials, known.ordering, f,
                            untagged(result[0], known.ordering))
                   ? Argument("division")
                   : std::nullopt;
    };
    const std::optional<Outcome> found = carry_out(context, [&]() -> std::optional<Plan> {
        Leg leg{{RemainderStage{known.ordering}}, known.ordering, prove};
        Meter meter(context.monitor());
        Run run = context.run(meter);
        leg.first = method_of(leg.recipe)(context.fresh_image(input), run, {.replay = true});
        // What is not zero modulo a prime is not zero.
        if (only_zero && system_of(leg.first.value().image)[0].size() > 1) {
            return std::nullopt;
        }
        // The replay depends on the monomials alone, so it is as good as a whole run.
        leg.first->check = leg.first->replay(context.fresh_image(input), run);
        return Plan{"", &input, 0, {std::move(leg)}};
    });
    return found ? untagged(found->polynomials[0], known.ordering) : Remainder{f, 1};
}

}  // namespace gbmod::detail
