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

class TraceRecorder final : public F4Observer {
public:
    /// After the run. Null if the trace would have passed a quarter of the machine's memory.
    [[nodiscard]] const std::shared_ptr<const Trace>& trace() const { return trace_; }
    /// The same for images, and empty in that case.
    [[nodiscard]] Replay replay() const;

    [[nodiscard]] bool needs_independent_rows() const override { return fits_; }
    void begin(const InputMap& map, std::size_t polynomials) override;
    void see(const std::shared_ptr<const Round>& round) override;
    void end(const Ending& ending) override;

private:
    struct Entry {
        std::shared_ptr<const Step> step;
        /// The earlier steps whose results it reads.
        std::vector<std::uint32_t> needs;
    };

    InputMap input_;
    std::vector<Entry> entries_;
    /// For each polynomial, its step.
    std::vector<std::uint32_t> made_by_;
    std::size_t pool_size_ = 0;
    std::size_t bytes_ = 0;
    bool fits_ = true;
    std::shared_ptr<const Trace> trace_;
};

}  // namespace gbmod::detail
