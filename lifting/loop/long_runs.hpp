// The way to the checkpoint's file and to the workers.
#pragma once

#include <gbmod/long_runs.hpp>
#include <gbmod/options.hpp>

#include "lifting/checkpoint/store.hpp"

namespace gbmod::detail {

struct LongRuns {
    /// Null without a checkpoint.
    static ImageStore* store(const EngineOptions& options) {
        return options.checkpoint ? options.checkpoint->store_.get() : nullptr;
    }

    /// They are the caller's for as long as it keeps this. Null if there are none, or another has
    /// them.
    static std::shared_ptr<Workers> hold_workers(const EngineOptions& options) {
        Workers* const workers = options.workers.get();
        if (workers == nullptr || workers->in_use_.exchange(true)) {
            return nullptr;
        }
        return {workers, [](Workers* held) { held->in_use_ = false; }};
    }
};

}  // namespace gbmod::detail
