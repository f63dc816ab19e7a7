// What one question is answered with: an engine, its options, a meter and a source of luck.
//
// Every basis and every lifting goes through here, and lowers the status if it is only checked. So
// no step of a question handles a status: the answer takes the computation's when it is done.
#pragma once

#include <gbmod/operations.hpp>

#include "lib/engine/race.hpp"
#include "lib/engine/request.hpp"
#include "lib/polynomial/integer_polynomial.hpp"
#include "lib/support/random.hpp"

namespace gbmod::detail {

class Context;

/// Threads can share it. The engine must outlive it.
class Computation {
public:
    explicit Computation(const Engine& engine);

    // Parts of the same computation. They share its status and its statistics.

    [[nodiscard]] Computation with(EngineOptions options) const;
    /// For a racer, whose meter is charged with the bases.
    [[nodiscard]] Computation under(Meter& meter, unsigned threads) const;
    /// For a look that only guides a choice, on one thread. The answer does not rest on it.
    [[nodiscard]] Computation aside(Meter& meter) const;

    /// For a racer that is a whole question. Its meter is charged with all the calling thread's
    /// work, and its status counts only if it is adopted.
    [[nodiscard]] Computation rival(Meter& meter, unsigned threads) const;
    void adopt(const Computation& rival) { lower_to(rival.status()); }

    [[nodiscard]] const EngineOptions& options() const { return options_; }
    [[nodiscard]] Monitor& monitor() const { return *monitor_; }
    /// For runs whose progress and statistics are of no interest.
    [[nodiscard]] Monitor& silent_monitor() const { return *silent_; }
    /// A new one, for work that no race within the question counts.
    [[nodiscard]] Meter meter() const { return Meter(own_->link); }
    /// For choices that the answer does not depend on.
    [[nodiscard]] Random random() const { return Random(monitor_->draw_seed()); }

    /// Whether the engine is the modular one, so that more than bases can be lifted.
    [[nodiscard]] bool lifts() const { return lifts_; }
    /// Whether all that it gives must be proved.
    [[nodiscard]] bool proves() const { return options_.prove || !lifts_; }

    Basis basis(const Ideal& ideal, Request request = {});
    Basis basis(const Ideal& ideal, const Order& order);
    Basis convert(const Basis& basis, const Order& order);
    /// For one that the caller gave.
    const Basis& trust(const Basis& basis);
    /// Runs one of lifting/results.
    void lift(const std::function<void(Context&)>& task);
    /// For a step that rests on a random choice unless the computation proves.
    void rely_on_luck() { lower_to(proves() ? Status::proved : Status::checked); }

    /// The weakest so far.
    [[nodiscard]] Status status() const { return own_->status; }
    /// These three give that status to what has been found. `reduced` is as for make_basis.
    [[nodiscard]] Basis known_basis(const Ring& ring, System reduced) const;
    [[nodiscard]] Basis answer(const Basis& basis) const;
    template <class Value>
    [[nodiscard]] Result<Value> result(Value value) const {
        return {std::move(value), status()};
    }

private:
    /// What a rival has apart.
    struct Own {
        Own(const std::stop_token& stop, Meter* race) : link({.stop = stop}, race) {}

        /// To the meter of its race, if it has one.
        Monitor link;
        std::atomic<Status> status = Status::proved;
    };

    /// The one to charge from this thread, or null.
    [[nodiscard]] Meter* outer_meter() const {
        return meter_ != nullptr ? meter_ : own_->link.outer_meter();
    }
    void lower_to(Status status);

    const Engine* engine_;
    bool lifts_;
    EngineOptions options_;
    Meter* meter_ = nullptr;
    std::shared_ptr<Monitor> monitor_;
    std::shared_ptr<Monitor> silent_;
    std::shared_ptr<Own> own_;
};

}  // namespace gbmod::detail
