// The basis in grevlex, which is by far the cheapest, and then whichever route suits that.
#include "lifting/planner/planner.hpp"

namespace gbmod::detail::routes::through_grevlex {
namespace {

Bid bid(const Task& task, const Start& start, const EngineOptions& options) {
    if (task.field.parameters > 0 || start.suits_linear_algebra() ||
        (start.basis_in != nullptr && start.basis_in->is_graded())) {
        return {};
    }
    // The polynomials on the direct way to a lex basis are far taller, and a proof may have to lift
    // them all. So this gets a head start.
    const bool proves = options.prove && task.field.characteristic == 0;
    return {
        .role = Bid::Role::favourite, .share = 0.5, .head_start = proves ? work_of::second / 2 : 0};
}

std::optional<Plan> begin(Planner& planner, const Task& task, const Start& start, Meter& meter) {
    const Ordering graded(Order::grevlex(), task.target.variables());
    const auto prove = [&, graded](const System& /*input*/, const System& basis) {
        return prove_basis(planner.context(), in_ordering(task.generators, graded), basis, graded);
    };
    Plan first =
        planner.begin_leg("", task, start, {{BasisStage{graded}}, graded, prove}, meter).value();
    Leg& leg = first.legs[0];
    const Image* const second = leg.first->check ? &*leg.first->check : nullptr;
    Plan rest = planner.choose_plan(task, {leg.first->image, second, &graded, true}, meter);
    rest.guessed = rest.guessed || first.guessed;
    Leg& next = rest.legs.at(0);
    // Leads alone take a prime or two, where the grevlex basis can take hundreds. The second
    // prime, which is random, must confirm that the next leg suits, as no later step would.
    if (task.part.leads_only && rest.legs.size() == 1 && second != nullptr &&
        leading_monomials(*second->layout, graded.variables()) ==
            leading_monomials(*leg.first->image.layout, graded.variables())) {
        next.assumed_input.reset();
    }
    if (next.assumed_input || task.field.characteristic != 0) {
        rest.legs.insert(rest.legs.begin(), std::move(leg));
    } else {
        // The next leg can do without the grevlex basis over Q, so the two are replayed as one.
        next.recipe.insert(next.recipe.begin(), leg.recipe[0]);
        next.first = in_sequence(*leg.first, std::move(*next.first));
    }
    return rest;
}

}  // namespace

extern const BasisRoute route{bid, begin};

}  // namespace gbmod::detail::routes::through_grevlex
