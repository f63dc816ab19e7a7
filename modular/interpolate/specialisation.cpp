#include "modular/interpolate/specialisation.hpp"

#include "lib/monomial/table.hpp"

namespace gbmod::detail {

ParameterValues random_values(std::size_t parameters, std::uint64_t prime, Random& random) {
    ParameterValues values(parameters);
    std::ranges::generate(values, [&] { return 1 + random.below(prime - 1); });
    return values;
}

Specialisation::Specialisation(const Layout& polynomials, std::size_t parameters) {
    MonomialTable table(parameters);
    table.insert(std::vector<Exponent>(parameters));
    const std::function<std::uint32_t(Exponents)> number_of = [&](Exponents m) {
        if (const std::optional<Monomial> known = table.find(m)) {
            return index(*known);
        }
        std::vector<Exponent> lower(m.begin(), m.end());
        const auto v = static_cast<std::uint32_t>(std::ranges::find_if(lower, std::identity()) -
                                                  lower.begin());
        // In a dense polynomial the next lower power is at hand, and one product is enough.
        --lower[v];
        lower[v] = table.find(lower) ? lower[v] : 0;
        const Product product{number_of(lower), v, m[v] - lower[v]};
        products_.push_back(product);
        return index(table.insert(m));
    };
    auto layout = std::make_shared<Layout>();
    for (const MonomialList& monomials : polynomials) {
        const std::size_t n = monomials.width() - parameters;
        const std::size_t first = terms_.size();
        terms_.resize(first + monomials.size());
        for (std::size_t i = monomials.size(); i-- > 0;) {
            terms_[first + i] = number_of(monomials[i].subspan(n));
        }
        MonomialList& plain = layout->emplace_back(n);
        for (std::size_t i = 1; i <= monomials.size(); ++i) {
            if (i == monomials.size() ||
                !std::ranges::equal(monomials[i].first(n), monomials[i - 1].first(n))) {
                plain.push_back(monomials[i - 1]);
                ends_.push_back(first + i);
            }
        }
    }
    layout_ = std::move(layout);
}

std::optional<Image> Specialisation::at(const Image& image, const ParameterValues& values) const {
    const nmod_t modulus = modulus_of(image.prime);
    std::vector<std::uint64_t> monomials(products_.size() + 1, 1);
    for (std::size_t k = 0; k < products_.size(); ++k) {
        const auto [earlier, v, exponent] = products_[k];
        const std::uint64_t power =
            exponent == 1 ? values[v] : nmod_pow_ui(values[v], exponent, modulus);
        monomials[k + 1] = nmod_mul(monomials[earlier], power, modulus);
    }
    Image plain{image.prime, layout_, std::vector<std::uint64_t>(ends_.size())};
    for (std::size_t j = 0, i = 0; j < ends_.size(); ++j) {
        std::uint64_t sum = 0;
        for (; i < ends_[j]; ++i) {
            const std::uint64_t c = image.residues[i];
            sum = nmod_add(sum, terms_[i] == 0 ? c : nmod_mul(c, monomials[terms_[i]], modulus),
                           modulus);
        }
        plain.residues[j] = sum;
    }
    std::size_t lead = 0;
    for (const MonomialList& f : *layout_) {
        if (plain.residues[lead] == 0) {
            return std::nullopt;
        }
        lead += f.size();
    }
    return plain;
}

bool Specialisation::gives(const Image& image, const ParameterValues& values,
                           const Image& plain) const {
    const std::optional<Image> own = at(image, values);
    if (!own) {
        return false;
    }
    System monic = system_of(*own);
    for (IntegerPolynomial& f : monic) {
        make_canonical(f, image.prime);
    }
    return monic == system_of(plain);
}

}  // namespace gbmod::detail
