// From a finite basis over Q to one in shape position, by way of a parametrization by the last
// variable. That is short, and each further prime then costs only arithmetic in one variable.
#include "lifting/planner/planner.hpp"
#include "lifting/proof/conversion_proof.hpp"

namespace gbmod::detail::routes::parametrization {
namespace {

/// Substituting into a generator of degree d gives d D coefficients, each d times as long as the
/// parametrization's. For high degrees, normal forms are the cheaper proof.
bool suits_substitution(const Task& task, const Start& start) {
    const MonomialList leads = leading_monomials(*start.image.layout, task.target.variables());
    const mpz_class solutions = count_standard_monomials(leads).value_or(0);
    return std::ranges::all_of(task.generators, [&](const IntegerPolynomial& f) {
        return solutions * total_degree(f) * total_degree(f) <= 500'000;
    });
}

Bid bid(const Task& task, const Start& start, const EngineOptions& options) {
    const bool suits = task.field.characteristic == 0 && task.target.isolates_last_variable() &&
                       start.suits_linear_algebra() &&
                       (!options.prove || suits_substitution(task, start));
    return suits ? Bid{Bid::Role::outright, start.dense_work()} : Bid{};
}

std::optional<Plan> begin(Planner& planner, const Task& task, const Start& start, Meter& meter) {
    Context& context = planner.context();
    std::vector<std::int64_t> form(task.target.variables());
    form.back() = 1;
    const auto prove_points = [&, form](const System& known, const System& points) {
        return prove_parametrization(context, task.generators, known, form, points);
    };
    // Success at one prime shows that the form suits over Q, as ranks can only drop modulo p. The
    // second prime is random, where the first may be a small one of the caller's.
    const Start random{start.second != nullptr ? *start.second : start.image, nullptr,
                       start.basis_in, start.is_midway};
    std::optional<Plan> plan = planner.begin_leg("parametrization", task, random,
                                                 {{ParametrizationStage{*start.basis_in, form}},
                                                  Ordering(Order::lex(), form.size() + 1),
                                                  prove_points},
                                                 meter);
    if (plan) {
        plan->legs.push_back(
            {{ShapeStage{}}, task.target, [&](const System& points, const System& basis) {
                 return prove_shape(context, points, basis);
             }});
        plan->finish = [&](System basis) {
            sort_by_leads(basis, task.target);
            return basis;
        };
    }
    return plan;
}

}  // namespace

extern const BasisRoute route{bid, begin};

}  // namespace gbmod::detail::routes::parametrization
