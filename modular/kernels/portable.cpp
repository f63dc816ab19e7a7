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
};

}  // namespace

constinit const Kernel portable_kernel = Loops<Portable>::kernel("portable");

}  // namespace gbmod::detail
