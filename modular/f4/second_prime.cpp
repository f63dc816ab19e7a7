#include "modular/f4/second_prime.hpp"

#include "modular/matrix/repeat.hpp"
#include "modular/matrix/sketch.hpp"

namespace gbmod::detail {

SecondPrimeRun::SecondPrimeRun(const Image& input, Run& run)
    : input_(input),
      field_(input.prime, run.kernel),
      meter_(run.monitor),
      run_{run.monitor, meter_, run.kernel, Random(run.random.next()), run.threads} {}

void SecondPrimeRun::begin(const InputMap& map, std::size_t /*polynomials*/) {
    pool_ = map.load(coefficients_of(field_, input_));
}

void SecondPrimeRun::see(const std::shared_ptr<const Round>& round) {
    // A smaller matrix is followed in less time than it takes to hand it to another thread.
    constexpr std::size_t least_entries = 10'000;
    following_.wait();
    if (agrees_ && run_.threads != 1 && round->matrix.entries() > least_entries) {
        following_.start([this, round] { agrees_ = follow(*round); });
    } else {
        agrees_ = agrees_ && follow(*round);
    }
}

bool SecondPrimeRun::follow(const Round& round) {
    const auto& [matrix, reduced, pool_size] = round;
    const Step* const step = reduced.step.get();
    pool_.resize(pool_size);
    if (step != nullptr && !repeat(*step, field_, pool_.data(), run_)) {
        return false;
    }
    if (reduced.rows.size() == matrix.rows().size()) {
        return true;
    }
    std::vector<std::uint32_t> entries;
    std::vector<Matrix::Line> found;
    if (step != nullptr) {
        for (const std::uint32_t j : step->pattern.columns) {
            entries.push_back(reduced.pattern_columns[j]);
        }
        std::uint32_t start = 0;
        for (const std::uint32_t length : step->pattern.lengths) {
            found.push_back(
                {Matrix::none, step->first + start, std::span(entries).subspan(start, length)});
            start += length;
        }
    }
    return rows_vanish(matrix, found, field_, pool_.data(), run_);
}

void SecondPrimeRun::end(const Ending& ending) {
    following_.wait();
    if (agrees_) {
        result_ = ending.map.image(field_, pool_);
    }
}

}  // namespace gbmod::detail
