// What a few primes tell of the points of a system over Q. Nothing of the size of its basis is
// lifted, so all that is said here is checked, and not proved.
#pragma once

#include <deque>

#include "lifting/results/pieces.hpp"

namespace gbmod::detail {

class Census {
public:
    /// Finds the grevlex basis at two primes. The arguments must outlive it.
    Census(Context& context, const System& generators, std::size_t variables, Meter& meter);

    /// The number of points with their multiplicities, if that is finite.
    [[nodiscard]] const std::optional<mpz_class>& degree() const { return degree_; }

    // The others need a degree from 1 to max_matrix_degree, and throw Unsuited after bad luck.

    /// How many points have multiplicity 1.
    std::size_t simple_count();
    /// Those at the prime of that number. simple_count() must have found some.
    const PointSet& simple_points(std::size_t number);
    /// At how many of them f vanishes, by two primes.
    std::size_t count_zeros(const IntegerPolynomial& f);
    /// The other points, lifted by themselves. A multiplicity that would be dear to find is 0.
    std::vector<LiftedPiece> multiple_points();

private:
    std::uint64_t next_prime();
    std::optional<DistinctPoints> next_points();
    /// One that agrees with the first on the numbers of points.
    void add_prime();

    Context& context_;
    const System& generators_;
    Ordering ordering_;
    Run run_;
    Replay replay_;
    /// The bases that have not been used.
    std::vector<Image> bases_;
    std::optional<mpz_class> degree_;
    std::optional<PointFinder> finder_;
    Partition partition_{1};
    std::size_t simple_count_ = 0;
    std::deque<PointSet> sets_;
};

}  // namespace gbmod::detail
