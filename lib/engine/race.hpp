// Choosing between ways to one result by running them against each other.
//
// Work is counted, not timed, so that one seed always gives one route. A unit is about a cycle.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <vector>

#include "lib/engine/monitor.hpp"

namespace gbmod::detail {

/// Counts the work of one thread, and looks for cancellation as it does.
class Meter {
public:
    explicit Meter(const Monitor& monitor) : monitor_(monitor), outer_(monitor.outer_meter()) {}

    /// For a part of the work of `outer`. It calls `alarm` when the work passes `mark`, and that
    /// returns the next mark, or throws.
    Meter(Meter& outer, double mark, std::function<double(double)> alarm)
        : monitor_(outer.monitor_), outer_(&outer), mark_(mark), alarm_(std::move(alarm)) {}

    /// Call it before the work is done where its amount is known.
    void charge(double work) {
        if (outer_ != nullptr) {
            outer_->charge(work);
        } else {
            monitor_.poll();
        }
        if ((work_ += work) > mark_) {
            mark_ = alarm_(work_);
        }
    }
    void charge(std::size_t work) { charge(static_cast<double>(work)); }
    [[nodiscard]] double work() const { return work_; }

private:
    const Monitor& monitor_;
    Meter* outer_;
    double work_ = 0;
    double mark_ = std::numeric_limits<double>::infinity();
    std::function<double(double)> alarm_;
};

template <class Result>
using Racer = std::function<Result(Meter&)>;

/// Ends the work under a meter. Races nest, so each catches only the one that names it.
struct RaceOver {
    const void* race;
};

/// The result of `racer`, or nothing if it needs more than `budget` or passes a limit.
template <class Result>
std::optional<Result> attempt(Meter& outer, double budget, const Racer<Result>& racer) {
    Meter meter(outer, budget, [&](double /*work*/) -> double { throw RaceOver{&budget}; });
    try {
        return racer(meter);
    } catch (const RaceOver& over) {
        if (over.race != &budget) {
            throw;
        }
        return std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// The result of whichever finishes first. The favourite runs once, without interruption of its
/// state. The outsiders start afresh, each time with four times the budget, which is kept at about
/// `share` of the favourite's work; they get the first `head_start` units before it begins.
template <class Result>
Result race(Meter& outer, const Racer<Result>& favourite,
            const std::vector<Racer<Result>>& outsiders, double head_start, double share) {
    std::optional<Result> result;
    double budget = head_start;
    const auto challenge = [&](double work) {
        for (; budget <= std::max(head_start, work * share); budget *= 4) {
            for (const Racer<Result>& outsider : outsiders) {
                if ((result = attempt(outer, budget, outsider))) {
                    throw RaceOver{&result};
                }
            }
        }
        return budget / share;
    };
    try {
        Meter meter(outer, challenge(0), challenge);
        return favourite(meter);
    } catch (const RaceOver& over) {
        if (over.race != &result) {
            throw;
        }
        return std::move(result).value();
    } catch (const InputError&) {
        // A degree passed its limit, which need not happen on another route.
        return outsiders.at(0)(outer);
    }
}

}  // namespace gbmod::detail
