#pragma once

#include <cstddef>
#include <functional>
#include <memory>

namespace gbmod::detail {

/// `requested`, but at most the cores available to this process; all of those for 0.
unsigned thread_count(unsigned requested);

/// Calls `task` for 0 to count - 1 on up to `threads` threads, and rethrows a task's exception.
/// If it returns, every task has run. With one thread or one task, no thread is started.
void parallel_for(unsigned threads, std::size_t count,
                  const std::function<void(std::size_t)>& task);

/// Calls `action` with that many threads at hand for its loops and side tasks together.
void with_threads(unsigned threads, const std::function<void()>& action);

/// Work that a thread of with_threads takes up if it is idle. Otherwise wait() does it.
class SideTask {
public:
    SideTask();
    SideTask(const SideTask&) = delete;
    SideTask& operator=(const SideTask&) = delete;
    ~SideTask();

    /// The one before must have been waited for.
    void start(std::function<void()> work);
    /// Rethrows the work's exception.
    void wait();

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace gbmod::detail
