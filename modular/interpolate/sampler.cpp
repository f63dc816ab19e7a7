#include "modular/interpolate/sampler.hpp"

#include "modular/field/dense.hpp"

namespace gbmod::detail {

Reading Sampler::reading(const ParameterValues& sample, Run& run) const {
    // Leading terms alone are the same at every lucky sample.
    if (std::ranges::all_of(*trace_.layout, [](const MonomialList& f) { return f.size() == 1; })) {
        return std::vector<std::uint64_t>(trace_.layout->size(), 1);
    }
    run.meter.charge(2000 + trace_.input->work());
    const std::optional<Image> plain = trace_.input->at(input_, sample);
    if (!plain) {
        return std::nullopt;
    }
    std::optional<Image> result = trace_.replay ? trace_.replay(*plain, run) : std::nullopt;
    // Most samples at which a pivot vanishes are not special for the result.
    if (!result &&
        (!(result = trace_.method(*plain, run, nullptr)) || *result->layout != *trace_.layout)) {
        return std::nullopt;
    }
    return std::move(result->residues);
}

std::vector<Reading> Sampler::at(std::span<const ParameterValues> samples) {
    std::vector<Reading> readings(samples.size());
    const double before = run_.meter.work();
    if (run_.threads == 1 || samples.size() == 1) {
        std::ranges::transform(samples, readings.begin(), [&](const ParameterValues& sample) {
            return reading(sample, run_);
        });
    } else {
        const Monitor unmetered({.stop = run_.monitor.options().stop});
        const std::uint64_t seed = run_.random.next();
        run_.for_each(samples.size(), static_cast<std::size_t>(sample_work()), [&](std::size_t i) {
            Meter meter(unmetered);
            Run own{run_.monitor, meter, run_.kernel, Random(Random(seed + i).next())};
            readings[i] = reading(samples[i], own);
            return static_cast<std::size_t>(meter.work());
        });
    }
    samples_ += samples.size();
    work_ += run_.meter.work() - before;
    return readings;
}

Line Line::along(std::size_t parameter, ParameterValues origin) {
    ParameterValues direction(origin.size());
    direction[parameter] = 1;
    return {std::move(origin), std::move(direction)};
}

ParameterValues Line::at(std::uint64_t t, std::uint64_t prime) const {
    const nmod_t modulus = modulus_of(prime);
    ParameterValues sample = origin;
    for (std::size_t v = 0; v < sample.size(); ++v) {
        sample[v] = nmod_add(sample[v], nmod_mul(direction[v], t, modulus), modulus);
    }
    return sample;
}

}  // namespace gbmod::detail
