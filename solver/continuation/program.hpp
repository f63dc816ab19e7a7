// A square system and its Jacobian matrix, as a list of products and sums that floating point and
// interval arithmetic both follow.
//
// The variables and the equations are put in blocks, and scaled by powers of two, so that the
// coefficients lie near 1 (Morgan, "Solving polynomial systems using continuation for engineering
// and scientific problems").
#pragma once

#include <map>

#include "lib/numeric/balls.hpp"
#include "modular/kernels/float_kernel.hpp"
#include "solver/continuation/blocks.hpp"

namespace gbmod::detail {

using Machine = std::complex<double>;
using Balls = std::vector<Ball>;

/// In a meter's units.
inline double ball_product_work(slong precision) {
    return 400 + 12 * std::pow(static_cast<double>(precision) / 64, 1.7);
}

class Program {
public:
    /// As for in_blocks.
    explicit Program(const System& given);

    [[nodiscard]] std::size_t variables() const { return scales_.size(); }
    [[nodiscard]] std::size_t slots() const { return 1 + variables() + products_.size(); }
    [[nodiscard]] const std::vector<PurePower>& powers() const { return powers_; }
    /// Without the room and the places.
    [[nodiscard]] PathStep path_step() const;
    /// Of one such step in doubles, in a meter's units.
    [[nodiscard]] double step_work() const;
    /// Of both evaluations in balls.
    [[nodiscard]] double ball_work(slong precision) const;

    /// These two take the scaled variables. The matrix is row after row.
    [[nodiscard]] Balls values(const Balls& x, slong precision) const;
    [[nodiscard]] Balls jacobian(const Balls& x, slong precision) const;
    /// The system's own variables, from the scaled ones.
    [[nodiscard]] Balls unscaled(const Balls& x) const;

private:
    using Monomial = std::vector<Exponent>;

    std::uint32_t slot_of(Monomial m);
    void add_entry(const IntegerPolynomial& f, std::uint32_t row, std::uint32_t column,
                   slong scale);
    [[nodiscard]] Balls evaluate(const Balls& x, slong precision, bool derivatives) const;

    std::vector<MatchedVariable> order_;
    /// A variable is its scaled one times 2 to this power.
    std::vector<slong> scales_;
    std::map<Monomial, std::uint32_t> slots_;
    std::vector<SlotProduct> products_;
    std::vector<MatrixEntry> entries_;
    std::vector<SlotTerm> terms_;
    /// Those of the terms, exactly.
    Balls coefficients_;
    std::vector<PurePower> powers_;
};

}  // namespace gbmod::detail
