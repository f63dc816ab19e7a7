#include "modular/interpolate/conjugates.hpp"

#include "lib/polynomial/residue_matrix.hpp"
#include "lib/polynomial/residue_univariate.hpp"

namespace gbmod::detail {
namespace {

std::uint64_t value_at(Exponents m, std::span<const std::uint64_t> sample, nmod_t modulus) {
    std::uint64_t product = 1;
    for (std::size_t v = 0; v < m.size(); ++v) {
        product = nmod_mul(product, nmod_pow_ui(sample[v], m[v], modulus), modulus);
    }
    return product;
}

/// The field's basis over Q, descending in lex.
MonomialList field_basis(const Layout& input, std::size_t generators) {
    std::vector<Exponent> degrees;
    for (std::size_t v = 0; v < generators; ++v) {
        degrees.push_back(input[input.size() - 1 - v][0].last(generators)[v]);
    }
    MonomialList basis(generators);
    for (auto i = std::accumulate(degrees.begin(), degrees.end(), 1U, std::multiplies<>());
         i-- > 0;) {
        basis.push_back({});
        for (std::size_t v = generators, rest = i; v-- > 0; rest /= degrees[v]) {
            basis.edit(basis.size() - 1)[v] = static_cast<Exponent>(rest % degrees[v]);
        }
    }
    return basis;
}

/// Each term but a lead becomes one for each element of the basis.
std::shared_ptr<const Layout> widened(const Layout& plain, const MonomialList& basis) {
    auto layout = std::make_shared<Layout>();
    for (const MonomialList& monomials : plain) {
        MonomialList& wide = layout->emplace_back(monomials.width() + basis.width());
        wide.push_back(monomials[0]);
        for (std::size_t i = 1; i < monomials.size(); ++i) {
            for (std::size_t k = 0; k < basis.size(); ++k) {
                wide.push_back(monomials[i]);
                std::ranges::copy(basis[k], wide.edit(wide.size() - 1).last(basis.width()).begin());
            }
        }
    }
    return layout;
}

struct FieldTrace {
    SampleTrace at_sample;
    MonomialList basis;
    std::shared_ptr<const Layout> layout;

    /// From the results at all the samples.
    [[nodiscard]] std::optional<Image> combine(const std::vector<ParameterValues>& samples,
                                               const std::vector<Reading>& readings,
                                               std::uint64_t prime, Run& run) const {
        if (!std::ranges::all_of(readings, &Reading::has_value)) {
            return std::nullopt;
        }
        const nmod_t modulus = modulus_of(prime);
        const auto degree = std::ssize(samples);
        ResidueMatrix values(degree, degree, prime);
        for (slong k = 0; k < degree; ++k) {
            for (slong j = 0; j < degree; ++j) {
                values(k, j) = value_at(basis[k], samples[j], modulus);
            }
        }
        ResidueMatrix inverse(degree, degree, prime);
        nmod_mat_inv(inverse.get(), values.get());
        const auto terms = std::ssize(*readings[0]);
        ResidueMatrix sampled(terms, degree, prime);
        for (slong j = 0; j < degree; ++j) {
            for (slong i = 0; i < terms; ++i) {
                sampled(i, j) = (*readings[j])[i];
            }
        }
        ResidueMatrix coefficients(terms, degree, prime);
        nmod_mat_mul(coefficients.get(), sampled.get(), inverse.get());
        run.meter.charge(static_cast<double>(4 * terms * degree * degree));
        Image image{prime, layout, {}};
        image.residues.reserve(count_terms(*layout));
        std::size_t row = 0;
        for (const MonomialList& f : *at_sample.layout) {
            image.residues.push_back(1);
            for (std::size_t i = 1; i < f.size(); ++i) {
                const ulong* const first = &coefficients(row + i, 0);
                image.residues.insert(image.residues.end(), first, first + degree);
            }
            row += f.size();
        }
        return image;
    }
};

}  // namespace

std::vector<ParameterValues> embeddings(const Image& input, std::size_t generators) {
    const nmod_t modulus = modulus_of(input.prime);
    const std::vector<std::size_t> starts = starts_of(*input.layout);
    std::vector<ParameterValues> samples{ParameterValues(generators, 1)};
    for (std::size_t v = generators; v-- > 0;) {
        const std::size_t which = input.layout->size() - 1 - v;
        const MonomialList& monomials = (*input.layout)[which];
        std::vector<ParameterValues> longer;
        for (const ParameterValues& sample : samples) {
            ResidueUnivariate f(modulus);
            for (std::size_t i = 0; i < monomials.size(); ++i) {
                const Exponents m = monomials[i].last(generators);
                f.set(m[v], nmod_addmul(f.coefficient(m[v]), input.residues[starts[which] + i],
                                        value_at(m, sample, modulus), modulus));
            }
            const std::vector<std::uint64_t> roots = f.splits() ? f.roots() : ParameterValues();
            if (roots.empty()) {
                return {};
            }
            for (const std::uint64_t root : roots) {
                longer.emplace_back(sample)[v] = root;
            }
        }
        samples = std::move(longer);
    }
    return samples;
}

std::optional<Image> over_conjugates(const Image& input, std::size_t generators,
                                     const SampleMethod& method, Run& run, Replay* replay) {
    const Layout equations(input.layout->begin(),
                           input.layout->end() - static_cast<std::ptrdiff_t>(generators));
    SampleTrace trace{std::make_shared<Specialisation>(equations, generators), method};
    const std::vector<ParameterValues> samples = embeddings(input, generators);
    const std::optional<Image> plain =
        samples.empty() ? std::nullopt : trace.input->at(input, samples[0]);
    std::optional<Image> first = plain ? method(*plain, run, &trace.replay) : std::nullopt;
    if (!first) {
        return std::nullopt;
    }
    trace.layout = first->layout;
    std::vector<Reading> readings = Sampler(trace, input, run).at(std::span(samples).subspan(1));
    readings.insert(readings.begin(), std::move(first->residues));
    const MonomialList basis = field_basis(*input.layout, generators);
    const FieldTrace whole{trace, basis, widened(*trace.layout, basis)};
    if (replay != nullptr) {
        *replay = [whole](const Image& image, Run& own) {
            const std::vector<ParameterValues> roots = embeddings(image, whole.basis.width());
            return roots.empty()
                       ? std::nullopt
                       : whole.combine(roots, Sampler(whole.at_sample, image, own).at(roots),
                                       image.prime, own);
        };
    }
    return whole.combine(samples, readings, input.prime, run);
}

}  // namespace gbmod::detail
