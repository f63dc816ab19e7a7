// Following a solution while one system turns into another.
//
// A step guesses the next point by the cubic through the last two, and corrects it by Newton's
// method. How fast that contracts sets the length of the next step. Nothing here need be trusted:
// a path that jumps to another only costs time.
#pragma once

#include "modular/field/run.hpp"
#include "solver/continuation/program.hpp"

namespace gbmod::detail {

/// The scaled variables, each as the sum of two parts.
struct Position {
    std::vector<Machine> high{};
    std::vector<Machine> low = std::vector<Machine>(high.size());
    /// A likely bound, as a share of each coordinate's weight.
    double error = 1e-8;
};

/// The scale on which a coordinate's errors are measured.
inline double weight_of(Machine z) {
    return std::abs(z.real()) + std::abs(z.imag()) + 0x1p-10;
}

/// The system F(x) = constants, or x^d = constants with the pure powers of F's degrees.
struct Station {
    std::vector<Machine> constants;
    bool is_pure = false;
};

/// A solution of (1 - s) to + s gamma from, as s falls from 1 to 0. `to` is not pure.
struct Path {
    enum class State {
        /// It has steps left, or has used them up.
        running,
        arrived,
        /// Rounding errors stop it.
        stuck,
        /// It has left the range of machine numbers.
        lost
    };

    const Station* from;
    const Station* to;
    Machine gamma;
    Position x;
    double s = 1;
    State state = State::running;
    /// Of the kernel's numbers.
    std::size_t parts = 1;
    /// Of the kernel, before the path is put aside; and those that it has had.
    unsigned steps = 0;
    unsigned taken = 0;
};

/// Moves each running path on, and charges the run's meter.
void follow(const Program& program, std::span<Path* const> paths, Run& run);

}  // namespace gbmod::detail
