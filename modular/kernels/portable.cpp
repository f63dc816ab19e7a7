#include "modular/kernels/float_loops.hpp"
#include "modular/kernels/loops.hpp"

namespace gbmod::detail {
namespace {

/// A 64-bit word serves as a vector of two elements.
struct Portable {
    using Wide = std::int64_t;
    using Unsigned = std::uint64_t;
    using Narrow = std::int32_t __attribute__((vector_size(8)));

    static Wide multiply(Wide a, Wide b) {
        return Wide{static_cast<std::int32_t>(a)} * static_cast<std::int32_t>(b);
    }
    static Wide load_odd(const std::int32_t* at) {
        return at[__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? 1 : 0];
    }

    /// Every processor has vectors of two doubles, or does as well without them.
    using Floats = double __attribute__((vector_size(16)));
    static Floats product_error(Floats a, Floats b, Floats p) {
        return Floats{__builtin_fma(a[0], b[0], -p[0]), __builtin_fma(a[1], b[1], -p[1])};
    }
};

}  // namespace

constinit const Kernel portable_kernel = Loops<Portable>::kernel("portable");
constinit const FloatKernel portable_float_kernel = FloatLoops<Portable>::kernel();

}  // namespace gbmod::detail
