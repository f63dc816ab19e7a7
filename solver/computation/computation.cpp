#include "solver/computation/computation.hpp"

#include <gbmod/modular_engine.hpp>

#include "lib/engine/calls.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lifting/stages/context.hpp"

namespace gbmod::detail {

Computation::Computation(const Engine& engine)
    : engine_(&engine),
      lifts_(dynamic_cast<const ModularEngine*>(&engine) != nullptr),
      options_(engine.options()),
      monitor_(std::make_shared<Monitor>(options_)),
      silent_(std::make_shared<Monitor>(EngineOptions{.stop = options_.stop})),
      own_(std::make_shared<Own>(options_.stop, nullptr)) {
    // Bases are made side by side, and the caller's callback must be called by one at a time.
    if (options_.progress) {
        options_.progress = [&own = *monitor_](const Progress& now) { own.report(now); };
    }
}

Computation Computation::with(EngineOptions options) const {
    Computation part = *this;
    part.options_ = std::move(options);
    return part;
}

Computation Computation::under(Meter& meter, unsigned threads) const {
    Computation part = *this;
    part.meter_ = &meter;
    part.options_.threads = threads;
    return part;
}

Computation Computation::aside(Meter& meter) const {
    Computation look = with({.stop = options_.stop}).under(meter, 1);
    look.monitor_ = silent_;
    look.own_ = std::make_shared<Own>(options_.stop, nullptr);
    return look;
}

Computation Computation::rival(Meter& meter, unsigned threads) const {
    Computation part = *this;
    part.own_ = std::make_shared<Own>(options_.stop, &meter);
    part.options_.threads = threads;
    return part;
}

Basis Computation::basis(const Ideal& ideal, Request request) {
    monitor().count("bases");
    if ((request.outer_meter = outer_meter()) != nullptr) {
        // Even the least basis has a cost that the engine does not count.
        const auto generators = static_cast<double>(ideal.generators().size());
        request.outer_meter->charge((150 + 5 * generators) * work_of::microsecond);
    }
    Basis found = compute_basis(*engine_, ideal, options_, request);
    lower_to(found.status());
    return found;
}

Basis Computation::basis(const Ideal& ideal, const Order& order) {
    return basis(ideal.in(ideal.ring().with_order(order)));
}

Basis Computation::convert(const Basis& basis, const Order& order) {
    Basis found = convert_basis(*engine_, basis, order, options_);
    lower_to(found.status());
    return found;
}

const Basis& Computation::trust(const Basis& basis) {
    lower_to(basis.status());
    return basis;
}

void Computation::lift(const std::function<void(Context&)>& task) {
    rely_on_luck();
    Monitor own(options_, outer_meter());
    Context context(own);
    task(context);
    monitor().add_counts(own, "primes_");
}

Basis Computation::known_basis(const Ring& ring, System reduced) const {
    return make_basis(ring, std::move(reduced), status(), {});
}

Basis Computation::answer(const Basis& basis) const {
    return Access::wrap(basis.ideal(), status(), basis.statistics());
}

void Computation::lower_to(Status status) {
    if (status == Status::checked) {
        own_->status = status;
    }
}

}  // namespace gbmod::detail
