// A computation without parameters, as a function of the values that the parameters are given.
#pragma once

#include "modular/interpolate/specialisation.hpp"

namespace gbmod::detail {

/// A whole computation on polynomials that need not be monic. `replay`, if not null, is set to
/// repeat it.
using PointMethod =
    std::function<std::optional<Image>(const Image& input, Run& run, Replay* replay)>;

/// What was learnt at one point.
struct PointTrace {
    std::shared_ptr<const Specialisation> input;
    PointMethod method;
    Replay replay{};
    std::shared_ptr<const Layout> layout{};
};

/// The residues of the result at a point, each called a column. Nothing at an unlucky point.
using Sample = std::optional<std::vector<std::uint64_t>>;

class Sampler {
public:
    /// The arguments must outlive it.
    Sampler(const PointTrace& trace, const Image& input, Run& run)
        : trace_(trace), input_(input), run_(run) {}

    Sample at(const ParameterValues& point) { return std::move(at(std::span(&point, 1))[0]); }
    /// On all the run's threads.
    std::vector<Sample> at(std::span<const ParameterValues> points);

    [[nodiscard]] Run& run() const { return run_; }
    [[nodiscard]] std::uint64_t prime() const { return input_.prime; }
    [[nodiscard]] std::size_t points() const { return points_; }
    /// On average.
    [[nodiscard]] double point_work() const { return work_ / static_cast<double>(points_ + 1); }

private:
    Sample sample(const ParameterValues& point, Run& run) const;

    const PointTrace& trace_;
    const Image& input_;
    Run& run_;
    std::size_t points_ = 0;
    double work_ = 0;
};

/// The points origin + t direction.
struct Line {
    ParameterValues origin;
    ParameterValues direction;

    static Line along(std::size_t parameter, ParameterValues origin);
    [[nodiscard]] ParameterValues at(std::uint64_t t, std::uint64_t prime) const;
};

}  // namespace gbmod::detail
