#pragma once

#include <gbmod/solve.hpp>

#include "lib/numeric/complex_roots.hpp"
#include "lib/parametrization/points.hpp"

namespace gbmod::detail {

/// The points of an irreducible parametrization, as numbers. A point is real exactly if its root of
/// the eliminant is, and a coordinate is rational at one point exactly if it is at all.
class Enclosures {
public:
    Enclosures(const Parametrization& parametrization, const Monitor& monitor);

    [[nodiscard]] std::size_t real_count() const;
    /// Without multiplicities.
    std::vector<Point> points(bool only_real, unsigned digits);

private:
    /// Encloses one root of the eliminant to so many bits.
    using Root = std::function<Ball(slong bits)>;

    /// Nothing if the root is not accurate enough.
    [[nodiscard]] std::optional<Point> point_at(const Ball& root, slong precision,
                                                unsigned digits) const;
    [[nodiscard]] Point point_of(const Root& root, unsigned digits) const;

    const Monitor& monitor_;
    Points points_;
    std::vector<std::optional<mpq_class>> exact_;
    /// The denominator, and the numerators of the coordinates that are not exact.
    std::optional<BallPolynomials> fractions_;
    BallPolynomials eliminant_;
    BallPolynomials slope_;
    std::vector<Interval> intervals_;
    /// Once they are asked for.
    std::optional<UpperRoots> upper_;
};

/// Whether it is real and has no negative coordinate.
bool is_nonnegative(const Point& point);

/// Whether their enclosures meet in every coordinate.
bool look_alike(const Point& a, const Point& b);

/// The positions of the points that look like another.
std::vector<std::size_t> overlapping(const std::vector<Point>& points);

}  // namespace gbmod::detail
