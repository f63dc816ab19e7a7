#include "modular/field/narrow.hpp"

#include <cstdlib>
#include <limits>

#include <gbmod/error.hpp>

namespace gbmod::detail {

NarrowField::NarrowField(std::uint64_t prime, const Kernel& kernel) : kernel_(kernel) {
    const auto p = static_cast<std::uint32_t>(prime);
    modulus_.p = static_cast<std::int32_t>(p);
    // An odd number is its own inverse to 3 bits, and each Newton step doubles them.
    std::uint32_t inverse = p;
    for (int step = 0; step < 4; ++step) {
        inverse *= 2 - p * inverse;
    }
    modulus_.inverse = static_cast<std::int32_t>(inverse);
    const std::uint64_t one = (std::uint64_t{1} << 32U) % prime;
    modulus_.one = centre(static_cast<Element>(one));
    radix_ = centre(static_cast<Element>(one * one % prime));
    ceiling_ = static_cast<Sum>((std::uint64_t{3} << 61U) / prime * prime);
    const std::uint64_t room =
        std::numeric_limits<std::int64_t>::max() - (prime << 30U) - (std::uint64_t{1} << 32U);
    modulus_.run = static_cast<std::uint32_t>(
        std::min<std::uint64_t>(room / ((prime / 2) * (prime / 2)), 1U << 30U));
}

// The binary gcd, whose halvings are made up for at the end (Kaliski, "The Montgomery inverse and
// its applications"). With no division and no branch, it is faster than FLINT's.
NarrowField::Element NarrowField::inverse(Element a) const {
    if (a == 0) {
        throw Error("internal error: zero has no inverse");
    }
    // Throughout, s a = u 2^k and t a = v 2^k.
    int k = std::countr_zero(static_cast<std::uint32_t>(a));
    std::int64_t u = std::abs(a) >> k;
    std::int64_t v = modulus_.p;
    std::int64_t s = a < 0 ? -1 : 1;
    std::int64_t t = 0;
    while (u != v) {
        const std::int64_t gap = u - v;
        const int zeros = std::countr_zero(static_cast<std::uint64_t>(gap));
        const std::int64_t flip = gap >> 63;
        const std::int64_t spread = s - t;
        v += gap & flip;
        t = (t + (spread & flip)) * (std::int64_t{1} << zeros);
        u = ((gap ^ flip) - flip) >> zeros;
        s = (spread ^ flip) - flip;
        k += zeros;
    }
    Element result = centre(static_cast<Element>(s));
    for (const int shift : {32 - k / 2, 32 - (k + 1) / 2}) {
        result = multiply(shrink(result * (std::int64_t{1} << shift)), radix_);
    }
    return result;
}

}  // namespace gbmod::detail
