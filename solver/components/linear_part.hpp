// Taking a large linear part out of a system, and putting it back into the components.
//
// A monomial has an exponent for every variable, so a search that compares n equations with each
// other in n variables is cubic, however short they are. The linear equations are solved once, by
// the engine, and the search sees only the variables that they leave free.
#pragma once

#include "solver/components/components.hpp"

namespace gbmod::detail {

class LinearPart {
public:
    /// Nothing if the linear equations are few, if substituting would make the others long, or if a
    /// hint speaks of all the variables.
    static std::optional<LinearPart> of(Computation& work, const Ideal& system, const Hints& hints);

    /// In the variables that stay, of which the last is the system's last. It has the same points
    /// and multiplicities.
    [[nodiscard]] const Ideal& rest() const { return rest_; }
    [[nodiscard]] const Hints& hints() const { return hints_; }

    /// From the minimal components of the rest, those of the system.
    [[nodiscard]] Findings restored(Computation& work, Findings findings) const;

private:
    explicit LinearPart(const Basis& linear);

    /// f in the variables that stay, or nothing if it could have more than `budget` terms. Those
    /// are taken from the budget.
    [[nodiscard]] std::optional<Polynomial> image(const Polynomial& f, double& budget) const;
    [[nodiscard]] Basis restored(Computation& work, const Basis& lex) const;
    [[nodiscard]] Parametrization restored(const Parametrization& points) const;

    Basis linear_;
    Ideal rest_;
    Hints hints_;
    /// The positions of the variables that are solved for, ascending.
    std::vector<std::size_t> solved_;
    /// Of each variable and parameter, in the ring of the rest.
    Polynomials values_;
};

/// A component as it was found, before the linear part was put back.
struct Origin {
    Ideal system;
    Found component;
};

}  // namespace gbmod::detail
