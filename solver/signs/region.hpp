// A set of real points that is narrowed step by step, to be given up as soon as it is seen to be
// empty. It only ever errs by holding too much, so a condition that is too large is left out.
#pragma once

#include "solver/signs/real_line.hpp"

namespace gbmod::detail {

class Region {
public:
    /// All are in one ring over Q without parameters. An equation is solved for its first variable
    /// if that has a constant coefficient, so the variables that depend on others should be first.
    void require(SignCondition condition, Meter& meter);
    [[nodiscard]] bool is_evidently_empty(RealLine& line, Meter& meter) const;

private:
    /// Each is monic in its first variable, which no later one and no condition holds.
    std::vector<Polynomial> solved_;
    std::vector<SignCondition> conditions_;
};

}  // namespace gbmod::detail
