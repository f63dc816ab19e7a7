#pragma once

#include <gbmod/engine.hpp>

namespace gbmod {

/// F4 modulo many primes, lifted to Q and checked; or proved, if the options say so.
class ModularEngine final : public Engine {
public:
    explicit ModularEngine(EngineOptions options = {}) : Engine(std::move(options)) {}

private:
    [[nodiscard]] Basis compute(const Ideal& ideal, const Basis* known,
                                const EngineOptions& options,
                                const detail::Request& request) const override;
};

}  // namespace gbmod
