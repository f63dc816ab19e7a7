// Sign conditions in one variable that contradict each other.
//
// No sign changes between two neighbouring real roots. So if the conditions hold anywhere, they do
// so at a root, or just after one, or before them all.
#pragma once

#include <map>

#include "lib/engine/race.hpp"
#include "lib/numeric/balls.hpp"
#include "lib/polynomial/integer_univariate.hpp"
#include "solver/signs/sign_condition.hpp"

namespace gbmod::detail {

/// It remembers the roots of the polynomials that it has seen.
class RealLine {
public:
    /// The monitor must outlive the object.
    explicit RealLine(const Monitor& monitor) : monitor_(&monitor) {}

    /// If true, no real number meets them all. Each holds the same variable, and no other.
    bool clash(const std::vector<SignCondition>& conditions, Meter& meter);

private:
    struct Root {
        IntegerUnivariate minimal;
        Ball value;
        slong precision;

        /// Of f there, or just after it. Nothing if the precision does not show it.
        [[nodiscard]] std::optional<int> sign_of(const IntegerUnivariate& f, bool after) const;
    };

    const std::vector<Root>& roots_of(const Polynomial& f, Meter& meter);

    const Monitor* monitor_;
    std::map<std::string, std::vector<Root>> roots_;
};

}  // namespace gbmod::detail
