#pragma once

#include <vector>

#include <gbmod/polynomial.hpp>

namespace gbmod {

/// The ideal of a list of polynomials, kept as they were given.
class Ideal {
public:
    /// The polynomials are taken into `ring` as by Polynomial::in.
    Ideal(Ring ring, std::vector<Polynomial> generators, std::vector<Polynomial> nonzero = {});

    [[nodiscard]] const Ring& ring() const { return ring_; }
    [[nodiscard]] const std::vector<Polynomial>& generators() const { return generators_; }
    /// Conditions on the solutions, from the `nonzero:` line. They have no effect on a basis.
    [[nodiscard]] const std::vector<Polynomial>& nonzero() const { return nonzero_; }

private:
    Ring ring_;
    std::vector<Polynomial> generators_;
    std::vector<Polynomial> nonzero_;
};

/// The same ideal with its variables arranged for elimination: those that occur to the lowest
/// powers, and least often, come first. The order's blocks and weights keep their positions.
Ideal reorder_variables(const Ideal& ideal);

}  // namespace gbmod
