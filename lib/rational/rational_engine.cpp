#include <gbmod/engine.hpp>

#include "lib/polynomial/unwrap.hpp"
#include "lib/rational/buchberger.hpp"

namespace gbmod {

Basis RationalEngine::compute(const Ideal& ideal, const Basis* known, const EngineOptions& options,
                              const detail::Request& request) const {
    using namespace detail;
    const Ring& ring = ideal.ring();
    const std::size_t n = ring.variables().size();
    const Ordering target(ring.order(), n);
    const System generators = system_of(ideal);
    const Status status = known != nullptr ? known->status() : Status::proved;
    const Coefficients field = coefficients_of(ring);
    Monitor monitor(options, request.outer_meter);

    // Each route has its own monitor, so that the statistics are the winner's.
    const auto route = [&](const char* name, const std::function<System(Monitor&, Meter&)>& way) {
        return [&, name, way](Meter& meter) {
            Monitor own(options, request.outer_meter);
            own.note("route", name);
            System basis;
            {
                const Monitor::Timer timer(own, "total");
                basis = way(own, meter);
            }
            return make_basis(ring, std::move(basis), status, own.statistics());
        };
    };
    const Racer<Basis> direct = route("direct", [&](Monitor& own, Meter& meter) {
        return buchberger(generators, {field, target, request.truncation}, own, meter);
    });
    const Racer<Basis> converted = route("hilbert", [&](Monitor& own, Meter& meter) {
        const System graded = in_ordering(generators, ordering_of(ring.with_order({})));
        return from_grevlex(buchberger(graded, {field, Ordering({}, n)}, own, meter), field, target,
                            own, meter);
    });

    Meter meter(monitor);
    if (target.is_graded() || request.truncation.truncates() ||
        options.strategy.route == Route::direct) {
        return direct(meter);
    }
    if (options.strategy.route == Route::convert) {
        return converted(meter);
    }
    return race(meter, converted, {{direct, 0.5}}, 5 * work_of::millisecond);
}

}  // namespace gbmod
