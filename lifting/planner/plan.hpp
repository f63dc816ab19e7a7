// A way to a result as a value, and the two steps that carry it out.
#pragma once

#include "lifting/loop/lift.hpp"
#include "lifting/proof/basis_proof.hpp"

namespace gbmod::detail {

/// One lifting, of the result of the leg before it.
struct Leg {
    Recipe recipe;
    /// That of its result's terms.
    Ordering ordering;
    /// Proves its result, given that its input is proved.
    std::function<Argument(const System& input, const System& result)> prove;
    /// The recipe's work at one prime, if the route has done that.
    std::optional<Learnt> first{};
    /// In a later leg, what the route took its input to be at that prime. A leg that suits any
    /// input clears it. The leg before is then not lifted, but replayed as part of this one.
    std::optional<Image> assumed_input{};
    /// These two are as in LiftTask.
    std::function<bool(const System& result)> check{};
    std::optional<std::vector<std::uint64_t>> primes{};
};

struct Plan {
    /// For the statistics; empty where the result is no basis.
    std::string route;
    /// Of the first leg. It must outlive the plan.
    const System* input;
    /// If not 0, the last leg's first image is the result, and nothing is lifted.
    std::uint64_t characteristic;
    std::vector<Leg> legs{};
    /// Exact work on the last leg's result, if there is any.
    std::function<System(System)> finish{};
    /// Whether the work done so far relied on chance.
    bool guessed = false;
    /// If set, it says whether what the route took for granted holds of the last leg's result.
    std::function<bool(const System& result)> holds{};

    /// For a route that has its result already.
    static Plan finished(std::string route, const System& input, std::uint64_t characteristic,
                         System result);
};

/// The result of each leg, or nothing if one shows that the plan was made at an unlucky prime. It
/// uses up the first images.
std::optional<std::vector<System>> lift(Context& context, Plan& plan);

bool prove(Context& context, const Plan& plan, const std::vector<System>& results);

struct Outcome {
    System polynomials;
    Status status;
};

/// Chooses, lifts and, if the options say so, proves; and begins again after bad luck. Nothing if
/// `choose` finds no plan.
std::optional<Outcome> carry_out(Context& context,
                                 const std::function<std::optional<Plan>()>& choose);

}  // namespace gbmod::detail
