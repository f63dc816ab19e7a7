#include "lib/support/parallel.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <atomic>

namespace gbmod::detail {

unsigned thread_count(unsigned requested) {
    return requested != 0 ? requested : static_cast<unsigned>(tbb::info::default_concurrency());
}

void parallel_for(unsigned threads, std::size_t count,
                  const std::function<void(std::size_t)>& task) {
    if (threads == 1 || count <= 1) {
        for (std::size_t i = 0; i < count; ++i) {
            task(i);
        }
        return;
    }
    // TBB prints a warning when asked for more threads than there are cores.
    const unsigned workers = std::min(thread_count(threads), thread_count(0));
    // Tasks are handed out in order, so that a caller can put the longest first.
    std::atomic<std::size_t> next = 0;
    const auto work = [&](unsigned /*worker*/) {
        try {
            for (std::size_t i = next++; i < count; i = next++) {
                task(i);
            }
        } catch (...) {
            next = count;
            throw;
        }
    };
    tbb::task_arena(static_cast<int>(workers)).execute([&] {
        tbb::parallel_for(0U, workers, work, tbb::simple_partitioner());
    });
}

}  // namespace gbmod::detail
