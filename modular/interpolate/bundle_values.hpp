// The coefficients of one bundle, as they are found line by line.
//
// A column is the sum of g_e(y) u (u - 1) ... (u - e + 1) in Newton's form, where y stands for the
// earlier parameters and u is t less its base value. g_0 is known, and g_e has the monomials whose
// height is at least e. The lines pass through a geometric sequence of samples y, so that n values
// of a g_e with n monomials give it by a transposed Vandermonde system (Zippel, "Interpolating
// polynomials from their values"). Line s is thus asked for e up to the s-th height, and no more.
#pragma once

#include "modular/interpolate/bundles.hpp"

namespace gbmod::detail {

/// For each monomial, its value on the first line, and the ratio from each line to the next.
template <class Element>
struct MonomialValues {
    std::vector<Element> first;
    std::vector<Element> ratios;
};

template <class Field>
class BundleValues {
public:
    using Element = typename Field::Element;

    /// `places` is scratch space, by monomial. The bundle must outlive the object.
    BundleValues(const Field& field, const Bundle& bundle, const ColumnTerms& known,
                 const MonomialValues<Element>& values, std::vector<std::uint32_t>& places,
                 Meter& meter);

    [[nodiscard]] const std::vector<std::uint32_t>& columns() const { return bundle_.columns; }
    /// Of a row of values, one for each column.
    [[nodiscard]] std::size_t width() const { return width_; }
    /// How many of g_1, g_2, ... are wanted of this line.
    [[nodiscard]] std::uint32_t unknowns() const { return height(line_); }
    /// For each of those, the row for its values, which is zero at first.
    Element* unknown(std::uint32_t e) { return &rows_[(starts_[line_] + e) * width_]; }
    /// The values on this line of any other g_e.
    [[nodiscard]] std::vector<Element> known(std::uint32_t e) const;

    void next_line();
    /// After the last line. `base` is the base value of t.
    void write(const StepShape& step_shape, Element base, ColumnTerms& out);

private:
    [[nodiscard]] std::uint32_t height(std::size_t i) const {
        return i < bundle_.heights.size() ? bundle_.heights[i] : 0;
    }
    /// From values to coefficients, for the g_e that have had their last line.
    void solve();

    const Field& field_;
    const Bundle& bundle_;
    Meter& meter_;
    std::size_t width_;
    std::size_t line_ = 0;
    /// For the i-th monomial, the row of its coefficients in g_0. Those in g_1, g_2, ... follow,
    /// and until they are solved for they hold the values on the i-th line.
    std::vector<std::uint32_t> starts_{0};
    AlignedVector<Element> rows_;
    MonomialValues<Element> values_;
    /// The monomials' values on this line, negated.
    std::vector<Element> current_;
    /// The product of z - ratio over the monomials up to this line's, from the constant term up.
    std::vector<Element> master_;
};

}  // namespace gbmod::detail
