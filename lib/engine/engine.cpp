#include <gbmod/engine.hpp>

#include <gbmod/error.hpp>

#include "lib/polynomial/access.hpp"
#include "lib/support/integers.hpp"

namespace gbmod {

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
    return compute(ideal, nullptr, options_, {});
}

Basis Engine::basis(const Ideal& ideal, const Order& order) const {
    return basis(Ideal(ideal.ring().with_order(order), ideal.generators()));
}

Basis Engine::convert(const Basis& basis, const Order& order) const {
    if (options_.prove && basis.status() != Status::proved) {
        throw InputError("a basis that is not proved cannot be converted into one that is");
    }
    if (order == basis.order()) {
        return basis;
    }
    return compute(Ideal(basis.ring().with_order(order), basis.polynomials()), &basis, options_,
                   {});
}

}  // namespace gbmod
