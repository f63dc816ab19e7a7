// The shape of one step of the interpolation, which brings in one more parameter t.
//
// Before the step each column is a polynomial in the earlier parameters, with t at its base value.
// Afterwards each of its monomials m stands with the powers of t from 0 to a height. A bundle is
// some columns that have nearly the same monomials, and so share their heights and all the work of
// solving for them.
#pragma once

#include "modular/interpolate/line_fit.hpp"

namespace gbmod::detail {

/// For each column its nonzero terms: the number of a monomial, and a residue.
using ColumnTerms = std::vector<std::vector<std::pair<std::uint32_t, std::uint64_t>>>;

struct Bundle {
    std::vector<std::uint32_t> columns;
    /// By descending height.
    std::vector<std::uint32_t> monomials;
    std::vector<std::uint32_t> heights{};
};

/// For each column, its degree in t, and in all the parameters.
struct DegreeBounds {
    const std::vector<std::uint32_t>& own;
    const std::vector<std::uint32_t>& total;
};

class StepShape {
public:
    /// With room for every term that the bounds allow. `terms` name `monomials`.
    StepShape(std::size_t parameter, MonomialList monomials, std::span<const Family> families,
              const ColumnTerms& terms, DegreeBounds bounds);

    /// Lowers the heights to those of the step's result, and numbers that one's monomials. Returns
    /// them.
    MonomialList settle(const ColumnTerms& result);
    /// From the numbers of slot() to those. False if a term has none.
    bool renumber(ColumnTerms& result) const;

    [[nodiscard]] std::size_t parameter() const { return parameter_; }
    [[nodiscard]] const MonomialList& monomials() const { return monomials_; }
    /// By family. The first of each is its denominator alone.
    [[nodiscard]] const std::vector<std::vector<Bundle>>& bundles() const { return bundles_; }
    /// A number for a monomial times a power of t.
    [[nodiscard]] std::uint32_t slot(std::uint32_t monomial, std::uint32_t power) const {
        return starts_[monomial] + power;
    }

private:
    std::size_t parameter_;
    MonomialList monomials_;
    std::vector<std::vector<Bundle>> bundles_;
    std::vector<std::uint32_t> starts_{0};
    /// By slot.
    std::vector<std::uint32_t> numbers_;
};

}  // namespace gbmod::detail
