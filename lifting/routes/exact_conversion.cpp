// With parameters, a block basis in an order that is not graded describes every special value too,
// and can be far larger than the generic one. This converts the generic grevlex basis without
// fractions instead. Exact work has no first image, so the whole conversion runs in the race, once
// the grevlex basis is lifted.
#include "lib/rational/buchberger.hpp"
#include "lifting/planner/generic.hpp"
#include "lifting/planner/planner.hpp"

namespace gbmod::detail::routes::exact_conversion {
namespace {

Bid bid(const Task& task, const Start& /*start*/, const EngineOptions& /*options*/) {
    return {task.field.parameters > 0 && !task.target.is_graded() ? Bid::Role::favourite
                                                                  : Bid::Role::unfit};
}

std::optional<Plan> begin(Planner& planner, const Task& task, const Start& /*start*/,
                          Meter& meter) {
    Monitor& monitor = planner.context().monitor();
    const Ordering graded(Order::grevlex(), task.target.variables());
    const Outcome first =
        planner.basis({in_ordering(task.generators, graded.with_parameters(task.field.parameters)),
                       task.field, graded});
    const Monitor::Timer timer(monitor, "conversion");
    const auto finish = [&, basis = from_grevlex(first.polynomials, task.field, task.target,
                                                 monitor, meter)](const System& /*none*/) {
        check_at_a_point(planner, task, basis);
        return basis;
    };
    return Plan{.route = "blocks, then conversion",
                .input = &task.generators,
                .characteristic = task.field.characteristic,
                .finish = finish,
                .guessed = first.status != Status::proved};
}

}  // namespace

extern const BasisRoute route{bid, begin};

}  // namespace gbmod::detail::routes::exact_conversion
