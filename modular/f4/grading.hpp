// Splitting a batch of pairs into parts whose matrices share no monomial.
//
// Generators are often homogeneous for more gradings than the total degree. All that F4 makes of
// them is so too, and a matrix has a block for each multidegree. One random grading among those
// stands for all.
#pragma once

#include "lib/pairs/pair.hpp"
#include "modular/image/image.hpp"

namespace gbmod::detail {

class FineGrading {
public:
    /// Nothing unless the polynomials are homogeneous, and for another grading too.
    static std::optional<FineGrading> of(const Layout& polynomials, std::size_t variables);

    /// At most `count` parts, none empty. The pairs keep their sequence.
    [[nodiscard]] std::vector<std::vector<Pair>> split(std::span<const Pair> pairs,
                                                       const MonomialTable& table,
                                                       std::size_t count) const;

private:
    /// Modulo a prime.
    std::vector<std::uint64_t> weights_;
};

}  // namespace gbmod::detail
