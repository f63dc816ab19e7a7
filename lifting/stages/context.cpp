#include "lifting/stages/context.hpp"

#include "lib/support/integers.hpp"

namespace gbmod::detail {

Context::Context(Monitor& monitor)
    : monitor_(monitor), kernel_(choose_kernel()), random_(monitor.draw_seed()) {
    for (const std::uint64_t prime : monitor.options().primes) {
        if (taken_.insert(prime).second) {
            given_.push_back(prime);
        }
    }
}

std::uint64_t Context::fresh_prime() {
    // At 30 bits a kernel adds 28 products or more between reductions; at 31 it might be 5.
    constexpr std::uint64_t least = 1U << 29U;
    // There are 26 million primes of 30 bits, so only a lifting of absurd length finds none.
    for (int attempt = 0; attempt < 100'000; ++attempt) {
        const std::uint64_t candidate = (least + random_.below(least)) | 1U;
        if (is_prime(candidate) && taken_.insert(candidate).second) {
            return candidate;
        }
    }
    throw Error("the primes are exhausted");
}

std::uint64_t Context::fresh_prime(const std::function<bool(std::uint64_t)>& suits) {
    std::uint64_t prime = fresh_prime();
    for (; !suits(prime); prime = fresh_prime()) {
        taken_.erase(prime);
        monitor_.poll();
    }
    return prime;
}

Image Context::fresh_image(const System& system) {
    const std::shared_ptr<const Layout> layout = layout_of(system);
    while (true) {
        if (std::optional<Image> image = image_of(system, layout, fresh_prime())) {
            return std::move(*image);
        }
    }
}

}  // namespace gbmod::detail
