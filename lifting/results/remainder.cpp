#include "lifting/results/remainder.hpp"

#include "lib/monomial/hilbert.hpp"
#include "lifting/proof/inclusions.hpp"

namespace gbmod::detail {
namespace {

/// From the stage's result, whose lead is only a tag.
Remainder untagged(IntegerPolynomial tagged, const Ordering& ordering) {
    mpz_class denominator = std::exchange(tagged.coefficients[0], 0);
    normalise(tagged, ordering);
    return {std::move(tagged), std::move(denominator)};
}

}  // namespace

bool is_remainder(Context& context, const KnownBasis& known, const IntegerPolynomial& f,
                  const Remainder& candidate) {
    const Monitor::Timer timer(context.monitor(), "proof");
    const DivisorIndex leads =
        minimal_generators(leading_monomials(known.polynomials, known.ordering.variables()));
    IntegerPolynomial difference = f;
    for (mpz_class& c : difference.coefficients) {
        c *= candidate.denominator;
    }
    const IntegerPolynomial& rest = candidate.terms;
    for (std::size_t i = 0; i < rest.size(); ++i) {
        if (leads.find(rest.monomials[i])) {
            return false;
        }
        difference.push_back(rest.monomials[i], -rest.coefficients[i] * f.coefficients[0]);
    }
    normalise(difference, known.ordering);
    make_canonical(difference);
    return difference.empty() ||
           reduce_to_zero(context, {difference}, known.polynomials, known.ordering);
}

Remainder remainder_over_q(Context& context, const KnownBasis& known, const IntegerPolynomial& f,
                           bool only_zero) {
    System input = known.polynomials;
    input.push_back(f);
    const auto prove = [&](const System& /*input*/, const System& result) {
        return is_remainder(context, known, f, untagged(result[0], known.ordering))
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
