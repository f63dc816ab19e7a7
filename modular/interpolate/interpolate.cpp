#include "modular/interpolate/interpolate.hpp"

#include <map>

#include "modular/field/fields.hpp"
#include "modular/interpolate/scaling.hpp"
#include "modular/interpolate/step.hpp"

namespace gbmod::detail {
namespace {

/// What a line shows.
struct Degrees {
    /// Of each column.
    std::vector<std::uint32_t> columns;
    std::uint32_t highest = 0;
    /// The polynomials, joined where their denominators are equal.
    std::vector<Family> families{};
};

std::optional<Degrees> degrees_on(const Line& line, const std::vector<Family>& polynomials,
                                  Sampler& sampler) {
    const auto find = [&]<class Field>(const Field& field) -> std::optional<Degrees> {
        const auto fit = LineFit<Field>::of(field, sampler, line, polynomials);
        if (!fit) {
            return std::nullopt;
        }
        Degrees degrees{indices(polynomials.back().back() + 1)};
        for (std::uint32_t& entry : degrees.columns) {
            entry = fit->degree(entry);
            degrees.highest = std::max(degrees.highest, entry);
        }
        std::map<std::vector<typename Field::Element>, Family> families;
        for (const Family& own : polynomials) {
            Family& family = families[fit->coefficients(own[0])];
            family.insert(family.end(), own.begin(), own.end());
        }
        for (auto& [denominator, family] : families) {
            degrees.families.push_back(std::move(family));
        }
        return degrees;
    };
    return with_field(sampler.prime(), sampler.run().kernel, find);
}

/// What is learnt at the first prime.
class Interpolation {
public:
    Interpolation(SampleTrace trace, std::size_t parameters)
        : trace_(std::move(trace)), fixed_(parameters) {}

    std::optional<Image> learn(const Image& input, bool keeps_gradings, Run& run) {
        Sampler sampler(trace_, input, run);
        const std::size_t count = fixed_.size();
        const std::vector<std::size_t> starts = starts_of(*trace_.layout);
        std::vector<Family> polynomials;
        for (std::size_t i = 0; i + 1 < starts.size(); ++i) {
            Family& family = polynomials.emplace_back(starts[i + 1] - starts[i]);
            std::iota(family.begin(), family.end(), static_cast<std::uint32_t>(starts[i]));
        }
        std::vector<Degrees> axes;
        // The last parameter has the most lines to itself, so the degrees ascend.
        std::vector<std::size_t> order;
        for (std::size_t v = 0; v < count && starts.back() > polynomials.size(); ++v) {
            const auto axis = degrees_on(Line::along(v, draw_base(sampler)), polynomials, sampler);
            if (!axis) {
                return std::nullopt;
            }
            if (axes.emplace_back(*axis).highest > 0) {
                order.push_back(v);
            }
        }
        std::ranges::stable_sort(order, {}, [&](std::size_t v) { return axes[v].highest; });
        const Scaling scaling = fix_parameters(*input.layout, keeps_gradings, order);

        std::optional<Degrees> all;
        if (order.size() > 1) {
            ParameterValues direction = draw_base(sampler);
            for (std::size_t v = 0; v < count; ++v) {
                direction[v] = fixed_[v] ? 0 : direction[v];
            }
            all = degrees_on({draw_base(sampler), direction}, polynomials, sampler);
        } else {
            all = order.empty() ? Degrees{} : axes[order[0]];
        }
        const ParameterValues base = draw_base(sampler);
        std::optional<ColumnTerms> terms = all ? terms_at(base, sampler) : std::nullopt;
        MonomialList monomials(count);
        monomials.push_back({});
        for (std::size_t k = 0; terms && k < order.size(); ++k) {
            StepShape& step =
                steps_.emplace_back(order[k], std::move(monomials), all->families, *terms,
                                    DegreeBounds{axes[order[k]].columns, all->columns});
            if (!extend(*terms, step, base, sampler)) {
                return std::nullopt;
            }
            monomials = step.settle(*terms);
            step.renumber(*terms);
        }
        return terms && lay_out(*terms, monomials, scaling) ? result(*terms, sampler)
                                                            : std::nullopt;
    }

    std::optional<Image> replay(const Image& input, Run& run) const {
        Sampler sampler(trace_, input, run);
        const ParameterValues base = draw_base(sampler);
        std::optional<ColumnTerms> terms = terms_at(base, sampler);
        const auto takes = [&](const StepShape& step) {
            return extend(*terms, step, base, sampler) && step.renumber(*terms);
        };
        return terms && std::ranges::all_of(steps_, takes) ? result(*terms, sampler) : std::nullopt;
    }

private:
    ParameterValues draw_base(Sampler& sampler) const {
        ParameterValues base = random_values(fixed_.size(), sampler.prime(), sampler.run().random);
        for (std::size_t v = 0; v < base.size(); ++v) {
            base[v] = fixed_[v] ? 1 : base[v];
        }
        return base;
    }

    /// Takes them out of `order`, those of high degree first.
    Scaling fix_parameters(const Layout& input, bool keeps_gradings,
                           std::vector<std::size_t>& order) {
        const auto symbol = [&](std::size_t v) { return input[0].width() - fixed_.size() + v; };
        std::vector<std::size_t> candidates;
        if (keeps_gradings) {
            std::transform(order.rbegin(), order.rend(), std::back_inserter(candidates), symbol);
        }
        Scaling scaling(input, candidates);
        std::erase_if(order, [&](std::size_t v) { return fixed_[v] = scaling.fixes(symbol(v)); });
        return scaling;
    }

