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
    explicit Meter(const Monitor& monitor) : monitor_(monitor) {}

    /// Calls `alarm` when the work passes `mark`. It returns the next mark, or throws.
    Meter(const Monitor& monitor, double mark, std::function<double(double)> alarm)
        : monitor_(monitor), mark_(mark), alarm_(std::move(alarm)) {}

    /// Call it before the work is done where its amount is known.
    void charge(double work) {
        monitor_.poll();
        if (Meter* const sponsor = monitor_.request().sponsor) {
            sponsor->charge(work);
        }
        if ((work_ += work) > mark_) {
            mark_ = alarm_(work_);
        }
    }
    void charge(std::size_t work) { charge(static_cast<double>(work)); }
    [[nodiscard]] double work() const { return work_; }

private:
    const Monitor& monitor_;
    double work_ = 0;
    double mark_ = std::numeric_limits<double>::infinity();
    std::function<double(double)> alarm_;
};

template <class Result>
using Racer = std::function<Result(Meter&)>;

/// The result of `racer`, or nothing if it needs more than `budget` or passes a limit.
template <class Result>
std::optional<Result> attempt(const Monitor& monitor, double budget, const Racer<Result>& racer) {
    struct Exhausted {};
    Meter meter(monitor, budget, [](double /*work*/) -> double { throw Exhausted(); });
    try {
        return racer(meter);
    } catch (const Exhausted&) {
        return std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// The result of whichever finishes first. The favourite runs once, without interruption of its
/// state. The outsiders start afresh, each time with four times the budget, which is kept at about
/// `share` of the favourite's work; they get the first `head_start` units before it begins.
template <class Result>
Result race(const Monitor& monitor, const Racer<Result>& favourite,
            const std::vector<Racer<Result>>& outsiders, double head_start, double share) {
    struct Overtaken {};
    std::optional<Result> result;
    double budget = head_start;
    const auto challenge = [&](double work) {
        for (; budget <= std::max(head_start, work * share); budget *= 4) {
            for (const Racer<Result>& outsider : outsiders) {
                if ((result = attempt(monitor, budget, outsider))) {
                    throw Overtaken();
                }
            }
        }
        return budget / share;
    };
    try {
        Meter meter(monitor, challenge(0), challenge);
        return favourite(meter);
    } catch (const Overtaken&) {
        return std::move(result).value();
    } catch (const InputError&) {
        // A degree passed its limit, which need not happen on another route.
        Meter meter(monitor);
        return outsiders.at(0)(meter);
    }
}

}  // namespace gbmod::detail
