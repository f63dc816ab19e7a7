#include "lifting/routes/rational_basis.hpp"

#include <utility>

#include "lib/monomial/hilbert.hpp"
#include "lifting/proof/basis_proof.hpp"
#include "lifting/proof/conversion_proof.hpp"
#include "lifting/routes/plan.hpp"
#include "modular/image/methods.hpp"

namespace gbmod::detail {
namespace {

/// Lifts until a candidate is proved, or just once if no proof is wanted.
System lift_and_prove(Context& context, const LiftTask& task, std::optional<Learnt> start,
                      const std::function<Argument(const System&)>& prove) {
    constexpr int max_candidates = 20;
    for (int candidate = 0; candidate < max_candidates; ++candidate) {
        System result = lift(context, task, std::exchange(start, std::nullopt));
        if (!context.monitor().options().prove) {
            return result;
        }
        if (const Argument argument = prove(result)) {
            context.monitor().append("proof", *argument);
            return result;
        }
        context.monitor().count("candidates_rejected");
        context.forget_given_primes();
    }
    throw Error("no candidate could be proved");
}

/// As lift_and_prove, for the stage that gives the result: it lifts only what was requested.
System lift_result(Context& context, LiftTask task, std::optional<Learnt> start,
                   const std::function<Argument(const System&)>& prove) {
    const Request& request = context.monitor().request();
    if (request.eliminated > 0 || request.leads_only) {
        const Stage stage{
            Stage::Kind::part,
            {},
            {static_cast<std::int64_t>(request.eliminated), request.leads_only ? 1 : 0}};
        task.recipe.push_back(stage);
        task.method = method_of(task.recipe);
        if (start) {
            Meter meter(context.monitor());
            Run run = context.run(meter);
            Replay replay;
            start->image = method_of(stage)(start->image, run, &replay).value();
            if (start->check) {
                start->check = method_of(stage)(*start->check, run, nullptr);
            }
            start->replay = in_sequence(start->replay, replay);
        }
    }
    return lift_and_prove(context, task, std::move(start), prove);
}

System lift_basis(Context& context, const System& generators, const Ordering& ordering,
                  std::optional<Learnt> start) {
    const System sorted = in_ordering(generators, ordering);
    return lift_and_prove(
        context, {sorted, {f4_stage(ordering)}, ordering}, std::move(start),
        [&](const System& candidate) { return prove_basis(context, sorted, candidate, ordering); });
}

std::optional<System> through_parametrization(Context& context, const System& generators,
                                              const KnownBasis& known, const Ordering& target) {
    std::vector<std::int64_t> last_variable(target.variables());
    last_variable.back() = 1;
    const std::optional<System> points =
        parametrization_over_q(context, generators, known, last_variable);
    if (!points) {
        return std::nullopt;
    }
    context.monitor().note("route", "parametrization");
    System basis = lift_result(
        context, {*points, {Stage{Stage::Kind::shape}}, target}, std::nullopt,
        [&](const System& candidate) { return prove_shape(context, *points, candidate); });
    sort_by_leads(basis, target);
    return basis;
}

/// Substituting into a generator of degree d gives d D coefficients, each d times as long as the
/// parametrization's. For high degrees, normal forms are the cheaper proof.
bool suits_substitution(const System& generators, const KnownBasis& known) {
    const MonomialList leads = leading_monomials(known.polynomials, known.ordering.variables());
    const mpz_class solutions = count_standard_monomials(leads).value_or(0);
    return std::ranges::all_of(generators, [&](const IntegerPolynomial& f) {
        return solutions * total_degree(f) * total_degree(f) <= 500'000;
    });
}

System convert_finite(Context& context, const System& generators, const KnownBasis& known,
                      const Ordering& target) {
    if (target.isolates_last_variable() &&
        (!context.monitor().options().prove || suits_substitution(generators, known))) {
        if (std::optional<System> basis =
                through_parametrization(context, generators, known, target)) {
            return std::move(*basis);
        }
    }
    context.monitor().note("route", "fglm");
    const Recipe recipe{{Stage::Kind::fglm, {known.ordering, target}}};
    return lift_result(context, {known.polynomials, recipe, target}, std::nullopt,
                       [&](const System& candidate) {
                           return prove_by_normal_forms(context, known.polynomials, known.ordering,
                                                        candidate, target);
                       });
}

/// At the first of the given primes that divides no leading coefficient, or else at a fresh one.
Image first_image(Context& context, const System& system) {
    for (const std::uint64_t prime : context.given_primes()) {
        if (std::optional<Image> image = image_of(system, layout_of(system), prime)) {
            return std::move(*image);
        }
    }
    return context.fresh_image(system);
}

}  // namespace

System basis_over_q(Context& context, const System& generators, const KnownBasis* known,
                    const Ordering& target) {
    const std::size_t n = target.variables();
    if (known != nullptr && n > 0 &&
        suits_linear_algebra(leading_monomials(known->polynomials, n))) {
        return convert_finite(context, generators, *known, target);
    }
    const System& input = known != nullptr ? known->polynomials : generators;
    Plan plan = choose_plan(context, first_image(context, input),
                            known != nullptr ? std::optional(known->ordering) : std::nullopt,
                            target, context.fresh_image(input));
    const Ordering graded(Order::grevlex(), n);
    if (plan.kind == Plan::Kind::direct) {
        context.monitor().note("route", "direct");
        return lift_result(context, {input, plan.recipe, target}, std::move(plan.learnt),
                           [&](const System& candidate) {
                               return prove_basis(context, generators, candidate, target);
                           });
    }
    if (plan.kind == Plan::Kind::graded) {
        const System basis = lift_and_prove(
            context, {input, plan.recipe, graded}, std::move(plan.learnt),
            [&](const System& candidate) {
                return prove_basis(context, in_ordering(generators, graded), candidate, graded);
            });
        const KnownBasis found{basis, graded};
        return basis_over_q(context, generators, &found, target);
    }
    context.monitor().note("route", "hilbert");
    std::optional<System> proved;
    return lift_result(context, {input, plan.recipe, target}, std::move(plan.learnt),
                       [&](const System& candidate) {
                           if (known != nullptr) {
                               return prove_by_reduction(context, generators, known->polynomials,
                                                         known->ordering, candidate, target);
                           }
                           if (!proved) {
                               proved = lift_basis(context, generators, graded, std::nullopt);
                           }
                           return prove_by_reduction(context, generators, *proved, graded,
                                                     candidate, target);
                       });
}

std::optional<System> parametrization_over_q(Context& context, const System& generators,
                                             const KnownBasis& known,
                                             const std::vector<std::int64_t>& form) {
    const Recipe recipe{{Stage::Kind::parametrization, {known.ordering}, form}};
    // Success at one prime shows that the form suits over Q, as ranks can only drop modulo p.
    Meter meter(context.monitor());
    Run run = context.run(meter);
    Replay replay;
    std::optional<Image> image =
        method_of(recipe)(context.fresh_image(known.polynomials), run, &replay);
    if (!image) {
        return std::nullopt;
    }
    return lift_and_prove(
        context, {known.polynomials, recipe, Ordering(Order::lex(), form.size() + 1)},
        Learnt{std::move(*image), std::move(replay)}, [&](const System& candidate) {
            return prove_parametrization(context, generators, known.polynomials, form, candidate);
        });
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
    const Recipe recipe{
        {Stage::Kind::quotients, {}, {std::ssize(task.factors), task.times_derivative ? 1 : 0}}};
    return lift_and_prove(context, {input, recipe, Ordering(Order::lex(), 2)}, std::nullopt,
                          [&](const System& candidate) {
                              return task.is_answered_by(candidate) ? Argument("division")
                                                                    : std::nullopt;
                          });
}

}  // namespace gbmod::detail
