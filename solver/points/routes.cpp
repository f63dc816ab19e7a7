#include "solver/points/routes.hpp"

#include "lib/support/deferred.hpp"
#include "lib/support/parallel.hpp"
#include "solver/components/symmetry.hpp"

namespace gbmod::detail {
namespace {

/// About the least that the certified route takes.
constexpr double first_exact_work = 2 * work_of::millisecond;
/// Of the route that does not lead.
constexpr double trailing_share = 1.0 / 8;
/// Of a certified route that is only late. Its last points can be slow, and still beat lifting.
constexpr double late_share = 1.0 / 2;
/// The exact route begins by splitting the system, which takes several times longer than its meter
/// says. So once it has had this part of what a certified route on course is expected to take, it
/// gets only the same part of the further work.
constexpr double idle_share = 1.0 / 96;

/// The certified route's work for each unit of the exact route's, after so much of each.
double pace(double led, double expected, double exact_work) {
    if (led >= expected) {
        return expected > 0 ? late_share : trailing_share;
    }
    return 1 / (exact_work > idle_share * expected ? idle_share : trailing_share);
}

}  // namespace

bool may_certify(const Computation& work, const PlainSystem& system) {
    const Ring& ring = system.ideal.ring();
    const EngineOptions& options = work.options();
    return ring.characteristic() == 0 && ring.parameters().empty() && !work.proves() &&
           ring.variables().size() <= most_certified_variables && !options.checkpoint &&
           !options.workers && options.primes.empty() &&
           std::ranges::none_of(system.ideal.nonzero(), &Polynomial::is_zero);
}

FoundPoints race_to_points(Computation& work, const PlainSystem& system, bool only_real,
                           const ExactRoute& exact) {
    // One equation is its own eliminant, and nothing is lifted.
    if (system.ideal.ring().variables().size() == 1) {
        return {exact(work)};
    }
    const auto as_rival = [&](unsigned threads, auto route) -> Racer<FoundPoints> {
        return [&work, threads, route](Meter& meter) {
            Computation rival = work.rival(meter, threads);
            FoundPoints outcome = route(rival, meter);
            work.adopt(rival);
            return outcome;
        };
    };
    const auto by_lifting = [&](Computation& own, Meter& /*meter*/) {
        return FoundPoints{exact(own)};
    };
    double expected = std::numeric_limits<double>::infinity();
    const auto by_certifying = [&](Computation& own, Meter& meter) {
        const Deferred over([&] { expected = 0; });
        // Without the exact route, nothing else would refuse a wrong hint.
        checked_symmetries(own, system.ideal, system.hints.symmetries);
        FoundPoints found = certified_points(own, system, only_real, meter, expected);
        work.monitor().note("route", "continuation");
        return found;
    };
    Meter all = work.meter();
    const unsigned threads = work.options().threads;
    const Outsider<FoundPoints> certifying{as_rival(threads, by_certifying), 1};
    Runner<FoundPoints> certified(all, certifying);
    std::optional<FoundPoints> outcome;
    double led = 0;
    // On several threads the exact route can go on without charging its meter, and would then never
    // yield. So it trails on one, and starts again when it gets the lead.
    if (thread_count(threads) > 1) {
        outcome = attempt(all, first_exact_work, as_rival(1, by_lifting));
        const Outsider<FoundPoints> lifting{as_rival(1, by_lifting), trailing_share};
        Runner<FoundPoints> trailing(all, lifting);
        while (!outcome && led < expected) {
            led += first_exact_work + led / 4;
            outcome = certified.keep_up_with(led);
            if (!outcome && led < expected && led * trailing_share > first_exact_work) {
                outcome = trailing.keep_up_with(led);
            }
        }
    }
    const auto challenge = [&, before = 0.0](double done) mutable {
        // In small turns, as its outlook can change at any time.
        while (before < done) {
            const double share = pace(led, expected, before);
            const double turn = std::min(done - before, (first_exact_work + led / 4) / share);
            before += turn;
            if ((outcome = certified.keep_up_with(led += turn * share))) {
                throw RaceOver{&outcome};
            }
        }
        return done + done / 8;
    };
    try {
        Meter meter(all, first_exact_work, challenge);
        return outcome ? std::move(*outcome) : as_rival(threads, by_lifting)(meter);
    } catch (const RaceOver& over) {
        if (over.race != &outcome) {
            throw;
        }
        return std::move(*outcome);
    }
}

}  // namespace gbmod::detail
