#pragma once

#include <cstddef>

namespace gbmod::program {

/// Sets how this process gets memory, which a library has no right to do. Call it before any number
/// is made. `refused` is told the size of a request of GMP's that failed, and must not return.
void manage_memory(void (*refused)(std::size_t));

}  // namespace gbmod::program
