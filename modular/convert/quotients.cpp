#include "modular/convert/quotients.hpp"

#include <array>

#include "lib/polynomial/residue_univariate.hpp"

namespace gbmod::detail {
namespace {

/// The terms in t of each polynomial.
std::vector<ResidueUnivariate> univariates_of(const Image& image) {
    std::vector<ResidueUnivariate> list;
    auto next = image.residues.begin();
    for (const MonomialList& monomials : *image.layout) {
        ResidueUnivariate& f = list.emplace_back(image.prime);
        for (std::size_t k = 0; k < monomials.size(); ++k, ++next) {
            if (monomials.width() == 1 || k > 0) {
                nmod_poly_set_coeff_ui(f.get(), monomials[k].back(), *next);
            }
        }
    }
    return list;
}

std::optional<Image> divide_all(const Image& input, std::size_t factors, bool times_derivative,
                                std::shared_ptr<const Layout> layout, Run& run) {
    const std::vector<ResidueUnivariate> list = univariates_of(input);
    Image image{input.prime, std::move(layout), {}};
    ResidueUnivariate scale(input.prime);
    ResidueUnivariate part(input.prime);
    ResidueUnivariate cofactor(input.prime);
    ResidueUnivariate common(input.prime);
    for (const ResidueUnivariate& f : std::span(list).first(factors)) {
        run.meter.charge(300 * input.residues.size());
        nmod_poly_rem(part.get(), list[factors].get(), f.get());
        nmod_poly_xgcd(common.get(), cofactor.get(), scale.get(), f.get(), part.get());
        if (nmod_poly_degree(common.get()) != 0) {
            return std::nullopt;
        }
        nmod_poly_neg(scale.get(), scale.get());
        if (times_derivative) {
            nmod_poly_derivative(part.get(), f.get());
            nmod_poly_mulmod(scale.get(), scale.get(), part.get(), f.get());
        }
        for (const ResidueUnivariate& numerator : std::span(list).subspan(factors + 1)) {
            nmod_poly_rem(part.get(), numerator.get(), f.get());
            nmod_poly_mulmod(part.get(), part.get(), scale.get(), f.get());
            image.residues.push_back(1);
            for (slong k = nmod_poly_degree(f.get()); k-- > 0;) {
                image.residues.push_back(nmod_poly_get_coeff_ui(part.get(), k));
            }
        }
    }
    return image;
}

}  // namespace

std::optional<Image> quotients_modulo(const Image& input, std::size_t factors,
                                      bool times_derivative, Run& run, Replay* replay) {
    auto layout = std::make_shared<Layout>();
    for (const MonomialList& factor : std::span(*input.layout).first(factors)) {
        MonomialList monomials(2);
        monomials.push_back(std::array<Exponent, 2>{1, 0});
        for (Exponent k = factor[0][0]; k-- > 0;) {
            monomials.push_back(std::array<Exponent, 2>{0, k});
        }
        layout->insert(layout->end(), input.layout->size() - factors - 1, monomials);
    }
    const Replay compute = [=](const Image& image, Run& again) {
        return divide_all(image, factors, times_derivative, layout, again);
    };
    if (replay != nullptr) {
        *replay = compute;
    }
    return compute(input, run);
}

}  // namespace gbmod::detail
