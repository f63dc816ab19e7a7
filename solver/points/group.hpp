// Isolated points over Q that are alike in all that is asked of them exactly.
#pragma once

#include "solver/points/plain_system.hpp"

namespace gbmod::detail {

/// Its points are those of a plain system, and it holds the conjugates of each.
class PointGroup {
public:
    PointGroup() = default;
    PointGroup(const PointGroup&) = delete;
    PointGroup& operator=(const PointGroup&) = delete;
    virtual ~PointGroup() = default;

    /// Without multiplicities, and in the same order whatever the digits.
    virtual std::vector<Point> points(bool only_real, unsigned digits) = 0;
    /// Whether it vanishes at all of them; if not, it does at none. It is a sign's numerator or a
    /// root of unknowns, in the plain ring.
    virtual bool vanishes(const Polynomial& f) = 0;
    /// How many are real in all coordinates but the radicals, where those are not all real.
    virtual std::size_t count_seemingly_real() = 0;
    /// Of each of them, as for `multiplicity`.
    virtual std::optional<mpz_class> point_multiplicity(bool may_not_be_isolated) = 0;
};

/// Of a component with numeric points. The arguments must outlive it.
std::unique_ptr<PointGroup> group_of(Computation& work, const PlainSystem& system,
                                     Found& component);

}  // namespace gbmod::detail
