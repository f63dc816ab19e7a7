// A system as the solver takes it: polynomials over the prime field, and conditions.
//
// Poles become conditions, and algebraic numbers and roots of unknowns become variables. The
// components of that system are those of the given one, over its own field. Its points are more:
// selection.hpp picks the right ones.
#pragma once

#include "lib/polynomial/ring_parts.hpp"
#include "solver/components/short_runs.hpp"

namespace gbmod::detail {

struct PlainSystem {
    PlainSystem(const Ideal& system, const Hints& given_hints);

    /// Whether it has the given system's variables and no others.
    [[nodiscard]] bool is_same() const { return ideal.ring().variables() == shown.variables(); }
    /// Whether only real points can be solutions.
    [[nodiscard]] bool has_signs() const {
        return !signs.empty() || !parts_of(given).roots.empty();
    }

    /// Smaller systems that hold all the points with the right signs: see sign_cases.hpp.
    [[nodiscard]] std::optional<std::vector<Ideal>> cases(Computation& work) const;

    /// A component over the given field, without the roots; and what `signs` say on it, if it has
    /// no numeric points.
    [[nodiscard]] std::pair<Component, std::vector<Inequality>> raise(Computation& work,
                                                                      const Found& found) const;

    /// As it came, and its ring.
    Ideal written;
    Ring given;
    /// Without the roots of unknowns.
    Ring shown;
    /// In grevlex.
    Ideal ideal;
    Hints hints;
    /// The inequalities, and then one for each even root. They are in the given ring.
    std::vector<Inequality> signs;
};

bool has_numeric_points(const Component& component);

}  // namespace gbmod::detail
