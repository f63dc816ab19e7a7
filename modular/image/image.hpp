// Polynomials modulo one prime, and computations that turn one such list into another.
#pragma once

#include <memory>
#include <optional>

#include "lib/polynomial/integer_polynomial.hpp"
#include "modular/field/field.hpp"
#include "modular/field/run.hpp"

namespace gbmod::detail {

/// The monomials of each polynomial, the leading one first. Images of one shape share it.
using Layout = std::vector<MonomialList>;

/// Monic polynomials. A residue other than a leading one can be zero.
struct Image {
    std::uint64_t prime;
    std::shared_ptr<const Layout> layout;
    /// Polynomial after polynomial.
    std::vector<std::uint64_t> residues;
};

std::shared_ptr<const Layout> layout_of(const System& system);
std::size_t count_terms(const Layout& layout);
/// Where each polynomial begins among an image's residues, and the end of the last.
std::vector<std::size_t> starts_of(const Layout& layout);
MonomialList leading_monomials(const Layout& layout, std::size_t variables);

/// Nothing if the prime divides a leading coefficient. `layout` is that of `system`.
std::optional<Image> image_of(const System& system, std::shared_ptr<const Layout> layout,
                              std::uint64_t prime);
/// What image_of spends on one polynomial.
inline std::size_t reduction_work(const IntegerPolynomial& f) {
    return f.size() * (30 + height(f) / 32);
}
/// The residues as integers.
System system_of(const Image& image);

template <WordField Field>
std::vector<typename Field::Element> elements_of(const Field& field, const Image& image) {
    std::vector<typename Field::Element> elements(image.residues.size());
    std::ranges::transform(image.residues, elements.begin(),
                           [&](std::uint64_t residue) { return field.element(residue); });
    return elements;
}

/// Repeats a computation on input of the same layout, with the arithmetic alone. It gives nothing
/// where the prime behaves unlike the one it was learnt at. It can be called from many threads.
using Replay = std::function<std::optional<Image>(const Image& input, Run& run)>;

/// The second on the result of the first. Empty if either is.
Replay in_sequence(Replay first, Replay second);

}  // namespace gbmod::detail
