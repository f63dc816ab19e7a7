// The inner step of following paths in floating point, for one path in each lane of a vector.
//
// A path is a solution x(s) of H = a F(x) + b x^d - e, where F is a square system, x^d has a pure
// power for each equation, and a, b and e depend on s. Like kernel.hpp, this holds data only.
#pragma once

#include "modular/kernels/kernel.hpp"

namespace gbmod::detail {

/// Values are kept in slots: 1, then the variables, then each product of two earlier slots.
struct SlotProduct {
    std::uint32_t first;
    std::uint32_t second;
};

/// An entry of the Jacobian matrix, or in the column after the last the equation's value. It is the
/// sum of the terms from the end of the entry before to its own.
struct MatrixEntry {
    std::uint32_t row;
    std::uint32_t column;
    std::uint32_t end;
};

/// A number of the kernel is the sum of up to this many doubles, each of which adds 53 bits.
constexpr std::size_t most_parts = 3;

/// A slot times the sum of the parts.
struct SlotTerm {
    double parts[most_parts];  // NOLINT(modernize-avoid-c-arrays): std::array has functions.
    std::uint32_t slot;
};

/// An equation's pure power is its variable times the value in that slot.
struct PurePower {
    std::uint32_t lower_slot;
    double degree;
};

/// A lane of the input has these numbers, and then those of PathVariable for each variable. A
/// complex number takes two places, and a slope is a derivative by s.
enum PathCommon { at_a = 0, at_a_slope = 2, at_b = 4, at_b_slope = 6, common_places = 8 };
/// x is the sum of a high and a low part, and the weight is its scale. The kernel sets the step of
/// Newton's method, which is to be subtracted, and the slope of x.
enum PathVariable {
    at_high = 0,
    at_low = 2,
    at_e = 4,
    at_e_slope = 6,
    at_weight = 8,
    at_step = 9,
    at_slope = 11,
    variable_places = 13
};

struct PathStep {
    std::size_t variables;
    const SlotProduct* products;
    std::size_t product_count;
    const MatrixEntry* entries;
    std::size_t entry_count;
    const SlotTerm* terms;
    /// Null if b is zero in all lanes.
    const PurePower* powers;
    /// A vector for each place. It is aligned, and so is the next.
    double* places;
    /// Room for a complex number of `most_parts` for each slot and each of the n (n + 3) cells of a
    /// matrix.
    double* scratch;
    /// Room for a mark for each of those cells.
    std::uint32_t* marks;
};

struct FloatKernel {
    std::size_t lanes;
    /// In numbers of that many parts. With one, the low parts of x are not read.
    void (*step)(const PathStep&, std::size_t parts);
};

extern const FloatKernel portable_float_kernel;
extern const FloatKernel avx2_float_kernel;

/// The fastest that needs no wider instructions than that kernel.
const FloatKernel& float_kernel_for(const Kernel& kernel);

}  // namespace gbmod::detail
