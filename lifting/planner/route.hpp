// A route is one way to a basis. It says how well it suits, makes a first image under a meter, and
// names its legs. It knows no other route.
#pragma once

#include "lifting/planner/plan.hpp"

namespace gbmod::detail {

class Planner;

/// A reduced basis, with its terms in `ordering`.
struct KnownBasis {
    const System& polynomials;
    Ordering ordering;
};

/// A basis that is wanted.
struct Task {
    /// With their terms in the target order.
    const System& generators;
    Coefficients field;
    /// On the variables alone.
    Ordering target;
    /// If not null, a basis of their ideal, which is taken on trust. With parameters it is in
    /// grevlex.
    const KnownBasis* known = nullptr;
    Part part{};
    Truncation truncation{};
    /// As in Request.
    std::optional<Ordering> over_field{};
    /// Whether it is the engine's own task, and not a route's. The plan's legs then need not start
    /// from the input.
    bool is_callers = false;
    /// Whether the input came from a basis that is only checked.
    bool is_guessed = false;

    [[nodiscard]] const System& input() const {
        return known != nullptr ? known->polynomials : generators;
    }
};

/// Where a route sets out from: the task's input, or what an earlier leg has made of it.
struct Start {
    /// At the planning prime.
    const Image& image;
    /// At a fresh prime, for the check. Null modulo p.
    const Image* second;
    /// The order in which it is a reduced basis, if it is one and has no parameters.
    const Ordering* basis_in;
    /// Whether an earlier leg made it.
    bool is_midway = false;

    /// Whether it is a basis with finitely many solutions, and few enough for dense matrices.
    [[nodiscard]] bool suits_linear_algebra() const;
    /// Of that linear algebra.
    [[nodiscard]] double dense_work() const;
};

/// How a route takes part in the choice.
struct Bid {
    enum class Role {
        unfit,
        /// The first such route to give a plan is taken, unless an outsider beats its known work.
        outright,
        /// It sets the pace, while outsiders try to finish first. A second one is an outsider,
        /// unless the first gives up.
        favourite,
        /// It takes turns with the favourite. Without one, the first runs alone.
        outsider,
    };

    Role role = Role::unfit;
    /// For an outright route, its work if that is known. The outsiders may try to beat a large one.
    double work = 0;
    /// For an outsider, the part of the favourite's work that it gets.
    double share = 0.25;
    /// For a favourite, the work that it gets before any outsider.
    double head_start = 0;
};

struct BasisRoute {
    Bid (*bid)(const Task& task, const Start& start, const EngineOptions& options);
    /// Nothing if it finds on the way that it does not suit. Each task has a route that always
    /// does.
    std::optional<Plan> (*begin)(Planner& planner, const Task& task, const Start& start,
                                 Meter& meter);
};

}  // namespace gbmod::detail
