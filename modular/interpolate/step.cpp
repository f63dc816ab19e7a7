#include "modular/interpolate/step.hpp"

#include <deque>

#include "modular/field/fields.hpp"
#include "modular/interpolate/family_line.hpp"

namespace gbmod::detail {
namespace {

template <class Field>
class StepRun {
public:
    using Element = typename Field::Element;

    StepRun(const Field& field, const StepShape& step_shape, const ParameterValues& base,
            Sampler& sampler)
        : field_(field),
          step_shape_(step_shape),
          sampler_(sampler),
          run_(sampler.run()),
          origin_(base),
          ratios_(base.size(), 1) {
        for (const std::vector<Bundle>& family : step_shape.bundles()) {
            for (const Bundle& bundle : family) {
                std::vector<std::uint32_t>& most = &bundle == family.data() ? below_ : above_;
                for (std::size_t s = 0; s < bundle.heights.size() && bundle.heights[s] > 0; ++s) {
                    above_.resize(std::max(above_.size(), s + 1));
                    below_.resize(above_.size());
                    most[s] = std::max(most[s], bundle.heights[s]);
                }
            }
        }
    }

    bool extend(ColumnTerms& terms) {
        const std::size_t degree = above_.empty() ? 0 : std::max(above_[0], below_[0]);
        const std::optional<MonomialValues<Element>> values = draw_lines();
        if (!values || 2 * degree >= field_.prime()) {
            return false;
        }
        std::vector<std::uint32_t> places(step_shape_.monomials().size());
        std::vector<typename FamilyLine<Field>::Bundles> families;
        for (const std::vector<Bundle>& family : step_shape_.bundles()) {
            auto& bundles = families.emplace_back();
            for (const Bundle& bundle : family) {
                bundles.emplace_back(field_, bundle, terms, *values, places, run_.meter);
            }
        }
        FamilyLine<Field> solver(field_, sampler_, degree);
        for (std::size_t s = 0; s < above_.size(); ++s, waiting_.pop_front()) {
            if (waiting_.empty()) {
                sample_lines(s);
            }
            for (auto& bundles : families) {
                if (std::ranges::none_of(bundles, &BundleValues<Field>::unknowns)) {
                    continue;
                }
                if (!solver.solve(bundles, waiting_.front())) {
                    return false;
                }
                std::ranges::for_each(bundles, &BundleValues<Field>::next_line);
            }
        }
        const Element base = field_.element(origin_[step_shape_.parameter()]);
        for (auto& bundles : families) {
            for (BundleValues<Field>& bundle : bundles) {
                bundle.write(step_shape_, base, terms);
            }
        }
        return true;
    }

private:
    [[nodiscard]] std::vector<Element> values_at(const ParameterValues& sample) const {
        const MonomialList& monomials = step_shape_.monomials();
        run_.meter.charge(10 * monomials.size() * sample.size());
        std::vector<Element> values(monomials.size(), field_.one());
        for (std::size_t v = 0; v < sample.size(); ++v) {
            std::vector<Element> powers{field_.one()};
            for (std::size_t m = 0; m < monomials.size(); ++m) {
                while (powers.size() <= monomials[m][v]) {
                    powers.push_back(field_.multiply(powers.back(), field_.element(sample[v])));
                }
                values[m] = field_.multiply(values[m], powers[monomials[m][v]]);
            }
        }
        return values;
    }

    [[nodiscard]] bool tell_apart(const std::vector<Element>& ratios) const {
        const auto differ = [&](const Bundle& bundle) {
            std::vector<Element> own;
            for (std::size_t i = 0; i < bundle.heights.size() && bundle.heights[i] > 0; ++i) {
                own.push_back(ratios[bundle.monomials[i]]);
            }
            std::ranges::sort(own);
            return std::ranges::adjacent_find(own) == own.end();
        };
        return std::ranges::all_of(step_shape_.bundles(), [&](const std::vector<Bundle>& family) {
            return std::ranges::all_of(family, differ);
        });
    }

    /// Random ratios give n monomials distinct values while n^2 is not far above p. Powers of one
    /// residue do so while the product of the degrees is below its order.
    std::optional<MonomialValues<Element>> draw_lines() {
        const MonomialList& monomials = step_shape_.monomials();
        std::vector<Exponent> degrees(origin_.size());
        for (std::size_t m = 0; m < monomials.size(); ++m) {
            std::ranges::transform(degrees, monomials[m], degrees.begin(), std::ranges::max);
        }
        const nmod_t modulus = modulus_of(field_.prime());
        for (int attempt = 0; attempt < 40; ++attempt) {
            std::uint64_t power = 1 + run_.random.below(modulus.n - 1);
            for (std::size_t v = 0; v < degrees.size(); ++v) {
                if (degrees[v] > 0) {
                    origin_[v] = 1 + run_.random.below(modulus.n - 1);
                    ratios_[v] = attempt % 2 == 0 ? 1 + run_.random.below(modulus.n - 1) : power;
                    power = nmod_pow_ui(power, degrees[v] + 1, modulus);
                }
            }
            if (std::vector<Element> ratios = values_at(ratios_); tell_apart(ratios)) {
                return MonomialValues<Element>{values_at(origin_), std::move(ratios)};
            }
        }
        return std::nullopt;
    }

    /// Takes the samples that some lines from s on are sure to need, enough to share among threads.
    void sample_lines(std::size_t s) {
        const nmod_t modulus = modulus_of(field_.prime());
        std::vector<ParameterValues> samples;
        std::vector<LineReadings*> owners;
        for (; s < above_.size() && samples.size() < 128; ++s) {
            LineReadings& readings =
                waiting_.emplace_back(sampler_, Line::along(step_shape_.parameter(), origin_));
            // A fit takes its own samples, and only long lines are fitted.
            const std::size_t count = below_[s] > 100 ? 0 : above_[s] + (below_[s] > 0 ? 1 : 0);
            for (std::size_t u = 1; u <= count; ++u) {
                samples.push_back(readings.line().at(u, modulus.n));
                owners.push_back(&readings);
            }
            for (std::size_t v = 0; v < origin_.size(); ++v) {
                origin_[v] = nmod_mul(origin_[v], ratios_[v], modulus);
            }
        }
        std::vector<Reading> readings = sampler_.at(samples);
        for (std::size_t i = 0; i < readings.size(); ++i) {
            owners[i]->push_back(std::move(readings[i]));
        }
    }

    const Field& field_;
    const StepShape& step_shape_;
    Sampler& sampler_;
    Run& run_;
    /// That of the next line, and the factors from each to the next.
    ParameterValues origin_;
    ParameterValues ratios_;
    /// For each line, the most unknowns of a numerator, and of a denominator.
    std::vector<std::uint32_t> above_;
    std::vector<std::uint32_t> below_;
    std::deque<LineReadings> waiting_;
};

}  // namespace

bool extend(ColumnTerms& terms, const StepShape& step_shape, const ParameterValues& base,
            Sampler& sampler) {
    return with_field(sampler.prime(), sampler.run().kernel, [&](const auto& field) {
        return StepRun(field, step_shape, base, sampler).extend(terms);
    });
}

}  // namespace gbmod::detail
