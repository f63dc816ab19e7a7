// Faugère's F4 ("A new efficient algorithm for computing Gröbner bases") at one prime: all pairs of
// a degree are reduced together, as the rows of a matrix. The algorithm is in loop.hpp.
#pragma once

#include "lib/engine/request.hpp"
#include "lib/monomial/hilbert.hpp"
#include "modular/f4/observer.hpp"
#include "modular/f4/partial_basis.hpp"

namespace gbmod::detail {

struct F4Task {
    Ordering ordering;
    /// As for PairSet::expect.
    std::optional<HilbertNumerator> series{};
    /// If given, `ordering` is this one homogenized, and the result is the reduced basis in this
    /// one after the last variable is set to 1.
    std::optional<Ordering> dehomogenized{};
    /// If given, the run ends with these leads, and does not show that they are all.
    std::optional<PartialBasis> partial{};
    /// Batches of pairs above this degree are left out, which may leave the basis incomplete.
    std::uint64_t degree_limit = ~std::uint64_t{0};
    Truncation truncation{};
    /// Whether the result is every polynomial that was made, in place of the reduced basis.
    bool keeps_all = false;
    /// Whether to do without random sketches.
    bool certain = false;
    /// Whether its counts go into the statistics.
    bool reports = false;
};

struct F4Result {
    /// The reduced basis, ascending.
    Image image;
    /// Whether a sketch was relied on.
    bool guessed;
};

/// The input's terms may be in any order.
F4Result f4(const Image& input, const F4Task& task, Run& run,
            const std::vector<F4Observer*>& observers = {});

}  // namespace gbmod::detail
