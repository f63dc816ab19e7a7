#pragma once

namespace gbmod::program {

/// Sets how this process gets memory, which a library has no right to do. Call it before any number
/// is made. `out_of_memory` must not return.
void manage_memory(void (*out_of_memory)());

}  // namespace gbmod::program
