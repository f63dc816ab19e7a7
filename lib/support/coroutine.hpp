#pragma once

#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>

namespace gbmod::detail {

/// Work that can pause at any depth of calls. It has a thread for the sake of the stack, and never
/// runs while its owner does.
class Coroutine {
public:
    explicit Coroutine(std::function<void()> body) : body_(std::move(body)) {}
    Coroutine(const Coroutine&) = delete;
    Coroutine& operator=(const Coroutine&) = delete;
    /// Unwinds a body that has paused.
    ~Coroutine();

    /// Runs the body until it pauses or ends, and rethrows its exception.
    void resume();
    /// For the body, and for whatever that is waiting on.
    void pause();

private:
    struct Abandoned {};

    /// Waits until the turn comes back.
    void hand_over(bool to_body);

    std::function<void()> body_;
    std::mutex mutex_;
    std::condition_variable changed_;
    bool runs_ = false;
    bool abandoned_ = false;
    std::exception_ptr failure_;
    std::thread thread_;
};

}  // namespace gbmod::detail
