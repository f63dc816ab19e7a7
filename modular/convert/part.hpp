#pragma once

#include "lib/engine/request.hpp"
#include "modular/image/image.hpp"

namespace gbmod::detail {

/// That part of a basis. `replay`, if not null, is set to repeat this.
Image part_of(const Image& basis, Part part, Run& run, Replay* replay);

}  // namespace gbmod::detail
