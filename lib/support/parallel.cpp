#include "lib/support/parallel.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <vector>

namespace gbmod::detail {
namespace {

/// The tasks that this thread is inside of.
thread_local unsigned depth = 0;

}  // namespace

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
    const unsigned cores = depth > 0
                               ? static_cast<unsigned>(tbb::this_task_arena::max_concurrency())
                               : std::min(thread_count(threads), thread_count(0));
    const auto workers = static_cast<unsigned>(std::min<std::size_t>(count, cores));
    // Tasks are handed out in order, so that a caller can put the longest first.
    std::atomic<std::size_t> next = 0;
    const auto work = [&](unsigned /*worker*/) {
        ++depth;
        try {
            for (std::size_t i = next++; i < count; i = next++) {
                task(i);
            }
        } catch (...) {
            next = count;
            --depth;
            throw;
        }
        --depth;
    };
#ifdef __SANITIZE_THREAD__
    // The sanitizer cannot see how the TBB library orders its threads.
    std::vector<std::future<void>> helpers;
    for (unsigned worker = 1; worker < workers; ++worker) {
        helpers.push_back(std::async(std::launch::async, work, worker));
    }
    work(0);
    std::ranges::for_each(helpers, &std::future<void>::get);
#else
    const auto share = [&] { tbb::parallel_for(0U, workers, work, tbb::simple_partitioner()); };
    // A nested call stays in its caller's arena, where a thread that has finished can join it.
    if (depth > 0) {
        share();
    } else {
        tbb::task_arena(static_cast<int>(cores)).execute(share);
    }
#endif
}

}  // namespace gbmod::detail
