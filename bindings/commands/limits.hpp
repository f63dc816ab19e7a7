#pragma once

#include <functional>
#include <thread>

#include "arguments.hpp"

namespace gbmod::commands {

/// Watches the time and the process's resident memory until the thread is destroyed. While a limit
/// is passed, `stop` is told so again and again, in a text that is never freed.
std::jthread watch_limits(const Arguments& arguments, std::function<void(const char*)> stop);

}  // namespace gbmod::commands
