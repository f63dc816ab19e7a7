// A computation without parameters, as a function of the values that the parameters are given.
#pragma once

#include "modular/interpolate/specialisation.hpp"

namespace gbmod::detail {

/// A whole computation on polynomials that need not be monic. `replay`, if not null, is set to
/// repeat it.
using SampleMethod =
    std::function<std::optional<Image>(const Image& input, Run& run, Replay* replay)>;

/// What was learnt at one sample.
struct SampleTrace {
    std::shared_ptr<const Specialisation> input;
    SampleMethod method;
    Replay replay{};
    std::shared_ptr<const Layout> layout{};
};

/// The residues of the result at a sample, each called a column. Nothing at an unlucky sample.
using Reading = std::optional<std::vector<std::uint64_t>>;

class Sampler {
public:
    /// The arguments must outlive it.
    Sampler(const SampleTrace& trace, const Image& input, Run& run)
        : trace_(trace), input_(input), run_(run) {}

    Reading at(const ParameterValues& sample) { return std::move(at(std::span(&sample, 1))[0]); }
    /// On all the run's threads.
    std::vector<Reading> at(std::span<const ParameterValues> samples);

    [[nodiscard]] Run& run() const { return run_; }
    [[nodiscard]] std::uint64_t prime() const { return input_.prime; }
    [[nodiscard]] std::size_t samples() const { return samples_; }
    /// On average.
    [[nodiscard]] double sample_work() const { return work_ / static_cast<double>(samples_ + 1); }

private:
    Reading reading(const ParameterValues& sample, Run& run) const;

    const SampleTrace& trace_;
    const Image& input_;
    Run& run_;
    std::size_t samples_ = 0;
    double work_ = 0;
};

/// The samples origin + t direction.
struct Line {
    ParameterValues origin;
    ParameterValues direction;

    static Line along(std::size_t parameter, ParameterValues origin);
    [[nodiscard]] ParameterValues at(std::uint64_t t, std::uint64_t prime) const;
};

}  // namespace gbmod::detail
