// The points of a finite system over Q modulo a prime, divided into numbered sets as they are over
// Q. Set 0 has all that are wanted.
#pragma once

#include <map>
#include <mutex>

#include "lib/polynomial/integer_univariate.hpp"
#include "modular/convert/distinct_points.hpp"

namespace gbmod::detail {

/// Replaces a set by new ones, on each of which the form is a root of one factor. They take the
/// next numbers.
struct SetDivision {
    std::size_t set;
    LinearForm form;
    std::vector<IntegerUnivariate> factors;
};

/// A set of that size, on which the form takes so many values.
struct FormOnSet {
    std::size_t set;
    slong size;
    LinearForm form;
    slong values;
};

/// How the points are found at each prime, and divided.
struct Partition {
    /// As for PointFinder.
    std::size_t form_variables;
    /// The number of points, and the degree of the minimal polynomial of the finder's forms. Bad
    /// luck can only lower them.
    std::pair<slong, slong> degrees{};
    bool only_multiple = false;
    std::vector<SetDivision> divisions{};
};

std::pair<slong, slong> degrees_of(const DistinctPoints& found);

/// What each prime has cost is kept. When it is asked for again, the partition may have more
/// divisions at its end.
class PointImages {
public:
    /// By their numbers. One that was divided is empty.
    using Sets = std::vector<std::optional<PointSet>>;

    PointImages(const Layout& basis, const Ordering& ordering, const Partition& partition,
                Meter& meter)
        : layout_(basis), finder_(basis, ordering, partition.form_variables, meter) {}

    [[nodiscard]] const PointFinder& finder() const { return finder_; }
    /// In the order in which they came.
    [[nodiscard]] const std::vector<std::uint64_t>& primes() const { return primes_; }

    /// For what the finder has found already.
    void adopt(const DistinctPoints& found, const Partition& partition);
    /// Null if the prime does not suit. Threads may ask for different primes at once.
    const Sets* at(const Image& basis, const Partition& partition, Run& run);

private:
    struct State {
        /// Empty if the prime does not suit.
        Sets sets;
        std::size_t divisions = 0;
    };

    Layout layout_;
    PointFinder finder_;
    std::mutex mutex_;
    std::vector<std::uint64_t> primes_;
    std::map<std::uint64_t, State> states_;
};

/// A row for each form: the coefficients of its eliminant and of so many numerators, as those of
/// one polynomial, since they share their denominator.
std::shared_ptr<const Layout> layout_of_rows(const std::vector<FormOnSet>& forms,
                                             std::size_t numerators);
/// Their residues. Nothing if a size or a number of values is another at this prime.
std::optional<std::vector<std::uint64_t>> rows_of(const PointImages::Sets& sets,
                                                  const std::vector<FormOnSet>& forms,
                                                  std::size_t numerators, Run& run);

}  // namespace gbmod::detail
