// Gebauer and Möller's criteria M and F: a new element forms one pair for each minimal lcm, and
// none if one with that lcm has coprime leads.
#pragma once

#include "lib/pairs/lead_codes.hpp"

namespace gbmod::detail {

struct Partners {
    /// Of the leads that it pairs with.
    std::vector<std::uint32_t> numbers;
    /// The others, by what dismissed them.
    std::uint64_t coprime = 0;
    std::uint64_t multiple_lcm = 0;
    std::uint64_t equal_lcm = 0;
};

/// For the lead of that number, among the older ones.
Partners minimal_partners(const LeadCodes& codes, std::uint32_t number,
                          std::span<const std::uint32_t> older);

}  // namespace gbmod::detail
