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

}  // namespace

void TraceRecorder::begin(const InputMap& map, std::size_t polynomials) {
    input_ = map;
    made_by_.assign(polynomials, Matrix::none);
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
    Entry entry{reduced.step, {}};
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
}

// Only the steps that the result depends on are kept.
void TraceRecorder::end(const Ending& ending) {
    if (!fits_) {
        return;
    }
    std::vector<bool> needed(entries_.size());
    for (const std::uint32_t polynomial : ending.outputs) {
        GBMOD_ASSERT(made_by_[polynomial] < entries_.size());
        needed[made_by_[polynomial]] = true;
    }
    auto trace = std::make_shared<Trace>(Trace{std::move(input_), pool_size_, {}, ending.map});
    for (; !entries_.empty(); entries_.pop_back()) {
        if (needed[entries_.size() - 1]) {
            for (const std::uint32_t earlier : entries_.back().needs) {
                needed[earlier] = true;
            }
            trace->steps.push_back(entries_.back().step);
        }
    }
    std::ranges::reverse(trace->steps);
    trace_ = std::move(trace);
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
