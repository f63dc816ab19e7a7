// The edge of the modular engine: public values are unwrapped here, and results wrapped.
#include <gbmod/modular_engine.hpp>

#include "lib/polynomial/unwrap.hpp"
#include "lib/support/invariant.hpp"
#include "lifting/loop/source.hpp"
#include "lifting/planner/planner.hpp"
#include "lifting/routes/all.hpp"

namespace gbmod {

Basis ModularEngine::compute(const Ideal& ideal, const Basis* known, const EngineOptions& options,
                             const detail::Request& request) const {
    using namespace detail;
    const Ring& ring = ideal.ring();
    const System generators = system_of(ideal);
    Monitor monitor(options, request.outer_meter);
    Context context(monitor);
    monitor.note("kernel", context.kernel().name);
    const auto find = [&] {
        const Monitor::Timer timer(monitor, "total");
        Task task{generators, coefficients_of(ring), variable_ordering(ring)};
        task.over_field = request.over_field;
        task.is_callers = true;
        task.is_guessed = known != nullptr && known->status() != Status::proved;
        GBMOD_ASSERT(!(options.prove && task.is_guessed));
        // A proof needs the whole basis, and the exact steps that follow a block basis a complete
        // one.
        if (!options.prove) {
            task.part = request.part;
            task.truncation = ring.parameters().empty() ? request.truncation : Truncation{};
        }
        std::vector<const BasisRoute*> choice(routes::all.begin(), routes::all.end());
        // The routes that made such a file are the only ones that can use it.
        if (options.strategy.route != Route::interpolate &&
            ImageSource::predates_interpolation(options)) {
            for (const BasisRoute* const route :
                 {&routes::hypersurface::route, &routes::rational::route,
                  &routes::interpolation::route}) {
                std::erase(choice, route);
            }
            task.part = ring.parameters().empty() ? task.part : Part{};
        }
        if (known == nullptr || !ring.parameters().empty()) {
            return Planner(context, choice).basis(task);
        }
        const System polynomials = system_of(known->ideal());
        const KnownBasis start{polynomials, ordering_of(known->ring())};
        task.known = &start;
        return Planner(context, choice).basis(task);
    };
    auto [basis, status] = find();
    return make_basis(ring, std::move(basis), status, monitor.statistics());
}

}  // namespace gbmod
