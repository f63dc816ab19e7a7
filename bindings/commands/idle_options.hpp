// When an option has no effect: the rules that several commands share.
#pragma once

#include "table.hpp"

namespace gbmod::commands {

using table::Rule;
using Rules = std::vector<Rule>;
/// For an answer that --monic cannot scale.
Rule unscalable(const Job& job);
Rule own_order(const Job& job, bool applies = true);
/// For a command whose bases are all in grevlex, or else in the system's order.
Rule direct_route(const Job& job, bool in_grevlex);
/// For an answer in new variables.
Rule unsized_order(const Job& job);
Rule only_direct(bool applies = true);
/// For a method that computes no basis.
Rule no_engine(bool applies, std::string reason);
/// Notes each option that was given and has no effect, or less than its name says.
void review_options(const Job& job);

}  // namespace gbmod::commands
