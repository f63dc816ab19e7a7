// How many leads each degree must bring while the generators behave as a regular sequence.
//
// For forms of degrees d_i in n variables, the Hilbert series is at least
// prod (1 - t^d_i) / (1 - t)^n at the first degree where the two differ. So if no degree has
// fallen, and the leads leave just that many monomials in each degree up to d, the basis is
// complete up to d: every other pair of that degree reduces to zero. docs/verification.md has the
// proof.
#pragma once

#include <gmpxx.h>

#include "lib/monomial/divisor_index.hpp"

namespace gbmod::detail {

class RegularSeries {
public:
    RegularSeries(std::vector<std::uint64_t> degrees, std::size_t variables);

    /// The leads that `degree` lacks, given all those of lower degrees; the degrees must ascend
    /// from call to call. Nothing, then and for good, once a lower degree has fallen short or there
    /// are more than `most` monomials to count.
    std::optional<std::size_t> missing(std::uint64_t degree, const DivisorIndex& leads,
                                       std::size_t most);

private:
    [[nodiscard]] mpz_class expected(std::uint64_t degree) const;

    std::vector<std::uint64_t> degrees_;
    /// The monomials of this degree that no lead divided when they were listed.
    std::uint64_t reached_ = 0;
    MonomialList standard_;
    bool holds_ = true;
};

}  // namespace gbmod::detail
