// Which points of a plain system solve the given one.
//
// A radical must have its principal value, and no sign may be wrong. Enclosures decide that, given
// enough digits, except where a quantity is zero. Then it is so on the whole irreducible component,
// which is tested exactly.
#pragma once

#include <map>

#include "lib/numeric/balls.hpp"
#include "solver/points/plain_system.hpp"

namespace gbmod::detail {

class Selection {
public:
    /// For one component. The arguments must outlive it.
    Selection(Computation& work, const PlainSystem& system, Found& component)
        : work_(&work), system_(&system), component_(&component) {}

    /// Whether a real solution can come from a point that is not real.
    [[nodiscard]] bool needs_all_points() const;
    /// Those that are solutions, with the coordinates that are shown. Nothing if they have too few
    /// digits to tell.
    std::optional<std::vector<Point>> solutions(std::vector<Point> points, unsigned digits);
    /// Whether a radicand vanishes there, so that the given equations have no derivative.
    bool is_on_branch_points();

private:
    std::optional<bool> is_admitted(const Point& point, slong precision);
    bool vanishes(const Polynomial& f);
    /// Sets which points are real in the shown coordinates, or says that it cannot tell.
    bool find_real_ones(std::vector<Point>& points);
    [[nodiscard]] const Coordinate& coordinate(const Point& point, const std::string& name) const;
    [[nodiscard]] std::vector<Coordinate> shown_coordinates(const Point& point) const;

    Computation* work_;
    const PlainSystem* system_;
    Found* component_;
    std::map<std::string, bool> vanishing_;
    std::optional<std::size_t> real_count_;
};

/// Throws InputError if the system has signs, and its field no real embedding.
void check_signs_exist(Computation& work, const PlainSystem& system);

}  // namespace gbmod::detail
