#include "modular/f4/shadow.hpp"

#include "modular/f4/sketch.hpp"

namespace gbmod::detail {

Shadow::Shadow(const Image& input, const Trace& trace, Run& run)
    : field_(input.prime, run.kernel),
      pool_(trace.load(field_, input)),
      meter_(run.monitor),
      run_{run.monitor, meter_, run.kernel, Random(run.random.next()), run.threads} {}

void Shadow::follow(const Matrix& matrix, const Step* step, std::span<const std::uint32_t> columns,
                    std::size_t pool_size) {
    pool_.resize(pool_size);
    agrees_ = agrees_ && (step == nullptr || repeat(*step, field_, pool_.data(), run_));
    if (!agrees_ || (step != nullptr && step->schedule.rows() == matrix.rows().size())) {
        return;
    }
    std::vector<std::uint32_t> entries;
    std::vector<Matrix::Line> found;
    if (step != nullptr) {
        for (const std::uint32_t j : step->pattern.columns) {
            entries.push_back(columns[step->schedule.pivots() + j]);
        }
        std::uint32_t start = 0;
        for (const std::uint32_t length : step->pattern.lengths) {
            found.push_back(
                {Matrix::none, step->first + start, std::span(entries).subspan(start, length)});
            start += length;
        }
    }
    agrees_ = rows_vanish(matrix, found, field_, pool_.data(), run_);
}

std::optional<Image> Shadow::result(const Trace& trace) const {
    return agrees_ ? std::optional(trace.result(field_, pool_)) : std::nullopt;
}

}  // namespace gbmod::detail
