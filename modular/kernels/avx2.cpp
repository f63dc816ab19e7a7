#include <immintrin.h>

#include "modular/kernels/float_loops.hpp"
#include "modular/kernels/loops.hpp"

namespace gbmod::detail {
namespace {

struct Avx2 {
    using Wide = long long __attribute__((vector_size(32)));
    using Unsigned = unsigned long long __attribute__((vector_size(32)));
    using Narrow = std::int32_t __attribute__((vector_size(32)));

    static Wide multiply(Wide a, Wide b) { return _mm256_mul_epi32(a, b); }
    static Wide load_odd(const std::int32_t* at) {
        // From memory this is a pure load. The compiler would load once and shuffle, which takes a
        // turn on an arithmetic port.
        Wide odd;
        asm("vmovshdup %1, %0" : "=x"(odd) : "m"(*reinterpret_cast<const __m256i_u*>(at)));
        return odd;
    }

    using Floats = double __attribute__((vector_size(32)));
    static Floats product_error(Floats a, Floats b, Floats p) { return _mm256_fmsub_pd(a, b, p); }
};

}  // namespace

constinit const Kernel avx2_kernel = Loops<Avx2>::kernel("avx2");
constinit const FloatKernel avx2_float_kernel = FloatLoops<Avx2>::kernel();

}  // namespace gbmod::detail
