#include <gbmod/engine.hpp>

#include <gbmod/error.hpp>

#include "lib/engine/extended_input.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/integers.hpp"

namespace gbmod {

struct detail::EngineCalls {
    static constexpr auto compute = &Engine::compute;
    static constexpr auto with_options = &Engine::with_options;
    static constexpr auto divide = &Engine::divide;
    static constexpr auto remainder = &Engine::remainder;
    static constexpr auto pieces = &Engine::pieces;
    static constexpr auto parametrize = &Engine::parametrize;
};

Basis detail::compute_basis(const Engine& engine, const Ideal& ideal, const EngineOptions& options,
                            const Request& request) {
    refuse_roots(ideal.ring());
    if (!ideal.poles().empty()) {
        return basis_with_poles(engine, ideal, options, request);
    }
    if (!ideal.ring().algebraic().empty()) {
        return basis_over_field(engine, ideal, options, request);
    }
    return (engine.*EngineCalls::compute)(ideal, nullptr, options, request);
}

std::unique_ptr<Engine> detail::copy_with(const Engine& engine, EngineOptions options) {
    return (engine.*EngineCalls::with_options)(std::move(options));
}

std::vector<Polynomial> detail::quotients_of(const Engine& engine,
                                             const UnivariateQuotients& task) {
    return (engine.*EngineCalls::divide)(task);
}

std::optional<Parametrization> detail::parametrize_by(const Engine& engine, const Ideal& ideal,
                                                      const Basis& graded, const Polynomial& form) {
    return (engine.*EngineCalls::parametrize)(ideal, graded, form);
}

std::vector<detail::FinitePiece> detail::pieces_by(const Engine& engine, const Basis& graded) {
    return (engine.*EngineCalls::pieces)(graded);
}

std::vector<detail::FinitePiece> Engine::pieces(const Basis& /*graded*/) const {
    return {};
}

std::optional<Polynomial> detail::remainder_by(const Engine& engine, const Basis& basis,
                                               const Polynomial& f, bool only_zero) {
    return (engine.*EngineCalls::remainder)(basis, f, only_zero);
}

std::optional<Polynomial> Engine::remainder(const Basis& /*basis*/, const Polynomial& /*f*/,
                                            bool /*only_zero*/) const {
    return std::nullopt;
}

std::string to_string(Status status) {
    return status == Status::proved ? "proved" : "checked";
}

Status detail::usual_status(const Engine& engine) {
    return engine.options().prove || dynamic_cast<const RationalEngine*>(&engine) != nullptr
               ? Status::proved
               : Status::checked;
}

Engine::Engine(EngineOptions options) : options_(std::move(options)) {
    for (const std::uint64_t prime : options_.primes) {
        if (!detail::is_prime(prime)) {
            throw InputError(std::to_string(prime) + " is not a prime");
        }
    }
}

Basis Engine::basis(const Ideal& ideal) const {
    return detail::compute_basis(*this, ideal, options_);
}

Basis Engine::basis(const Ideal& ideal, const Order& order) const {
    return basis(ideal.in(ideal.ring().with_order(order)));
}

Basis Engine::convert(const Basis& basis, const Order& order) const {
    if (options_.prove && basis.status() != Status::proved) {
        throw InputError("a basis that is not proved cannot be converted into one that is");
    }
    if (order == basis.order()) {
        return basis;
    }
    if (!basis.ring().algebraic().empty()) {
        const Ring ring = basis.ring().with_order(order);
        return detail::raised(convert(detail::lowered(basis), detail::lowered(ring).order()), ring);
    }
    return compute(Ideal(basis.ring().with_order(order), basis.polynomials()), &basis, options_,
                   {});
}

}  // namespace gbmod
