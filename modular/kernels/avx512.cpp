#include <immintrin.h>

#include "modular/kernels/loops.hpp"

namespace gbmod::detail {
namespace {

struct Avx512 {
    using Wide = long long __attribute__((vector_size(64)));
    using Unsigned = unsigned long long __attribute__((vector_size(64)));
    using Narrow = std::int32_t __attribute__((vector_size(64)));

    static Wide multiply(Wide a, Wide b) { return _mm512_maskz_mul_epi32(0xff, a, b); }
    static Wide load_odd(const std::int32_t* at) {
        // From memory this is a pure load. The compiler would load once and shuffle, which takes a
        // turn on an arithmetic port.
        Wide odd;
        asm("vmovshdup %1, %0" : "=v"(odd) : "m"(*reinterpret_cast<const __m512i_u*>(at)));
        return odd;
    }
};

}  // namespace

constinit const Kernel avx512_kernel = Loops<Avx512>::kernel("avx512");

}  // namespace gbmod::detail
