#include "lib/support/coroutine.hpp"

#include <utility>

namespace gbmod::detail {

Coroutine::~Coroutine() {
    if (thread_.joinable()) {
        {
            const std::lock_guard lock(mutex_);
            abandoned_ = runs_ = true;
        }
        changed_.notify_all();
        thread_.join();
    }
}

void Coroutine::hand_over(bool to_body) {
    std::unique_lock lock(mutex_);
    runs_ = to_body;
    changed_.notify_all();
    changed_.wait(lock, [&] { return runs_ != to_body; });
}

void Coroutine::resume() {
    if (!thread_.joinable()) {
        thread_ = std::thread([this] {
            try {
                {
                    std::unique_lock lock(mutex_);
                    changed_.wait(lock, [&] { return runs_; });
                }
                body_();
            } catch (...) {
                failure_ = std::current_exception();
            }
            const std::lock_guard lock(mutex_);
            runs_ = false;
            changed_.notify_all();
        });
    }
    hand_over(true);
    if (failure_) {
        std::rethrow_exception(std::exchange(failure_, nullptr));
    }
}

void Coroutine::pause() {
    if (!abandoned_) {
        hand_over(false);
    }
    if (abandoned_) {
        throw Abandoned{};
    }
}

}  // namespace gbmod::detail
