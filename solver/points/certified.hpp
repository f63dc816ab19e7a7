// The route to the points of a finite system over Q that lifts nothing large: primes count the
// points, floating point finds them, and intervals certify them.
//
// That needs a square system, which may have more points than the given one. Its surplus equations
// and its conditions are then decided at each point. Multiple points are lifted, by themselves.
#pragma once

#include "solver/components/components.hpp"
#include "solver/points/group.hpp"

namespace gbmod::detail {

/// Each step of a path solves a linear system of this size, with the inverses of any poles.
constexpr std::size_t most_certified_variables = 400;

struct FoundPoints {
    /// On this route, just the multiple points.
    Findings findings;
    /// The points that are in no component, and their number.
    std::vector<std::unique_ptr<PointGroup>> groups{};
    std::size_t count = 0;
};

/// For a system without parameters, on the modular engine. As soon as it knows, it sets `expected`
/// to the work that it should take, or to 0 while its outlook is poor. It throws Unsuited if the
/// points are not finitely many, or after bad luck, and it may search until the meter ends it. With
/// `only_real`, the groups can list no other points. They refer to the monitor of `work`.
FoundPoints certified_points(Computation& work, const PlainSystem& system, bool only_real,
                             Meter& meter, double& expected);

}  // namespace gbmod::detail
