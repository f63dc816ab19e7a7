// All the simple points of a square system over Q, each in a box, and exact answers about them.
//
// A box can show that a polynomial is not zero at its point, and primes say at how many points it
// is. When just that many boxes leave it open, those are the points. Likewise primes say how many
// values a form takes, which decides where two points share one.
#pragma once

#include "lifting/results/census.hpp"
#include "solver/continuation/search.hpp"

namespace gbmod::detail {

/// A real point, or a conjugate pair.
struct SimplePoint {
    SimpleZero zero;
    /// For each variable, its value if that is known to be rational.
    std::vector<std::optional<mpq_class>> exact;

    [[nodiscard]] std::size_t count() const { return zero.is_real() ? 1 : 2; }
};

/// Each function throws Unsuited if the primes and the boxes disagree.
class SimplePoints {
public:
    /// Finds them. The census must have some, and all the arguments must outlive this.
    SimplePoints(const Program& program, Census& census, Run& run, const Outlook& outlook);

    [[nodiscard]] std::vector<SimplePoint>& list() { return points_; }
    /// In the system's own variables.
    [[nodiscard]] const Balls& box(std::size_t point) const { return boxes_[point]; }
    /// Doubles their bits.
    void refine(const std::vector<bool>& which);
    /// For each of the list, whether f vanishes there.
    std::vector<bool> zeros_of(const IntegerPolynomial& f);
    /// For each, whether these variables are all real there.
    std::vector<bool> real_in(const std::vector<std::size_t>& variables);

private:
    const Program& program_;
    Census& census_;
    Run& run_;
    std::vector<SimplePoint> points_;
    std::vector<Balls> boxes_;
};

/// For each ball, the number of its set after joining any two that meet.
std::vector<std::size_t> sets_that_meet(const Balls& balls);

}  // namespace gbmod::detail
