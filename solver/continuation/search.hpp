// All the simple zeros of a square system F, by continuation that stops at their known number.
//
// The systems F(x) = c for random constants c have equally many solutions, and paths round loops of
// such systems lead from any solution to every other (Duff, Hill, Jensen, Lee, Leykin and Sommars,
// "Solving polynomial systems via homotopy continuation and monodromy"). So they are the nodes of a
// graph, with c = 0 as the target, and each solution is carried along each edge. The graph grows
// when that gives no more. Where Bézout's number is not much above the count, paths from the pure
// powers x^d = c are the shorter way, and they get most of the work.
#pragma once

#include "modular/field/run.hpp"
#include "solver/continuation/certificate.hpp"

namespace gbmod::detail {

/// Is told now and then whether more work of this kind seems worthwhile.
using Outlook = std::function<void(bool is_good)>;

/// The real zeros, and one of each conjugate pair. They are `count` with the conjugates, and no two
/// of those boxes meet. It throws Unsuited if it sees that the count is wrong, or has no path left.
/// That can take very long, so the caller's meter should end it.
std::vector<SimpleZero> find_zeros(const Program& program, std::size_t count, Run& run,
                                   const Outlook& outlook);

}  // namespace gbmod::detail
