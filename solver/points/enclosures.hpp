#pragma once

#include <gbmod/solve.hpp>

#include "lib/numeric/roots.hpp"
#include "solver/finite/parametrization.hpp"

namespace gbmod::detail {

/// The points of an irreducible parametrization, as numbers. A point is real exactly if its root of
/// the eliminant is, and a coordinate is rational at one point exactly if it is at all.
class Enclosures {
public:
    Enclosures(const Parametrization& parametrization, const Monitor& monitor);

    /// Without multiplicities.
    std::vector<Point> points(bool only_real, unsigned digits);

private:
    /// Nothing if the root is not accurate enough.
    [[nodiscard]] std::optional<Point> point_at(const Ball& root, slong precision,
                                                unsigned digits) const;
    [[nodiscard]] slong cancellation_at(const Ball& root) const;
    Point point_of(std::size_t root, unsigned digits);

    const Monitor& monitor_;
    std::vector<std::optional<mpq_class>> exact_;
    /// The coordinate that is the root itself, if one is.
    std::optional<std::size_t> own_;
    /// The denominator and the numerators of the other coordinates, and the eliminant's derivative.
    std::optional<BallPolynomials> fractions_;
    std::optional<BallPolynomials> slope_;
    /// Unless there is just one point.
    std::optional<Roots> roots_;
};

/// Appends those of the points that are not real.
void add_conjugates(std::vector<Point>& points);

/// Whether it is real and has no negative coordinate.
bool is_nonnegative(const Point& point);

/// Whether their enclosures meet in every coordinate.
bool look_alike(const Point& a, const Point& b);

/// The positions of the points that look like another.
std::vector<std::size_t> overlapping(const std::vector<const Point*>& points);

}  // namespace gbmod::detail
