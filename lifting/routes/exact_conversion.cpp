// From the grevlex basis over a field of parameters, without fractions and driven by its Hilbert
// series. Exact work has no first image, so all of it is in the race.
#include "lib/rational/buchberger.hpp"
#include "lifting/planner/planner.hpp"

namespace gbmod::detail::routes::exact_conversion {
namespace {

Bid bid(const Task& task, const Start& /*start*/, const EngineOptions& /*options*/) {
    if (task.field.parameters == 0 || task.known == nullptr) {
        return {};
    }
    return {.role = Bid::Role::favourite, .share = 2};
}

std::optional<Plan> begin(Planner& planner, const Task& task, const Start& /*start*/,
                          Meter& meter) {
    Monitor& monitor = planner.context().monitor();
    const Monitor::Timer timer(monitor, "conversion");
    return Plan::finished("conversion", task.input(), task.field.characteristic,
                          from_grevlex(task.input(), task.field, task.target, monitor, meter));
}

}  // namespace

extern const BasisRoute route{bid, begin};

}  // namespace gbmod::detail::routes::exact_conversion
