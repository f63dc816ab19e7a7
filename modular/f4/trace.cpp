#include "modular/f4/trace.hpp"

#include <unistd.h>

#include "lib/support/invariant.hpp"
#include "modular/field/fields.hpp"

namespace gbmod::detail {
namespace {

std::size_t trace_allowance() {
    static const auto bytes =
        static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES) / 4 * sysconf(_SC_PAGESIZE));
    return bytes;
}

Effort effort_of(const Matrix& matrix, const Step& step) {
    // To find an entry's column, and to sketch and schedule it.
    constexpr double learning_per_entry = 50;
    // In lanes, an entry costs about as much as this many rows more.
    constexpr double idle_rows = 12;
    const auto rows = static_cast<double>(step.pattern.lengths.size());
    const auto entries = static_cast<double>(step.bytes()) / 2;
    const double echelon =
        step.reduces_tails ? 0 : rows * static_cast<double>(step.pattern.columns.size());
    const double replay = std::holds_alternative<Schedule>(step.schedule)
                              ? ((rows + idle_rows) * entries + echelon) / products_per_cycle
                              : SparseSchedule::entry_work * entries;
    return {learning_per_entry * static_cast<double>(matrix.entries()) + replay, replay};
}

}  // namespace

void TraceRecorder::begin(const InputMap& map, std::size_t polynomials) {
    input_ = map;
    made_by_.assign(polynomials, Matrix::none);
    found_after_.assign(polynomials, 0);
}

void TraceRecorder::see(const std::shared_ptr<const Round>& round) {
    const auto& [matrix, reduced, pool_size] = *round;
    pool_size_ = pool_size;
    if (!reduced.step || !fits_) {
        return;
    }
    bytes_ += reduced.step->bytes();
    if (!(fits_ = bytes_ <= trace_allowance())) {
        entries_.clear();
        return;
    }
    std::vector<bool> needed(entries_.size());
    Entry entry{reduced.step, {}, effort_of(matrix, *reduced.step)};
    const auto need = [&](std::uint32_t polynomial) {
        if (const std::uint32_t step = made_by_[polynomial];
            step != Matrix::none && !needed[step]) {
            needed[step] = true;
            entry.needs.push_back(step);
        }
    };
    for (const std::uint32_t row : reduced.rows) {
        need(round->matrix.rows()[row].polynomial);
    }
    for (const std::uint32_t column : reduced.pivot_columns) {
        need(matrix.reducer(column)->polynomial);
    }
    made_by_.insert(made_by_.end(), reduced.step->pattern.lengths.size(),
                    static_cast<std::uint32_t>(entries_.size()));
    entries_.push_back(std::move(entry));
    for (std::size_t i = 0; i < reduced.step->pattern.lengths.size(); ++i) {
        found_after_.push_back(reduced.step->reduces_tails
                                   ? found_after_[matrix.rows()[i].polynomial]
                                   : static_cast<std::uint32_t>(entries_.size()));
    }
}

std::vector<bool> TraceRecorder::needed_steps(const Ending& ending) const {
    std::vector<bool> needed(entries_.size());
    for (const std::uint32_t polynomial : ending.outputs) {
        if (made_by_[polynomial] != Matrix::none) {
            needed[made_by_[polynomial]] = true;
        }
    }
    for (std::size_t k = entries_.size(); k-- > 0;) {
        for (const std::uint32_t earlier : entries_[k].needs) {
            needed[earlier] = needed[earlier] || needed[k];
        }
    }
    return needed;
}

void TraceRecorder::end(const Ending& ending) {
    if (!fits_) {
        return;
    }
    const std::vector<bool> needed = needed_steps(ending);
    auto trace = std::make_shared<Trace>(Trace{std::move(input_), pool_size_, {}, ending.map});
    std::vector<Effort> from_step(entries_.size() + 1);
    for (std::size_t k = entries_.size(); k-- > 0;) {
        from_step[k] = from_step[k + 1];
        from_step[k].learning += entries_[k].effort.learning;
        if (needed[k]) {
            from_step[k].replay += entries_[k].effort.replay;
            trace->steps.push_back(entries_[k].step);
        }
    }
    std::ranges::reverse(trace->steps);
    trace_ = std::move(trace);
    entries_.clear();
    efforts_left_.assign(1, from_step[0]);
    const std::vector<std::uint32_t>& outputs = ending.outputs;
    for (std::uint32_t i = 0, steps = 0; i < outputs.size(); ++i) {
        steps = std::max(steps, found_after_[outputs[i]]);
        // A step that also found the next lead is still to be made.
        const bool is_split =
            steps > 0 && i + 1 < outputs.size() && found_after_[outputs[i + 1]] == steps;
        efforts_left_.push_back(from_step[steps - (is_split ? 1 : 0)]);
    }
}

Replay TraceRecorder::replay() const {
    if (!trace_) {
        return nullptr;
    }
    return [trace = trace_](const Image& input, Run& run) {
        GBMOD_ASSERT(input.residues.size() == trace->input.places.size());
        return with_field(input.prime, run.kernel, [&](const auto& field) {
            const auto pool = trace->replay(field, coefficients_of(field, input), run);
            return pool ? std::optional(trace->output.image(field, *pool)) : std::nullopt;
        });
    };
}

}  // namespace gbmod::detail
