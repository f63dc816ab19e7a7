#include "lib/support/parallel.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <thread>
#include <utility>
#include <vector>

#include "lib/support/deferred.hpp"

namespace gbmod::detail {
namespace {

/// The tasks that this thread is inside of.
thread_local unsigned depth = 0;

}  // namespace

unsigned thread_count(unsigned requested) {
    static const auto cores = static_cast<unsigned>(tbb::info::default_concurrency());
    return requested != 0 ? std::min(requested, cores) : cores;
}

void parallel_for(unsigned threads, std::size_t count,
                  const std::function<void(std::size_t)>& task) {
    if (threads == 1 || count <= 1) {
        for (std::size_t i = 0; i < count; ++i) {
            task(i);
        }
        return;
    }
    const unsigned cores = depth > 0
                               ? static_cast<unsigned>(tbb::this_task_arena::max_concurrency())
                               : thread_count(threads);
    const auto workers = static_cast<unsigned>(std::min<std::size_t>(count, cores));
    // Tasks are handed out in order, so that a caller can put the longest first.
    std::atomic<std::size_t> next = 0;
    std::atomic_flag failed;
    std::exception_ptr failure;
    const auto work = [&](unsigned /*worker*/) noexcept {
        ++depth;
        try {
            for (std::size_t i = next++; i < count; i = next++) {
                task(i);
            }
        } catch (...) {
            next = count;
            if (!failed.test_and_set()) {
                failure = std::current_exception();
            }
        }
        --depth;
    };
#ifdef __SANITIZE_THREAD__
    // The sanitizer cannot see how the TBB library orders its threads.
    std::vector<std::jthread> helpers;
    for (unsigned worker = 1; worker < workers; ++worker) {
        helpers.emplace_back(work, worker);
    }
    work(0);
    helpers.clear();
#else
    // A loop that TBB cancels returns as if it were done. So TBB sees no exception, and the group
    // is cut off from any that the caller may cancel.
    const auto share = [&] {
        tbb::task_group_context group(tbb::task_group_context::isolated);
        tbb::parallel_for(0U, workers, work, tbb::simple_partitioner(), group);
    };
    with_threads(threads, share);
#endif
    if (failure) {
        std::rethrow_exception(failure);
    }
}

void with_threads(unsigned threads, const std::function<void()>& action) {
    // A nested call stays in its caller's arena, where a thread that has finished can join it.
    if (depth > 0 || threads == 1) {
        action();
        return;
    }
    tbb::task_arena(static_cast<int>(thread_count(threads))).execute([&] {
        ++depth;
        const Deferred leave([] { --depth; });
        action();
    });
}

struct SideTask::State {
    std::exception_ptr failure;
#ifdef __SANITIZE_THREAD__
    std::jthread thread;
    void run(const std::function<void()>& work) { thread = std::jthread(work); }
    void join() { thread = {}; }
#else
    tbb::task_group_context context{tbb::task_group_context::isolated};
    tbb::task_group group{context};
    void run(const std::function<void()>& work) { group.run(work); }
    void join() { group.wait(); }
#endif
};

SideTask::SideTask() = default;

SideTask::~SideTask() {
    if (state_) {
        state_->join();
    }
}

void SideTask::start(std::function<void()> work) {
    state_ = std::make_unique<State>();
    state_->run([state = state_.get(), work = std::move(work)]() noexcept {
        ++depth;
        try {
            work();
        } catch (...) {
            state->failure = std::current_exception();
        }
        --depth;
    });
}

void SideTask::wait() {
    if (const std::unique_ptr<State> state = std::move(state_)) {
        state->join();
        if (state->failure) {
            std::rethrow_exception(state->failure);
        }
    }
}

}  // namespace gbmod::detail
