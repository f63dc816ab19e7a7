// Rational functions on one line, of degrees that are not known.
//
// A family's denominator is that of one random combination of its columns. Two pairs (N, D) that
// generate all solutions of N = value * D are updated sample by sample (Beckermann and Labahn, "A
// uniform approach for the fast computation of matrix-type Padé approximants"), until the lower one
// foretells the next values.
#pragma once

#include "modular/field/dense.hpp"
#include "modular/interpolate/sampler.hpp"

namespace gbmod::detail {

/// Columns with one denominator. The first is a leading coefficient, so its value is 1.
using Family = std::vector<std::uint32_t>;

/// Each column times its family's denominator, which is 1 at the line's origin.
template <class Field>
class LineFit {
public:
    using Element = typename Field::Element;

    /// Nothing if too many samples are unlucky, or too few for the degree. The other columns are 0.
    static std::optional<LineFit> of(const Field& field, Sampler& sampler, const Line& line,
                                     std::span<const Family> families);

    /// Of a column that is not zero.
    [[nodiscard]] std::uint32_t degree(std::uint32_t column) const;
    /// They are equal for equal polynomials.
    [[nodiscard]] std::vector<Element> coefficients(std::uint32_t column) const;
    [[nodiscard]] std::vector<std::uint64_t> residues_at(std::uint64_t t) const;

private:
    LineFit(const Field& field, std::size_t columns) : field_(&field), rows_(0, columns) {}

    /// Subtracts the polynomials' values at t from a row, and returns the product of t - node.
    Element subtract_values(Element t, Element* row) const;

    const Field* field_;
    std::vector<Element> nodes_;
    /// Newton's coefficients for those nodes.
    Dense<Element> rows_;
};

}  // namespace gbmod::detail
