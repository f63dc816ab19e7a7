// Choosing between ways to one result by running them against each other.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <list>
#include <optional>
#include <utility>
#include <vector>

#include "lib/engine/monitor.hpp"
#include "lib/engine/work.hpp"
#include "lib/support/coroutine.hpp"

namespace gbmod::detail {

/// Counts the work of one thread, and looks for cancellation as it does.
class Meter {
public:
    explicit Meter(const Monitor& monitor) : monitor_(monitor) {}

    /// For a part of the work of `outer`. It calls `alarm` when the work passes `mark`, and that
    /// returns the next mark, or throws.
    Meter(Meter& outer, double mark, std::function<double(double)> alarm)
        : monitor_(outer.monitor_), outer_(&outer), mark_(mark), alarm_(std::move(alarm)) {}

    /// Call it before the work is done where its amount is known.
    void charge(double work) {
        if (Meter* const outer = outer_ != nullptr ? outer_ : monitor_.outer_meter()) {
            outer->charge(work);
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
    Meter* outer_ = nullptr;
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

/// Thrown by a racer that finds on the way that the task does not suit it.
struct Unsuited {};

/// The result of `racer`, or nothing if it needs more than `budget`, passes a limit or is unsuited.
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
    } catch (const Unsuited&) {
        return std::nullopt;
    }
}

template <class Result>
struct Outsider {
    Racer<Result> racer;
    /// The part of the favourite's work that it gets.
    double share;
};

/// An outsider on its way.
template <class Result>
class Runner {
public:
    Runner(Meter& outer, const Outsider<Result>& outsider)
        : share_(outsider.share),
          meter_(outer, 0, [this](double work) { return wait(work); }),
          body_([&] {
              try {
                  result_ = outsider.racer(meter_);
              } catch (const InputError&) {
                  result_.reset();
              } catch (const Unsuited&) {
                  result_.reset();
              }
              share_ = 0;
          }) {}

    /// Gives it its share of that much work, and returns its result if it has one then.
    std::optional<Result> keep_up_with(double work) {
        if ((budget_ = share_ * work) > meter_.work()) {
            body_.resume();
        }
        return std::exchange(result_, std::nullopt);
    }

private:
    double wait(double work) {
        if (work > budget_) {
            body_.pause();
        }
        return budget_;
    }

    double share_;
    double budget_ = 0;
    Meter meter_;
    std::optional<Result> result_;
    Coroutine body_;
};

/// The result of whichever finishes first. Each outsider first gets `head_start` units, which
/// settles small tasks without a second stack. Then all take turns, and no work is repeated.
template <class Result>
Result race(Meter& outer, const Racer<Result>& favourite,
            const std::vector<Outsider<Result>>& outsiders, double head_start) {
    std::optional<Result> result;
    for (const Outsider<Result>& outsider : outsiders) {
        if ((result = attempt(outer, head_start, outsider.racer))) {
            return std::move(*result);
        }
    }
    std::list<Runner<Result>> runners;
    for (const Outsider<Result>& outsider : outsiders) {
        runners.emplace_back(outer, outsider);
    }
    const auto challenge = [&](double work) {
        for (Runner<Result>& runner : runners) {
            if ((result = runner.keep_up_with(work))) {
                throw RaceOver{&result};
            }
        }
        return work + work / 8;
    };
    try {
        Meter meter(outer, 8 * head_start, challenge);
        return favourite(meter);
    } catch (const RaceOver& over) {
        if (over.race != &result) {
            throw;
        }
        return std::move(result).value();
    } catch (const InputError&) {
        // A degree passed its limit, which need not happen on another route.
        runners.clear();
        return outsiders.at(0).racer(outer);
    }
}

}  // namespace gbmod::detail
