#ifdef __aarch64__

#include <arm_neon.h>

#include "modular/kernels/loops.hpp"

namespace gbmod::detail {
namespace {

struct Neon {
    using Wide = int64x2_t;
    using Unsigned = uint64x2_t;
    using Narrow = int32x4_t;

    static Wide multiply(Wide a, Wide b) { return vmull_s32(vmovn_s64(a), vmovn_s64(b)); }
    static Wide load_odd(const std::int32_t* at) {
        return vreinterpretq_s64_s32(vrev64q_s32(vld1q_s32(at)));
    }
};

}  // namespace

constinit const Kernel neon_kernel = Loops<Neon>::kernel("neon");

}  // namespace gbmod::detail

#endif
