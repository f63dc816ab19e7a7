// How coefficients enter and leave the pool, in any field and as the residues of an Image.
#pragma once

#include "modular/image/image.hpp"

namespace gbmod::detail {

/// For each place at the start of the pool, which of the input's coefficients goes there.
struct InputMap {
    std::vector<std::uint32_t> places;

    /// `coefficient(i)` is the input's i-th, counted through all its polynomials.
    template <class Coefficient>
    [[nodiscard]] auto load(Coefficient coefficient, std::size_t pool_size = 0) const {
        std::vector<std::decay_t<decltype(coefficient(0))>> pool(
            std::max(pool_size, places.size()));
        std::ranges::transform(places, pool.begin(), coefficient);
        return pool;
    }
};

/// The `coefficient` of InputMap::load for an image.
template <WordField Field>
auto coefficients_of(const Field& field, const Image& image) {
    return [&](std::uint32_t i) { return field.element(image.residues[i]); };
}

/// Where each polynomial of the result begins in the pool.
struct OutputMap {
    std::vector<std::uint32_t> starts;
    std::shared_ptr<const Layout> layout;

    /// What `convert` makes of the result's coefficients, polynomial after polynomial.
    template <class Element, class Convert>
    [[nodiscard]] auto gather(const std::vector<Element>& pool, Convert convert) const {
        std::vector<std::decay_t<decltype(convert(pool[0]))>> values(count_terms(*layout));
        auto out = values.begin();
        for (std::size_t i = 0; i < starts.size(); ++i) {
            out = std::ranges::transform(std::span(pool).subspan(starts[i], (*layout)[i].size()),
                                         out, convert)
                      .out;
        }
        return values;
    }

    template <WordField Field>
    [[nodiscard]] Image image(const Field& field,
                              const std::vector<typename Field::Element>& pool) const {
        return {field.prime(), layout, gather(pool, [&](auto a) { return field.residue(a); })};
    }
};

}  // namespace gbmod::detail
