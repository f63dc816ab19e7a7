#pragma once

#include <string>
#include <vector>

namespace gbmod {

/// The kernels that this build can run on this processor, fastest first: some of "avx512", "avx2",
/// "neon" and "portable". The first is used unless the environment variable GBMOD_KERNEL names
/// another.
std::vector<std::string> available_kernels();

}  // namespace gbmod
