// A request for more than any address space holds comes from a fault, not from a large problem. So
// it throws std::length_error, as std::vector does. Otherwise operator new would call it a lack of
// memory, and FLINT would abort. Every other request goes on to the allocator that the process has.
#include <new>
#include <stdexcept>
#include <string>

#include "lib/support/flint.hpp"

namespace gbmod::detail {
namespace {

[[noreturn, gnu::cold, gnu::noinline]] void refuse_size(std::size_t bytes) {
    throw std::length_error("internal error: " + std::to_string(bytes) +
                            " bytes were asked for at once");
}

std::size_t possible_size(std::size_t bytes) {
    if (bytes >> 47U != 0) [[unlikely]] {
        refuse_size(bytes);
    }
    return bytes;
}

struct FlintAllocator {
    void* (*allocate)(std::size_t);
    void* (*allocate_zeros)(std::size_t, std::size_t);
    void* (*resize)(void*, std::size_t);
    void (*release)(void*);
};
FlintAllocator flints_own;

[[gnu::constructor]] void guard_flint() {
    const FlintAllocator guarded{
        [](std::size_t bytes) { return flints_own.allocate(possible_size(bytes)); },
        [](std::size_t count, std::size_t size) {
            possible_size(size != 0 && count > SIZE_MAX / size ? SIZE_MAX : count * size);
            return flints_own.allocate_zeros(count, size);
        },
        [](void* old, std::size_t bytes) { return flints_own.resize(old, possible_size(bytes)); },
        nullptr};
    auto& [allocate, allocate_zeros, resize, release] = flints_own;
#ifdef GBMOD_FLINT_ALIGNS
    // Setting the four alone would replace these two.
    void* (*allocate_aligned)(std::size_t, std::size_t) = nullptr;
    void (*release_aligned)(void*) = nullptr;
    __flint_get_all_memory_functions(&allocate, &allocate_zeros, &resize, &release,
                                     &allocate_aligned, &release_aligned);
    __flint_set_all_memory_functions(guarded.allocate, guarded.allocate_zeros, guarded.resize,
                                     release, allocate_aligned, release_aligned);
#else
    __flint_get_memory_functions(&allocate, &allocate_zeros, &resize, &release);
    __flint_set_memory_functions(guarded.allocate, guarded.allocate_zeros, guarded.resize, release);
#endif
}

}  // namespace

#ifdef GBMOD_WRAPS_NEW
// The linker sends the library's own calls of operator new here, and no one else's.
void* real_new(std::size_t bytes) asm("__real__Znwm");
void* real_new(std::size_t bytes, std::align_val_t alignment) asm("__real__ZnwmSt11align_val_t");
[[gnu::visibility("hidden")]] void* checked_new(std::size_t bytes) asm("__wrap__Znwm");
[[gnu::visibility("hidden")]] void* checked_new(std::size_t bytes, std::align_val_t alignment) asm(
    "__wrap__ZnwmSt11align_val_t");

[[gnu::used]] void* checked_new(std::size_t bytes) {
    return real_new(possible_size(bytes));
}

[[gnu::used]] void* checked_new(std::size_t bytes, std::align_val_t alignment) {
    return real_new(possible_size(bytes), alignment);
}
#endif

}  // namespace gbmod::detail
