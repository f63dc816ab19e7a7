#pragma once

#include <unordered_set>

#include "modular/image/image.hpp"

namespace gbmod::detail {

/// What the runs of one call to the modular engine share. Not thread-safe.
class Context {
public:
    explicit Context(Monitor& monitor);
    /// For a part of the same call that has a monitor of its own.
    Context(Monitor& monitor, const Context& whole) : Context(monitor) { met_ = whole.met_; }

    [[nodiscard]] Monitor& monitor() const { return monitor_; }
    [[nodiscard]] const Kernel& kernel() const { return kernel_; }
    [[nodiscard]] unsigned threads() const { return monitor_.options().threads; }
    std::uint64_t seed() { return random_.next(); }

    /// A run that may use all the threads.
    Run run(Meter& meter) { return {monitor_, meter, kernel_, Random(seed()), threads()}; }

    /// The primes that each lifting uses first, without repeats.
    [[nodiscard]] const std::vector<std::uint64_t>& given_primes() const { return given_; }
    void forget_given_primes() { given_.clear(); }

    /// A random prime that has been neither given nor drawn before.
    std::uint64_t fresh_prime();
    /// One that passes a test.
    std::uint64_t fresh_prime(const std::function<bool(std::uint64_t)>& suits);
    /// Keeps it from being drawn.
    void set_aside(std::uint64_t prime) { taken_.insert(prime); }
    /// An image at such a prime.
    Image fresh_image(const System& system);

    /// Notes a name of something in the checkpoint, and says whether it is new to this call.
    bool meet(const std::string& key) { return met_->insert(key).second; }
    [[nodiscard]] bool has_met(const std::string& key) const { return met_->contains(key); }

private:
    Monitor& monitor_;
    const Kernel& kernel_;
    Random random_;
    std::vector<std::uint64_t> given_;
    std::unordered_set<std::uint64_t> taken_;
    std::shared_ptr<std::unordered_set<std::string>> met_ =
        std::make_shared<std::unordered_set<std::string>>();
};

}  // namespace gbmod::detail
