#pragma once

#include <atomic>

#include "lib/engine/race.hpp"
#include "lib/support/parallel.hpp"
#include "lib/support/random.hpp"
#include "modular/kernels/kernel.hpp"

namespace gbmod::detail {

/// Work is counted in cycles, roughly, and the vector kernels form about this many products in one.
constexpr std::size_t products_per_cycle = 5;

/// What a computation at one prime has at its disposal.
struct Run {
    Monitor& monitor;
    Meter& meter;
    const Kernel& kernel;
    Random random;
    /// As in EngineOptions.
    unsigned threads = 1;
    /// Whether the other threads have work of their own, so that none should be cut finer for them.
    bool others_busy = false;

    /// Less work than this is over before other threads could take a part of it.
    static constexpr std::size_t worth_sharing = 1U << 20U;

    /// Runs `count` independent tasks, on several threads if `estimate`, the work of each, repays
    /// that. A task returns its work.
    template <class Task>
    void for_each(std::size_t count, std::size_t estimate, Task task) {
        if (threads == 1 || count * estimate < worth_sharing) {
            for (std::size_t i = 0; i < count; ++i) {
                meter.charge(task(i));
            }
            return;
        }
        std::atomic<std::size_t> work = 0;
        parallel_for(threads, count, [&](std::size_t i) {
            monitor.poll();
            work += task(i);
        });
        meter.charge(work.load());
    }
};

}  // namespace gbmod::detail
