#include <gbmod/engine.hpp>

#include <gbmod/error.hpp>

#include "lib/engine/lowering.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/integers.hpp"

namespace gbmod {

struct detail::EngineCalls {
    static constexpr auto compute = &Engine::compute;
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

Basis detail::convert_basis(const Engine& engine, const Basis& basis, const Order& order,
                            const EngineOptions& options) {
    if (options.prove && basis.status() != Status::proved) {
        throw InputError("a basis that is not proved cannot be converted into one that is");
    }
    if (order == basis.order()) {
        return basis;
    }
    const Ring ring = basis.ring().with_order(order);
    if (!ring.algebraic().empty()) {
        return raised(convert_basis(engine, lowered(basis), lowered(ring).order(), options), ring);
    }
    return (engine.*EngineCalls::compute)(Ideal(ring, basis.polynomials()), &basis, options, {});
}

std::string to_string(Status status) {
    return status == Status::proved ? "proved" : "checked";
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
    return detail::convert_basis(*this, basis, order, options_);
}

}  // namespace gbmod
