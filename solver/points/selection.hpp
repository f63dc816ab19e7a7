// Which points of a plain system solve the given one.
//
// A radical must have its principal value, and no sign may be wrong. Enclosures decide that, given
// enough digits, except where a quantity is zero. Then it is so on the whole group, which knows
// that exactly.
#pragma once

#include <map>

#include "lib/numeric/balls.hpp"
#include "solver/points/group.hpp"

namespace gbmod::detail {

class Selection {
public:
    struct Verdict {
        bool admitted;
        /// In the coordinates that are shown.
        bool real;
    };

    /// The arguments must outlive it.
    Selection(const PlainSystem& system, PointGroup& group) : system_(&system), group_(&group) {}

    /// Whether a real solution can come from a point that is not real.
    [[nodiscard]] bool needs_all_points() const;
    /// On each of the group's points. Nothing if they have too few digits to tell.
    std::optional<std::vector<Verdict>> judge(const std::vector<Point>& points, unsigned digits);
    /// With the coordinates that are shown.
    [[nodiscard]] Point shown(Point point, bool real) const;
    /// Whether a radicand vanishes there, so that the given equations have no derivative.
    bool is_on_branch_points();

private:
    std::optional<bool> is_admitted(const Point& point, slong precision);
    bool vanishes(const Polynomial& f);
    /// Sets which points are real in the shown coordinates, or says that it cannot tell.
    bool find_real_ones(const std::vector<Point>& points, std::vector<Verdict>& verdicts);
    [[nodiscard]] const Coordinate& coordinate(const Point& point, const std::string& name) const;
    [[nodiscard]] std::vector<Coordinate> shown_coordinates(const Point& point) const;

    const PlainSystem* system_;
    PointGroup* group_;
    std::map<std::string, bool> vanishing_;
    std::optional<std::size_t> real_count_;
};

/// Throws InputError if the system has signs, and its field no real embedding.
void check_signs_exist(Computation& work, const PlainSystem& system);

}  // namespace gbmod::detail
