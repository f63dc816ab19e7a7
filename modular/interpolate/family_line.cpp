#include "modular/interpolate/family_line.hpp"

#include "modular/field/echelon.hpp"
#include "modular/field/fields.hpp"

// With the nodes 0, 1, 2, ..., Newton's form is a convolution in both directions:
//   f(u) / u! = sum of g_e / (u - e)!,        g_e = sum of (-1)^(e - u) / (e - u)! f(u) / u!.

namespace gbmod::detail {

bool LineReadings::reach(std::size_t u) {
    std::vector<ParameterValues> samples;
    while (size() + samples.size() < u) {
        samples.push_back(line_.at(size() + samples.size() + 1, sampler_.prime()));
    }
    if (!samples.empty()) {
        std::ranges::move(sampler_.at(samples), std::back_inserter(readings_));
    }
    return std::ranges::all_of(std::span(readings_).first(u), &Reading::has_value);
}

template <class Field>
FamilyLine<Field>::FamilyLine(const Field& field, Sampler& sampler, std::size_t degree)
    : field_(field), sampler_(sampler), last_(2 * degree), inverses_(last_ + 1) {
    Element factorial = field.one();
    for (std::size_t k = 1; k <= last_; ++k) {
        factorial = field.multiply(factorial, field.element(k));
    }
    inverses_[last_] = field.inverse(factorial);
    for (std::size_t k = last_; k > 0; --k) {
        inverses_[k - 1] = field.multiply(inverses_[k], field.element(k));
    }
    for (std::size_t k = 0; k <= last_; ++k) {
        alternating_.push_back(k % 2 == 0 ? inverses_[k] : field.negative(inverses_[k]));
        countdown_.push_back(static_cast<std::uint32_t>(last_ - k));
    }
    backwards_.assign(inverses_.rbegin(), inverses_.rend());
    backwards_.resize(2 * last_ + 32);
}

template <class Field>
typename Field::Element FamilyLine<Field>::scale_at(std::size_t u) const {
    return field_.convolve(denominator_.data(), &inverses_[u], u + 1);
}

template <class Field>
bool FamilyLine<Field>::solve(Bundles& bundles, LineReadings& readings) {
    std::uint32_t samples = 0;
    for (const BundleValues<Field>& bundle : std::span(bundles).subspan(1)) {
        samples = std::max(samples, bundle.unknowns());
    }
    // The equations take cubic work, and a fit takes twice the samples.
    const double unknowns = bundles[0].unknowns();
    if (unknowns * unknowns > 2 * sampler_.sample_work() + 5 * work_of::microsecond ||
        !readings.reach(samples) || !find_denominator(bundles, readings)) {
        return solve_by_fit(bundles, readings.line());
    }
    while (denominator_.size() <= samples) {
        denominator_.push_back(
            bundles[0].known(static_cast<std::uint32_t>(denominator_.size()))[0]);
    }
    std::vector<Element> scales(samples + 1);
    for (std::size_t u = 1; u <= samples; ++u) {
        scales[u] = scale_at(u);
    }
    for (BundleValues<Field>& bundle : std::span(bundles).subspan(1)) {
        record(bundle, readings, scales);
    }
    return true;
}

template <class Field>
bool FamilyLine<Field>::find_denominator(Bundles& bundles, LineReadings& readings) {
    Run& run = sampler_.run();
    const std::uint32_t unknowns = bundles[0].unknowns();
    denominator_.assign(unknowns + 1, 0);
    denominator_[0] = bundles[0].known(0)[0];
    // The constant term of an equation is in its last column.
    Echelon<Field> equations(field_, unknowns + 1);
    std::vector<Element> known_scales{0};
    std::vector<std::vector<Element>> origins(bundles.size());
    for (std::uint32_t e = 1; equations.rank() < unknowns; ++e) {
        if (e > last_) {
            return false;
        }
        if (e > unknowns) {
            denominator_.push_back(bundles[0].known(e)[0]);
        }
        known_scales.push_back(scale_at(e));
        // The columns whose g_e is known, each as a bundle and a place in it.
        std::vector<std::pair<std::size_t, std::size_t>> columns;
        for (std::size_t b = 1; b < bundles.size(); ++b) {
            for (std::size_t j = 0; bundles[b].unknowns() < e && j < bundles[b].columns().size();
                 ++j) {
                columns.emplace_back(b, j);
            }
        }
        if (!columns.empty() && !readings.reach(e)) {
            return false;
        }
        std::vector<std::vector<Element>> values(bundles.size());
        std::vector<Element> weights(e);
        const auto add_equation = [&](std::size_t b, std::size_t j, Element* row) {
            run.meter.charge(std::size_t{e} * (16 + unknowns / 4));
            if (origins[b].empty()) {
                origins[b] = bundles[b].known(0);
            }
            if (values[b].empty()) {
                values[b] = bundles[b].known(e);
            }
            for (std::size_t u = 1; u <= e; ++u) {
                weights[u - 1] = field_.multiply(
                    alternating_[e - u], field_.element(readings[u][bundles[b].columns()[j]]));
            }
            // The kernel negates the sum, and then D's coefficients appear in the last column.
            field_.subtract({row, &backwards_[1], 1, &countdown_[1], weights.data(), e,
                             equations.matrix().padded()});
            std::fill(row + unknowns, row + equations.matrix().padded(), 0);
            std::ranges::reverse(weights);
            row[unknowns] =
                field_.add(field_.add(field_.convolve(weights.data(), &known_scales[e], e),
                                      field_.multiply(alternating_[e], origins[b][j])),
                           field_.negative(values[b][j]));
        };
        // In random batches, until one brings nothing new.
        for (bool gains = true; gains && !columns.empty() && equations.rank() < unknowns;) {
            const std::size_t rank = equations.rank();
            const std::size_t wanted = std::min(unknowns, e) - std::min<std::size_t>(rank, e);
            const std::size_t count = std::min(columns.size(), wanted + 1);
            equations.matrix().resize(rank + count);
            for (std::size_t k = 0; k < count; ++k, columns.pop_back()) {
                std::swap(columns[run.random.below(columns.size())], columns.back());
                add_equation(columns.back().first, columns.back().second,
                             equations.matrix()[rank + k]);
            }
            equations.absorb(run);
            gains = equations.rank() > rank;
        }
    }
    for (std::size_t i = 0; i < equations.rank(); ++i) {
        const std::uint32_t e = equations.pivots()[i] + 1;
        if (e > unknowns) {
            return false;
        }
        denominator_[e] = equations.matrix()[i][unknowns];
    }
    for (std::uint32_t e = 1; e <= unknowns; ++e) {
        *bundles[0].unknown(e) = denominator_[e];
    }
    return true;
}

template <class Field>
bool FamilyLine<Field>::solve_by_fit(Bundles& bundles, const Line& line) {
    Family family;
    std::uint32_t samples = 0;
    for (const BundleValues<Field>& bundle : bundles) {
        family.insert(family.end(), bundle.columns().begin(), bundle.columns().end());
        samples = std::max(samples, bundle.unknowns());
    }
    const auto fit = LineFit<Field>::of(field_, sampler_, line, std::span(&family, 1));
    if (!fit) {
        return false;
    }
    const Element origin = bundles[0].known(0)[0];
    LineReadings values(sampler_, line);
    std::vector<Element> scales{0};
    for (std::size_t u = 1; u <= samples; ++u) {
        values.push_back(fit->residues_at(u));
        sampler_.run().meter.charge(samples * (15 + values[u].size() / 4));
        scales.push_back(field_.multiply(origin, inverses_[u]));
    }
    for (BundleValues<Field>& bundle : bundles) {
        record(bundle, values, scales);
    }
    return true;
}

template <class Field>
void FamilyLine<Field>::record(BundleValues<Field>& bundle, const LineReadings& readings,
                               const std::vector<Element>& scales) {
    const std::uint32_t unknowns = bundle.unknowns();
    if (unknowns == 0) {
        return;
    }
    const std::size_t width = bundle.width();
    sampler_.run().meter.charge(unknowns * width * (12 + unknowns / 8));
    // Negated, as the kernel subtracts.
    AlignedVector<Element> rows((unknowns + 1) * width);
    std::ranges::transform(bundle.known(0), rows.begin(),
                           [&](Element c) { return field_.negative(c); });
    for (std::uint32_t u = 1; u <= unknowns; ++u) {
        const Element scale = field_.negative(scales[u]);
        std::ranges::transform(bundle.columns(), &rows[u * width], [&](std::uint32_t j) {
            return field_.multiply(scale, field_.element(readings[u][j]));
        });
        field_.subtract({bundle.unknown(u), rows.data(), width, &countdown_[last_ - u],
                         alternating_.data(), u + 1, width});
    }
}

#define GBMOD_INSTANTIATE(Field) template class FamilyLine<Field>;
GBMOD_FIELDS(GBMOD_INSTANTIATE)
#undef GBMOD_INSTANTIATE

}  // namespace gbmod::detail
