#include "modular/interpolate/sampler.hpp"

#include "modular/field/dense.hpp"

namespace gbmod::detail {

Sample Sampler::sample(const ParameterValues& point, Run& run) const {
    // Leading terms alone are the same at every lucky point.
    if (std::ranges::all_of(*trace_.layout, [](const MonomialList& f) { return f.size() == 1; })) {
        return std::vector<std::uint64_t>(trace_.layout->size(), 1);
    }
    run.meter.charge(2000 + trace_.input->work());
    const std::optional<Image> plain = trace_.input->at(input_, point);
    if (!plain) {
        return std::nullopt;
    }
    std::optional<Image> result = trace_.replay ? trace_.replay(*plain, run) : std::nullopt;
    // Most points at which a pivot vanishes are not special for the result.
    if (!result &&
        (!(result = trace_.method(*plain, run, nullptr)) || *result->layout != *trace_.layout)) {
        return std::nullopt;
    }
    return std::move(result->residues);
}

std::vector<Sample> Sampler::at(std::span<const ParameterValues> points) {
    std::vector<Sample> samples(points.size());
    const double before = run_.meter.work();
    if (run_.threads == 1 || points.size() == 1) {
        std::ranges::transform(points, samples.begin(),
                               [&](const ParameterValues& point) { return sample(point, run_); });
    } else {
        const Monitor unmetered({.stop = run_.monitor.options().stop});
        const std::uint64_t seed = run_.random.next();
        run_.for_each(points.size(), static_cast<std::size_t>(point_work()), [&](std::size_t i) {
            Meter meter(unmetered);
            Run own{run_.monitor, meter, run_.kernel, Random(Random(seed + i).next())};
            samples[i] = sample(points[i], own);
            return static_cast<std::size_t>(meter.work());
        });
    }
    points_ += points.size();
    work_ += run_.meter.work() - before;
    return samples;
}

Line Line::along(std::size_t parameter, ParameterValues origin) {
    ParameterValues direction(origin.size());
    direction[parameter] = 1;
    return {std::move(origin), std::move(direction)};
}

ParameterValues Line::at(std::uint64_t t, std::uint64_t prime) const {
    const nmod_t modulus = modulus_of(prime);
    ParameterValues point = origin;
    for (std::size_t v = 0; v < point.size(); ++v) {
        point[v] = nmod_add(point[v], nmod_mul(direction[v], t, modulus), modulus);
    }
    return point;
}

}  // namespace gbmod::detail
