// The one loop from a computation at a prime to its result over Q.
//
//   learn at one prime  ->  replay at many  ->  reconstruct  ->  compare with a whole run
//                                                                at a fresh prime
//
// A replay cannot notice that the learning prime was unlucky, but the last run can. Whatever goes
// wrong, the loop learns again at the next prime.
#pragma once

#include "lifting/stages/context.hpp"
#include "lifting/stages/recipe.hpp"

namespace gbmod::detail {

/// No result has passed, after far more tries than chance explains.
struct OutOfLuck : Error {
    using Error::Error;
};

struct LiftTask {
    const System& input;
    Recipe recipe;
    /// That of the result's terms.
    Ordering ordering;
    /// Not to be set.
    Method method = method_of(recipe);
    /// False where the result is verified exactly afterwards, and a replay is check enough.
    bool independent_check = true;
    /// If set, it judges the result in place of a whole image, which would be too dear.
    std::function<bool(const System&)> check{};
    /// If set, the first primes, in place of the caller's.
    std::optional<std::vector<std::uint64_t>> primes{};
    /// If set, it is told after each batch how many primes and how much work there have been.
    std::function<void(std::size_t primes, double work)> after_batch{};
};

/// The polynomials, primitive, whose images the method computes. `start`, if given, is the
/// method's work at some prime.
System lift(Context& context, const LiftTask& task, std::optional<Learnt> start = std::nullopt);

}  // namespace gbmod::detail
