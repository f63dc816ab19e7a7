// What F4 did at one prime, in a form that repeats it at another with no monomial work
// (after Traverso, "Gröbner trace algorithms").
#pragma once

#include "modular/f4/observer.hpp"
#include "modular/matrix/repeat.hpp"

namespace gbmod::detail {

/// It holds no coefficient, so it can be replayed in another field than it was learnt in.
struct Trace {
    InputMap input;
    std::size_t pool_size;
    std::vector<std::shared_ptr<const Step>> steps;
    OutputMap output;

    /// The pool, from which `output` takes the result; or nothing where the input behaves unlike
    /// the one that was learnt from. `coefficient` is as for InputMap::load.
    template <AnyField Field, class Coefficient>
    std::optional<std::vector<typename Field::Element>> replay(const Field& field,
                                                               Coefficient coefficient,
                                                               Run& run) const {
        // What even the smallest step costs.
        constexpr double step_overhead = 4000;
        auto pool = input.load(coefficient, pool_size);
        for (const std::shared_ptr<const Step>& step : steps) {
            run.meter.charge(step_overhead);
            if (!repeat(*step, field, pool.data(), run)) {
                return std::nullopt;
            }
        }
        return pool;
    }
};

/// A rough estimate of the work of some steps: to learn them, and to replay them.
struct Effort {
    double learning = 0;
    double replay = 0;
};

class TraceRecorder final : public F4Observer {
public:
    /// After the run. Null if the trace would have passed a quarter of the machine's memory.
    [[nodiscard]] const std::shared_ptr<const Trace>& trace() const { return trace_; }
    /// The same for images, and empty in that case.
    [[nodiscard]] Replay replay() const;
    /// For each count from 0 on, that of the steps which came after so many of the first leads of
    /// the result had been found. Empty without a trace.
    [[nodiscard]] const std::vector<Effort>& efforts_left() const { return efforts_left_; }

    [[nodiscard]] bool needs_independent_rows() const override { return fits_; }
    void begin(const InputMap& map, std::size_t polynomials) override;
    void see(const std::shared_ptr<const Round>& round) override;
    void end(const Ending& ending) override;

private:
    struct Entry {
        std::shared_ptr<const Step> step;
        /// The earlier steps whose results it reads.
        std::vector<std::uint32_t> needs;
        Effort effort;
    };

    /// For each step, whether the result depends on it.
    [[nodiscard]] std::vector<bool> needed_steps(const Ending& ending) const;

    InputMap input_;
    std::vector<Entry> entries_;
    /// For each polynomial, its step.
    std::vector<std::uint32_t> made_by_;
    /// And how many steps had been made when its lead was found.
    std::vector<std::uint32_t> found_after_;
    std::size_t pool_size_ = 0;
    std::size_t bytes_ = 0;
    bool fits_ = true;
    std::shared_ptr<const Trace> trace_;
    std::vector<Effort> efforts_left_;
};

}  // namespace gbmod::detail
