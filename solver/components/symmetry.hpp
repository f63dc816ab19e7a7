// Permutations of the variables that map a system to itself.
#pragma once

#include "solver/components/branch.hpp"
#include "solver/ideals/ideals.hpp"

namespace gbmod::detail {

/// In one split, the factors whose branches are images of earlier ones.
class Repetitions {
public:
    /// The arguments must outlive it.
    Repetitions(const Symmetry& symmetry, const Polynomials& factors)
        : symmetry_(&symmetry),
          factors_(&factors),
          is_repeated_(factors.size()),
          is_valid_(symmetry.renamings.size()) {}

    [[nodiscard]] bool holds(const Polynomial& factor) const;
    /// For the factor of the last branch. Adds the later factors that it can be mapped to by way of
    /// each other, and gives the branches a mirror for each.
    void add_orbit(const Polynomial& factor, std::vector<Branch>& branches);

private:
    [[nodiscard]] std::size_t place_of(const Polynomial& f) const;
    /// Whether that renaming maps the branch that is split to itself.
    bool is_valid(std::size_t which);
    void add_mirror(const Renaming& renaming, std::size_t from, std::size_t to,
                    std::vector<Branch>& branches) const;

    const Symmetry* symmetry_;
    const Polynomials* factors_;
    std::vector<bool> is_repeated_;
    std::vector<std::optional<bool>> is_valid_;
};

/// Those that map the generators to linear combinations of each other. Throws InputError unless the
/// others too are symmetries of the ideal and its conditions. The answer does not rest on that.
std::vector<Renaming> checked_symmetries(Computation& work, const Ideal& ideal,
                                         const std::vector<Permutation>& permutations);

}  // namespace gbmod::detail
