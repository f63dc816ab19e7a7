// F4 in the target order.
#include "lifting/loop/kept.hpp"
#include "lifting/planner/planner.hpp"

namespace gbmod::detail::routes::direct {
namespace {

/// Whether no two leads in the target order share a variable. The input is then a basis already.
bool is_triangular(const Layout& input, const Ordering& target) {
    std::vector<bool> used(target.variables());
    for (const MonomialList& monomials : input) {
        const Exponents lead = monomials[target.descending(monomials)[0]];
        for (std::size_t v = 0; v < used.size(); ++v) {
            if (lead[v] != 0 && used[v]) {
                return false;
            }
            used[v] = used[v] || lead[v] != 0;
        }
    }
    return true;
}

Bid bid(const Task& task, const Start& start, const EngineOptions& options) {
    if (task.field.parameters > 0 || start.is_midway || start.suits_linear_algebra()) {
        return {};
    }
    const Route wanted = options.strategy.route;
    if (wanted == Route::direct || task.target.is_reverse_graded() || task.truncation.truncates() ||
        (wanted != Route::convert && is_triangular(*start.image.layout, task.target))) {
        return {Bid::Role::outright};
    }
    return {wanted == Route::convert ? Bid::Role::unfit : Bid::Role::outsider};
}

std::optional<Plan> begin(Planner& planner, const Task& task, const Start& start, Meter& meter) {
    const auto prove = [&](const System& /*input*/, const System& basis) {
        return prove_basis(planner.context(), task.generators, basis, task.target);
    };
    Leg leg{{BasisStage{task.target, task.truncation}}, task.target, prove};
    if (task.field.characteristic == 0 &&
        KeptResult(planner.context(), task.input(), leg.recipe).exists()) {
        return Plan{"direct", &task.input(), 0, {std::move(leg)}};
    }
    return planner.begin_leg("direct", task, start, std::move(leg), meter);
}

}  // namespace

extern const BasisRoute route{bid, begin};

}  // namespace gbmod::detail::routes::direct
