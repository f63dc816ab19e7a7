// A reduced basis of which all the leads and the first elements are known, for F4 to complete.
//
// The leads take the place of a Hilbert series. In a graded order, once all those of lower degrees
// have been found, a pair can only give a lead of its own degree that is still missing. So F4 knows
// how many rows of a batch can be useful, and drops every pair when there are none.
#pragma once

#include "lib/monomial/divisor_index.hpp"

namespace gbmod::detail {

struct PartialBasis {
    /// Ascending.
    MonomialList leads;
    /// This many of the first elements begin the input. Generators of the ideal follow them.
    std::size_t known;

    /// How many leads of that total degree are not among `found`. Nothing if a lower one is not.
    [[nodiscard]] std::optional<std::size_t> missing(std::uint64_t degree,
                                                     const DivisorIndex& found) const {
        std::size_t count = 0;
        for (std::size_t i = known; i < leads.size(); ++i) {
            const std::uint64_t own = total_degree(leads[i]);
            if (own <= degree && !found.find(leads[i])) {
                if (own < degree) {
                    return std::nullopt;
                }
                ++count;
            }
        }
        return count;
    }
};

}  // namespace gbmod::detail
