#include "memory.hpp"

#include <gmp.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <cstring>
#include <utility>

#if __has_include(<malloc.h>)
#include <malloc.h>
#endif

namespace gbmod::program {
namespace {

void (*on_refusal)(std::size_t) = nullptr;

void* checked(void* memory, std::size_t size) {
    if (memory == nullptr) {
        on_refusal(size);
    }
    return memory;
}

/// A basis modulo p is millions of numbers of one limb, for each of which malloc would take four.
/// So those come from chunks that are never given back.
struct Cell {
    Cell* next;
};
constexpr std::size_t chunk_cells = 1U << 13U;
std::atomic<Cell*> chunks = nullptr;
thread_local Cell* free_cells = nullptr;

void* allocate(std::size_t size) {
    if (size > sizeof(Cell)) {
        return checked(std::malloc(size), size);
    }
    if (free_cells == nullptr) {
        auto* const chunk = static_cast<Cell*>(allocate(chunk_cells * sizeof(Cell)));
        chunk[0].next = chunks.exchange(chunk);
        for (std::size_t i = chunk_cells; --i > 0;) {
            chunk[i].next = std::exchange(free_cells, chunk + i);
        }
    }
    return std::exchange(free_cells, free_cells->next);
}

void release(void* memory, std::size_t size) {
    if (size > sizeof(Cell)) {
        std::free(memory);
    } else {
        auto* const cell = static_cast<Cell*>(memory);
        cell->next = std::exchange(free_cells, cell);
    }
}

void* resize(void* memory, std::size_t old_size, std::size_t size) {
    if (std::min(old_size, size) > sizeof(Cell)) {
        return checked(std::realloc(memory, size), size);
    }
    void* const moved = std::memcpy(allocate(size), memory, std::min(old_size, size));
    release(memory, old_size);
    return moved;
}

}  // namespace

void manage_memory(void (*refused)(std::size_t)) {
    on_refusal = refused;
    mp_set_memory_functions(allocate, resize, release);
#ifdef M_TOP_PAD
    // Each matrix and each replay would otherwise return its pages, and fault them in again.
    mallopt(M_MMAP_THRESHOLD, 16 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}

}  // namespace gbmod::program
