#pragma once

#include <cstddef>
#include <functional>

namespace gbmod::detail {

/// `requested`, but at most the cores available to this process; all of those for 0.
unsigned thread_count(unsigned requested);

/// Calls `task` for 0 to count - 1 on up to `threads` threads, and rethrows a task's exception.
/// If it returns, every task has run. With one thread or one task, no thread is started.
void parallel_for(unsigned threads, std::size_t count,
                  const std::function<void(std::size_t)>& task);

}  // namespace gbmod::detail
