// The two inner loops of all linear algebra modulo an odd prime below 2^31.
//
// This header is compiled for several instruction sets, so it holds data only: an inline function
// here could be linked from the wrong one.
#pragma once

#include <cstddef>
#include <cstdint>

namespace gbmod::detail {

/// Elements are multiplied by 2^32 (Montgomery's form) and lie between -p/2 and p/2.
struct Modulus {
    std::int32_t p;
    /// Of p, modulo 2^32.
    std::int32_t inverse;
    /// The element 1, which is 2^32 modulo p.
    std::int32_t one;
    /// How many products can be added to a folded sum within 64 bits.
    std::uint32_t run;
};

/// out[j] -= sum over i < count of coefficients[i] * matrix[rows[i] * stride + j], for j < length.
/// The length is a multiple of the kernel's lanes. `out` may be one of the rows.
template <class Element>
struct Combination {
    Element* out;
    const Element* matrix;
    std::size_t stride;
    const std::uint32_t* rows;
    const Element* coefficients;
    std::size_t count;
    std::size_t length;
};

/// A column of a matrix: its place in the block, and how many reducers have an entry in it.
struct ColumnWork {
    std::uint32_t slot;
    std::uint32_t count;
};

/// For each column in turn, and each of its `count` next sources s:
/// block[slot] -= pool[cursors[s]++] * multipliers[s]. A line of either is `width` elements, and
/// the lines lie `stride` apart. The width is 1 to 4 times the kernel's lanes.
template <class Element>
struct Elimination {
    Element* block;
    const Element* multipliers;
    std::size_t stride;
    std::size_t width;
    const ColumnWork* columns;
    std::size_t column_count;
    const std::uint16_t* sources;
    std::uint32_t* cursors;
    const Element* pool;
};

struct Kernel {
    const char* name;
    /// Elements in one vector; a divisor of 16.
    std::size_t lanes;
    void (*subtract)(const Modulus&, const Combination<std::int32_t>&);
    void (*eliminate)(const Modulus&, const Elimination<std::int32_t>&);
};

extern const Kernel portable_kernel;
extern const Kernel avx2_kernel;
extern const Kernel avx512_kernel;
extern const Kernel neon_kernel;

/// The kernel that GBMOD_KERNEL names, or else the fastest. Throws InputError if it cannot run.
const Kernel& choose_kernel();

}  // namespace gbmod::detail
