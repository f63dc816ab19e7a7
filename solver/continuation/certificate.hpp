// The proof that a box holds exactly one zero of a square system, and that it is simple (Krawczyk,
// "Newton-Algorithmen zur Bestimmung von Nullstellen mit Fehlerschranken").
//
// Let C be near the inverse of the Jacobian matrix J at the centre c, and measure each coordinate
// in units of the box's radius. If |C F(c)| + |I - C J(x)| < 1 in the maximum norm for all x in the
// box, then x - C F(x) contracts, and maps the discs of that radius into themselves. A real centre
// gets a real box, and so a real zero.
#pragma once

#include "lib/engine/monitor.hpp"
#include "solver/continuation/program.hpp"

namespace gbmod::detail {

class SimpleZero {
public:
    /// The zero near that point of the scaled variables, if a few steps of Newton's method show
    /// one. It is real if the point is, and otherwise its box meets no real point.
    static std::optional<SimpleZero> near(const Program& program, Balls centre, double& work);

    [[nodiscard]] bool is_real() const { return std::ranges::all_of(box_, &Ball::is_real); }
    /// In the scaled variables.
    [[nodiscard]] const Balls& box() const { return box_; }
    /// The radii are this many bits below the coordinates, or below a fixed size for small ones.
    [[nodiscard]] slong bits() const { return bits_; }
    /// To at least that many bits. It gives its work.
    double refine(const Program& program, slong bits, const Monitor& monitor);

private:
    SimpleZero(Balls box, slong bits, slong spare)
        : box_(std::move(box)), bits_(bits), spare_(spare) {}

    Balls box_;
    slong bits_;
    /// The further bits that its arithmetic needed.
    slong spare_;
};

}  // namespace gbmod::detail
