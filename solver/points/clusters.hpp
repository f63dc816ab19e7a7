// From groups of points to those that are listed, each with the digits that it needs.
#pragma once

#include "solver/points/selection.hpp"

namespace gbmod::detail {

/// The solutions in one group that the options ask for.
class Cluster {
public:
    /// The system must outlive it.
    Cluster(std::unique_ptr<PointGroup> group, const PlainSystem& system,
            const SolveOptions& options);

    [[nodiscard]] const std::vector<Point>& points() const { return points_; }
    /// Gives those points that many digits.
    void sharpen(const std::vector<std::size_t>& which, unsigned digits);
    /// Nothing where the given equations have no derivative, or as for `multiplicity`.
    std::optional<mpz_class> multiplicity(bool may_not_be_isolated);

private:
    std::unique_ptr<PointGroup> group_;
    Selection selection_;
    bool only_real_;
    std::vector<Point> points_;
    /// The place of each among the group's.
    std::vector<std::size_t> places_;
};

/// Adds digits to the points that look like another, until none does.
void tell_apart(std::vector<Cluster>& clusters, unsigned digits);

}  // namespace gbmod::detail
