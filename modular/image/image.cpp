#include "modular/image/image.hpp"

#include "modular/field/residue_map.hpp"

namespace gbmod::detail {

std::shared_ptr<const Layout> layout_of(const System& system) {
    auto layout = std::make_shared<Layout>();
    for (const IntegerPolynomial& f : system) {
        layout->push_back(f.monomials);
    }
    return layout;
}

std::size_t count_terms(const Layout& layout) {
    return std::transform_reduce(layout.begin(), layout.end(), std::size_t{0}, std::plus<>(),
                                 std::mem_fn(&MonomialList::size));
}

MonomialList leading_monomials(const Layout& layout, std::size_t variables) {
    MonomialList leads(variables);
    for (const MonomialList& monomials : layout) {
        leads.push_back(monomials[0]);
    }
    return leads;
}

std::optional<Image> image_of(const System& system, std::shared_ptr<const Layout> layout,
                              std::uint64_t prime) {
    Image image{prime, std::move(layout), {}};
    image.residues.reserve(count_terms(*image.layout));
    ResidueMap reduce(prime);
    for (const IntegerPolynomial& f : system) {
        if (reduce(f.coefficients[0]) == 0) {
            return std::nullopt;
        }
        const std::uint64_t inverse = inverse_modulo(f.coefficients[0], prime);
        for (std::size_t i = 0; i < f.size(); ++i) {
            __builtin_prefetch(f.coefficients[std::min(i + 8, f.size() - 1)].get_mpz_t()->_mp_d);
            image.residues.push_back(reduce.multiply(reduce(f.coefficients[i]), inverse));
        }
    }
    return image;
}

System system_of(const Image& image) {
    System system;
    auto next = image.residues.begin();
    for (const MonomialList& monomials : *image.layout) {
        const auto end = next + static_cast<std::ptrdiff_t>(monomials.size());
        system.push_back(nonzero_terms(monomials, {next, end}));
        next = end;
    }
    return system;
}

std::vector<std::size_t> starts_of(const Layout& layout) {
    std::vector<std::size_t> starts{0};
    for (const MonomialList& monomials : layout) {
        starts.push_back(starts.back() + monomials.size());
    }
    return starts;
}

Replay in_sequence(Replay first, Replay second) {
    if (!first || !second) {
        return nullptr;
    }
    return [first = std::move(first), second = std::move(second)](const Image& input, Run& run) {
        const std::optional<Image> middle = first(input, run);
        return middle ? second(*middle, run) : std::nullopt;
    };
}

}  // namespace gbmod::detail
