#include <gbmod/engine.hpp>

#include "lib/polynomial/access.hpp"
#include "lib/rational/buchberger.hpp"

namespace gbmod {

Basis RationalEngine::compute(const Ideal& ideal, const Basis* known, const EngineOptions& options,
                              const detail::Request& request) const {
    using namespace detail;
    const Ring& ring = ideal.ring();
    const std::size_t n = ring.variables().size();
    const Ordering target(ring.order(), n);
    const System generators = Access::system(ideal);
    const Status status = known != nullptr ? known->status() : Status::proved;
    Monitor monitor(options, request);

    // Each route has its own monitor, so that the statistics are the winner's.
    const auto route = [&](const char* name, const std::function<System(Monitor&, Meter&)>& way) {
        return [&, name, way](Meter& meter) {
            Monitor own(options, request);
            own.note("route", name);
            System basis;
            {
                const Monitor::Timer timer(own, "total");
                basis = way(own, meter);
            }
            return Access::basis(ring, std::move(basis), status, own.statistics());
        };
    };
    const Racer<Basis> direct = route("direct", [&](Monitor& own, Meter& meter) {
        return buchberger(generators, ring, target, own, meter);
    });
    const Racer<Basis> converted = route("hilbert", [&](Monitor& own, Meter& meter) {
        const System graded = in_ordering(generators, Access::ordering(ring.with_order({})));
        return from_grevlex(buchberger(graded, ring, Ordering({}, n), own, meter), ring, own,
                            meter);
    });

    Meter meter(monitor);
    if (target.is_graded() || request.takes_shortcuts() ||
        options.strategy.route == Route::direct) {
        return direct(meter);
    }
    if (options.strategy.route == Route::convert) {
        return converted(meter);
    }
    return race(monitor, converted, {direct}, 1e7, 0.5);
}

}  // namespace gbmod
