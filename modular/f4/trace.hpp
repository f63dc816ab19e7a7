// What F4 did at one prime, in a form that repeats it at another with no monomial work
// (after Traverso, "Gröbner trace algorithms").
#pragma once

#include "modular/f4/observer.hpp"

namespace gbmod::detail {

class TraceRecorder final : public F4Observer {
public:
    /// After the run. Empty if the trace would have passed a quarter of the machine's memory.
    [[nodiscard]] const Replay& replay() const { return replay_; }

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
    Replay replay_;
};

}  // namespace gbmod::detail
