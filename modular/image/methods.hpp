// Making methods out of others.
#pragma once

#include "modular/image/image.hpp"

namespace gbmod::detail {

/// The second on the result of the first. Empty if either replay is.
Replay in_sequence(Replay first, Replay second);
Method in_sequence(Method first, Method second);

/// From a basis to the part of it that the request needs.
Method requested_part(const Request& request);

}  // namespace gbmod::detail