    static std::optional<ColumnTerms> terms_at(const ParameterValues& base, Sampler& sampler) {
        const Reading reading = sampler.at(base);
        if (!reading) {
            return std::nullopt;
        }
        ColumnTerms terms;
        for (const std::uint64_t residue : *reading) {
            terms.push_back({{0, residue}});
        }
        return terms;
    }

    /// Sets layout_ and sources_.
    bool lay_out(const ColumnTerms& terms, const MonomialList& monomials, const Scaling& scaling) {
        const Ordering grevlex(Order::grevlex(), fixed_.size());
        auto layout = std::make_shared<Layout>();
        auto column = terms.begin();
        for (const MonomialList& plain : *trace_.layout) {
            const std::size_t n = plain.width();
            MonomialList unsorted(n + fixed_.size());
            for (std::size_t j = 0; j < plain.size(); ++j) {
                for (const auto& [m, residue] : column[static_cast<std::ptrdiff_t>(j)]) {
                    unsorted.push_back(plain[j]);
                    std::ranges::copy(monomials[m], &unsorted.edit(unsorted.size() - 1)[n]);
                }
            }
            if (column->empty() || !scaling.restore(unsorted)) {
                return false;
            }
            MonomialList& sorted = layout->emplace_back(unsorted.width());
            sorted.reserve(unsorted.size());
            for (std::size_t j = 0; j < plain.size(); ++j, ++column) {
                const std::size_t first = sorted.size();
                MonomialList own(fixed_.size());
                for (std::size_t i = 0; i < column->size(); ++i) {
                    own.push_back(unsorted[first + i].subspan(n));
                }
                std::vector<std::uint32_t>& sources = sources_.emplace_back();
                for (const std::uint32_t i : grevlex.descending(own)) {
                    sorted.push_back(unsorted[first + i]);
                    sources.push_back((*column)[i].first);
                }
            }
        }
        monomials_ = monomials.size();
        output_.emplace(*layout, fixed_.size());
        layout_ = std::move(layout);
        return true;
    }

    /// Nothing unless the terms fit the layout, and are right at a fresh sample.
    std::optional<Image> result(const ColumnTerms& terms, Sampler& sampler) const {
        Run& run = sampler.run();
        run.meter.charge(4 * output_->work());
        Image image{sampler.prime(), layout_, {}};
        image.residues.reserve(count_terms(*layout_));
        std::vector<std::uint64_t> residues(monomials_);
        for (std::size_t j = 0; j < terms.size(); ++j) {
            for (const auto& [m, residue] : terms[j]) {
                residues[m] = residue;
            }
            for (const std::uint32_t m : sources_[j]) {
                image.residues.push_back(residues[m]);
            }
            for (const auto& term : terms[j]) {
                residues[term.first] = 0;
            }
        }
        const nmod_t modulus = modulus_of(image.prime);
        std::uint64_t* f = image.residues.data();
        for (const MonomialList& monomials : *layout_) {
            if (*f == 0) {
                return std::nullopt;
            }
            _nmod_vec_scalar_mul_nmod(f, f, static_cast<slong>(monomials.size()),
                                      n_invmod(*f, modulus.n), modulus);
            f += monomials.size();
        }
        for (int attempt = 0; attempt < 4; ++attempt) {
            const ParameterValues sample = random_values(fixed_.size(), image.prime, run.random);
            if (Reading reading = sampler.at(sample)) {
                run.monitor.count("points", sampler.samples());
                const Image plain{image.prime, trace_.layout, std::move(*reading)};
                return output_->gives(image, sample, plain) ? std::optional(std::move(image))
                                                            : std::nullopt;
            }
        }
        return std::nullopt;
    }

    SampleTrace trace_;
    /// The parameters that are set to 1.
    std::vector<bool> fixed_;
    std::vector<StepShape> steps_;
    /// Of the last step's result.
    std::size_t monomials_ = 0;
    /// For each column, which of those its terms have, in the sequence of the layout.
    std::vector<std::vector<std::uint32_t>> sources_;
    std::shared_ptr<const Layout> layout_;
    std::optional<Specialisation> output_;
};

}  // namespace

std::optional<Image> interpolate(const Image& input, std::size_t parameters,
                                 const SampleMethod& method, bool keeps_gradings, Run& run,
                                 Replay* replay) {
    const auto specialisation = std::make_shared<const Specialisation>(*input.layout, parameters);
    // A long prime is hardly ever unlucky, and a failure there has some other cause.
    for (int attempt = 0; attempt < (input.prime >> 24U == 0 ? 8 : 2); ++attempt) {
        SampleTrace trace{specialisation, method};
        const std::optional<Image> plain =
            specialisation->at(input, random_values(parameters, input.prime, run.random));
        const std::optional<Image> first =
            plain ? method(*plain, run, &trace.replay) : std::nullopt;
        if (!first) {
            continue;
        }
        trace.layout = first->layout;
        const auto learnt = std::make_shared<Interpolation>(std::move(trace), parameters);
        std::optional<Image> image;
        with_threads(run.threads, [&] { image = learnt->learn(input, keeps_gradings, run); });
        if (image) {
            if (replay != nullptr) {
                *replay = [learnt](const Image& other, Run& again) {
                    return learnt->replay(other, again);
                };
            }
            return image;
        }
    }
    return std::nullopt;
}

}  // namespace gbmod::detail
