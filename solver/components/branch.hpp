// The subsystems that a decomposition passes through, and what it ends in.
#pragma once

#include <gbmod/solve.hpp>

#include "lib/engine/race.hpp"
#include "lib/polynomial/factors.hpp"

namespace gbmod::detail {

/// For each variable, the position of its image.
using Renaming = std::vector<std::uint32_t>;

struct Origin;

struct Found : Component {
    /// Of each point in the system; 0 if it is not known.
    std::size_t multiplicity = 0;
    /// Not irreducible, but radical, and without a point that a condition excludes.
    bool unfactored = false;
    /// In grevlex, for an infinite component that has no lex basis.
    std::optional<Basis> graded{};
    /// If it was found in fewer variables, where its multiplicity is cheaper too.
    std::shared_ptr<const Origin> origin{};
};

/// A polynomial and its irreducible factors, which differ.
struct Factored {
    Polynomial product;
    Polynomials factors;
};

/// Conditions that the equations have yet to be saturated by.
struct Unsaturated {
    Polynomials test_factors{};
    /// The user's, which a finite set meets more cheaply point by point.
    Polynomials conditions{};
};

/// What need not be factored again.
struct KnownFactors {
    Polynomials irreducible{};
    std::vector<std::shared_ptr<const Factored>> factored{};
};

/// What the search may take for granted, and how it goes on.
struct Search {
    /// No component of the system has a lower one.
    int least_dimension = 0;
    bool nonnegative = false;
    /// Whether a component with parameters can do without a basis.
    bool may_parametrize = false;
    /// Whether one basis has beaten splitting on the way here.
    bool whole_won = false;
    /// A factor found during a run need not enlarge the ideal, so such splits are counted.
    unsigned probes_left = 48;
};

/// Stands for a branch that was left out. That holds the image of each component on which `zero`
/// vanishes and none of `nonzero` does.
struct Mirror {
    Renaming renaming;
    Polynomial zero;
    Polynomials nonzero{};
};
/// Each applies to the images by those before it too.
using Mirrors = std::vector<std::shared_ptr<const Mirror>>;

/// The system's symmetries, and the factors taken to be zero or not on the way here.
struct Symmetry {
    std::vector<Renaming> renamings{};
    Polynomials assumed_zero{};
    Polynomials assumed_nonzero{};
    /// Whatever replaces the branch must keep them, or components are lost.
    Mirrors mirrors{};
};

/// The points where all `equations` vanish and none of `nonzero` does. Each irreducible component
/// of their closure must be found in this branch, and may be found in no other.
struct Branch {
    Ring ring;
    Polynomials equations{};
    /// Irreducible.
    Polynomials nonzero{};
    /// Whether the equations have the system's own multiplicities.
    bool faithful = false;
    Search search{};
    Unsaturated unsaturated{};
    KnownFactors known{};
    Symmetry symmetry{};

    /// The same points in a ring with the same names, where symmetries are of no use.
    [[nodiscard]] Branch in(const Ring& other) const;
    /// Adds the factors of f to `nonzero`.
    void exclude(const Polynomial& f);
    /// The irreducible factors of a nonzero f that can vanish.
    [[nodiscard]] Polynomials vanishing_factors(const Polynomial& f) const;
    /// For factors of which one must vanish: the first is zero; or it is not and the second is; and
    /// so on. A branch that a symmetry repeats is left out.
    [[nodiscard]] std::vector<Branch> split(const Polynomials& factors) const;
};

/// Czapor's Algorithm 4.9: factors the equations and makes the trivial linear substitutions.
/// Returns the branches that replace this one, or nothing if it stays, simplified.
std::optional<std::vector<Branch>> subdivide(Branch& branch, Meter& meter);

/// For an element f of the branch's ideal, the branches that its factors or its signs give, or
/// nothing if those show nothing new.
std::optional<std::vector<Branch>> split_by(const Branch& branch, const Polynomial& f);

inline bool holds(const Polynomials& list, const Polynomial& f) {
    return std::ranges::find(list, f) != list.end();
}

}  // namespace gbmod::detail
