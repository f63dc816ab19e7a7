// Gradings for which some polynomials are homogeneous. All that F4 makes of them is so too.
#pragma once

#include "lib/pairs/pair.hpp"
#include "modular/image/image.hpp"

namespace gbmod::detail {

/// Weights modulo a prime of 61 bits, which stand for fractions.
class Grading {
public:
    /// A basis of the gradings of the polynomials. Empty past a few hundred variables.
    static std::vector<Grading> all_of(const Layout& polynomials, std::size_t variables);
    /// Removes one on which the linear form does not vanish, and makes it vanish on the others.
    /// Returns that one, scaled to give 1.
    static std::optional<Grading> take_pivot(
        std::vector<Grading>& gradings, const std::function<std::uint64_t(const Grading&)>& form);
    /// The integer of least size for a weight or degree.
    static std::int64_t centred(std::uint64_t residue);

    explicit Grading(std::size_t variables) : weights_(variables) {}

    [[nodiscard]] std::uint64_t weight(std::size_t variable) const { return weights_[variable]; }
    [[nodiscard]] std::uint64_t degree(Exponents m) const;
    /// The degree of a less that of b.
    [[nodiscard]] std::uint64_t gap(Exponents a, Exponents b) const;
    void subtract(std::uint64_t factor, const Grading& other);

private:
    std::vector<std::uint64_t> weights_;
};

/// Splits a batch of pairs into parts whose matrices share no monomial. Generators are often
/// homogeneous for more gradings than the total degree, and a matrix then has a block for each
/// multidegree. One random grading among those stands for all.
class FineGrading {
public:
    /// Nothing unless the polynomials are homogeneous, and for another grading too.
    static std::optional<FineGrading> of(const Layout& polynomials, std::size_t variables);

    /// At most `count` parts, none empty. The pairs keep their sequence.
    [[nodiscard]] std::vector<std::vector<Pair>> split(std::span<const Pair> pairs,
                                                       const MonomialTable& table,
                                                       std::size_t count) const;

private:
    explicit FineGrading(std::size_t variables) : grading_(variables) {}

    Grading grading_;
};

}  // namespace gbmod::detail
