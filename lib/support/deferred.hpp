#pragma once

#include <utility>

namespace gbmod::detail {

/// Calls a function when the scope is left, by an exception too.
template <class Action>
class Deferred {
public:
    explicit Deferred(Action action) : action_(std::move(action)) {}
    Deferred(const Deferred&) = delete;
    Deferred& operator=(const Deferred&) = delete;
    ~Deferred() { action_(); }

private:
    Action action_;
};

}  // namespace gbmod::detail
