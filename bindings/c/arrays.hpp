// Polynomials to and from the flat arrays of the C interface.
#pragma once

#include <gbmod/gbmod.h>

#include <gbmod/basis.hpp>

namespace gbmod::commands {

/// Its variables are x1, x2, and so on. Throws InputError.
Ideal from_arrays(const gbmod_system& system, const Order& order);

/// Owns what a gbmod_system points to.
class Arrays {
public:
    Arrays(const Basis& basis, bool monic);

    [[nodiscard]] gbmod_system view() const;

private:
    Ring ring_;
    std::vector<std::size_t> lengths_;
    std::vector<std::uint32_t> exponents_;
    std::vector<mpq_class> rationals_;
    std::vector<std::uint64_t> residues_;
};

}  // namespace gbmod::commands
