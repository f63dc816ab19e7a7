#pragma once

#include <vector>

#include <gbmod/polynomial.hpp>

namespace gbmod {

/// value > 0, or value >= 0.
struct Inequality {
    Fraction value;
    /// Whether 0 is excluded.
    bool strict;

    [[nodiscard]] std::string to_string() const;
};

/// The ideal of a list of polynomials, kept as they were given. Of a list of fractions, it is that
/// of the numerators, saturated by the denominators.
class Ideal {
public:
    /// The polynomials are taken into `ring` as by Polynomial::in.
    Ideal(Ring ring, std::vector<Polynomial> generators, std::vector<Polynomial> nonzero = {});

    /// Throws InputError for a denominator that is zero.
    static Ideal of_fractions(const Ring& ring, const std::vector<Fraction>& list,
                              std::vector<Polynomial> nonzero = {});

    /// All of it, taken into another ring as by Polynomial::in.
    [[nodiscard]] Ideal in(const Ring& ring) const;
    /// With these in place of its own.
    [[nodiscard]] Ideal with_inequalities(std::vector<Inequality> inequalities) const;

    [[nodiscard]] const Ring& ring() const { return ring_; }
    /// Without their denominators. They generate the ideal if there are no poles().
    [[nodiscard]] const std::vector<Polynomial>& generators() const { return generators_; }
    /// With them. This is what cofactors, syzygies, relations and resultants are of.
    [[nodiscard]] std::vector<Fraction> fractions() const;
    /// The distinct denominators that hold a variable.
    [[nodiscard]] std::vector<Polynomial> poles() const;
    /// Conditions on the solutions, from the `nonzero:` line. They have no effect on a basis.
    [[nodiscard]] const std::vector<Polynomial>& nonzero() const { return nonzero_; }
    /// For solve() alone.
    [[nodiscard]] const std::vector<Inequality>& inequalities() const { return inequalities_; }

private:
    Ring ring_;
    std::vector<Polynomial> generators_;
    std::vector<Polynomial> nonzero_;
    /// Empty if all are 1.
    std::vector<Polynomial> denominators_;
    std::vector<Inequality> inequalities_;
};

/// The same ideal with its variables arranged for elimination: those that occur to the lowest
/// powers, and least often, come first. The order's blocks and weights keep their positions.
Ideal reorder_variables(const Ideal& ideal);

}  // namespace gbmod
