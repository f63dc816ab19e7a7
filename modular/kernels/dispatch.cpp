// The one place that asks what the processor can do.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstdlib>

#include <gbmod/error.hpp>
#include <gbmod/kernels.hpp>

#include "modular/kernels/float_kernel.hpp"

namespace gbmod {
namespace {

std::vector<const detail::Kernel*> runnable_kernels() {
    std::vector<const detail::Kernel*> kernels;
#ifdef GBMOD_X86_KERNELS
    if (__builtin_cpu_supports("avx512f")) {
        kernels.push_back(&detail::avx512_kernel);
    }
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        kernels.push_back(&detail::avx2_kernel);
    }
#endif
#ifdef __aarch64__
    kernels.push_back(&detail::neon_kernel);
#endif
    kernels.push_back(&detail::portable_kernel);
    return kernels;
}

}  // namespace

std::vector<std::string> available_kernels() {
    std::vector<std::string> names;
    for (const detail::Kernel* kernel : runnable_kernels()) {
        names.emplace_back(kernel->name);
    }
    return names;
}

const detail::Kernel& detail::choose_kernel() {
    const char* const variable = std::getenv("GBMOD_KERNEL");
    const std::string_view wanted = variable == nullptr ? "" : variable;
    for (const Kernel* kernel : runnable_kernels()) {
        if (wanted.empty() || wanted == kernel->name) {
            return *kernel;
        }
    }
    throw InputError(fmt::format("GBMOD_KERNEL is '{}', but the kernels available here are: {}",
                                 wanted, fmt::join(available_kernels(), ", ")));
}

const detail::FloatKernel& detail::float_kernel_for([[maybe_unused]] const Kernel& kernel) {
#ifdef GBMOD_X86_KERNELS
    if (&kernel != &portable_kernel) {
        return avx2_float_kernel;
    }
#endif
    return portable_float_kernel;
}

}  // namespace gbmod
