#pragma once

#include "arguments.hpp"

namespace gbmod::commands {

/// A note for each option that was given and has no effect, or less than its name says, on this
/// command and a system in this ring.
std::vector<std::string> notes_on_options(const Arguments& arguments, const Ring& ring);

}  // namespace gbmod::commands
