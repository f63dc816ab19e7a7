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
    [[nodiscard]] std::optional<Parametrization> parametrize(const Ideal& ideal,
                                                             const Basis& graded,
                                                             const Polynomial& form) const override;
    [[nodiscard]] std::vector<detail::FinitePiece> pieces(const Basis& graded) const override;
    [[nodiscard]] std::vector<Polynomial> divide(
        const detail::UnivariateQuotients& task) const override;
    [[nodiscard]] std::optional<Polynomial> remainder(const Basis& basis, const Polynomial& f,
                                                      bool only_zero) const override;
    [[nodiscard]] std::unique_ptr<Engine> with_options(EngineOptions options) const override {
        return std::make_unique<ModularEngine>(std::move(options));
    }
};

}  // namespace gbmod
