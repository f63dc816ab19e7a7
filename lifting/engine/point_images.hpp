#pragma once

#include <map>
#include <mutex>

#include "lib/polynomial/integer_univariate.hpp"
#include "lifting/stages/context.hpp"
#include "modular/convert/distinct_points.hpp"

namespace gbmod::detail {

/// The points of a finite system over Q, divided into numbered sets, at any prime. What a prime has
/// cost is kept, and later divisions are made up for when it is asked for again.
class PointImages {
public:
    /// By their numbers. One that was divided is empty.
    using Sets = std::vector<std::optional<PointSet>>;

    /// `basis` is reduced, has a solution, and must outlive the object. Set 0 has all the points.
    PointImages(Context& context, const System& basis, const Ordering& ordering);

    /// The first two are known to suit.
    [[nodiscard]] const std::vector<std::uint64_t>& primes() const { return primes_; }
    /// Null if the prime does not suit. Threads may ask for different primes at once.
    const Sets* at(std::uint64_t prime, Run& run);
    /// Replaces a set by new ones, on each of which the form is a root of one factor. Returns the
    /// first new number.
    std::size_t divide(std::size_t set, LinearForm form, std::vector<IntegerUnivariate> factors);
    /// Of the points of each set that is left, which must be irreducible.
    std::vector<std::size_t> multiplicities(Run& run);

private:
    struct Division {
        std::size_t set;
        LinearForm form;
        std::vector<IntegerUnivariate> factors;
    };
    struct State {
        /// Empty if the prime does not suit.
        Sets sets;
        std::size_t divisions = 0;
    };

    [[nodiscard]] std::optional<DistinctPoints> find(std::uint64_t prime, Run& run) const;
    /// Says whether the finder's forms do for this system.
    bool learn(Context& context, bool in_all_variables, Run& run);

    const System& basis_;
    std::shared_ptr<const Layout> layout_;
    std::optional<PointFinder> finder_;
    /// At the first prime.
    std::optional<DistinctPoints> model_;
    std::vector<Division> divisions_;
    std::size_t count_ = 1;
    std::mutex mutex_;
    std::vector<std::uint64_t> primes_;
    std::map<std::uint64_t, State> states_;
};

}  // namespace gbmod::detail
