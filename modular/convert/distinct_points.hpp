// The distinct points of any finite system modulo a large prime, radical or not.
//
// At a root of its minimal polynomial, however multiple, a generic form t still gives x_i = N_i / N
// (Bostan, Salvy and Schost, "Fast algorithms for zero-dimensional polynomial systems using
// duality"). So does any form whose minimal polynomial has the full degree.
#pragma once

#include "modular/convert/point_set.hpp"
#include "modular/convert/projections.hpp"

namespace gbmod::detail {

struct DistinctPoints {
    PointSet points;
    /// The form whose values are the points' t, and its minimal polynomial.
    LinearForm form;
    ResidueUnivariate minimal;

    /// The points at its multiple roots, or at its simple ones, if there are any.
    [[nodiscard]] std::optional<PointSet> part(bool multiple) const;
};

class PointFinder {
public:
    /// For bases of this layout, as for Quotient, with random forms in the last `count` variables.
    PointFinder(const Layout& basis, const Ordering& ordering, std::size_t count, Meter& meter);

    [[nodiscard]] slong degree() const { return static_cast<slong>(projections_.dimension()); }
    /// With bad luck it gives nothing, or merges two points.
    [[nodiscard]] std::optional<DistinctPoints> find(const Image& basis, Run& run) const;
    /// Of the form: each point's t is a root of the point's multiplicity.
    [[nodiscard]] ResidueUnivariate characteristic_polynomial(const Image& basis,
                                                              const DistinctPoints& found,
                                                              Run& run) const;

private:
    LinearForm pattern_;
    Projections projections_;
};

}  // namespace gbmod::detail
