// Polynomials with parameters, at given values of those.
#pragma once

#include "lib/support/flint.hpp"
#include "modular/image/image.hpp"

namespace gbmod::detail {

/// A residue for each parameter.
using ParameterValues = std::vector<std::uint64_t>;

ParameterValues random_values(std::size_t parameters, std::uint64_t prime, Random& random);

/// The part that depends on the monomials alone, and so serves every prime and sample.
class Specialisation {
public:
    /// The parameters come last, in the monomials and in their order.
    Specialisation(const Layout& polynomials, std::size_t parameters);

    /// Nothing if a leading coefficient vanishes. The result is not scaled to be monic.
    [[nodiscard]] std::optional<Image> at(const Image& image, const ParameterValues& values) const;
    /// Whether `plain` is the image at those values, made monic. Vanishing terms may be missing.
    [[nodiscard]] bool gives(const Image& image, const ParameterValues& values,
                             const Image& plain) const;
    /// Of one evaluation.
    [[nodiscard]] std::size_t work() const { return 8 * (terms_.size() + products_.size()); }

private:
    /// A monomial in the parameters: an earlier one, times a power.
    struct Product {
        std::uint32_t earlier;
        std::uint32_t parameter;
        Exponent exponent;
    };

    std::shared_ptr<const Layout> layout_;
    /// The monomial 1 has the number 0, and these follow.
    std::vector<Product> products_;
    /// For each term, the number of its monomial in the parameters.
    std::vector<std::uint32_t> terms_;
    /// For each monomial of layout_, the end of its terms.
    std::vector<std::size_t> ends_;
};

}  // namespace gbmod::detail
