// Faugère's F4 ("A new efficient algorithm for computing Gröbner bases") at one prime: all pairs of
// a degree are reduced together, as the rows of a matrix.
#pragma once

#include "lib/monomial/hilbert.hpp"
#include "modular/image/image.hpp"

namespace gbmod::detail {

/// Multiples of polynomials, each named by its lead and the polynomial's index.
struct Multiples {
    MonomialList leads;
    std::vector<std::uint32_t> polynomials;
};

/// How some polynomials arose: they span the remainders of `rows` by `reducers`.
struct Inference {
    Multiples rows;
    Multiples reducers;
};

/// Polynomials are numbered from the input's on, and each inference adds as many as it has rows.
struct Derivation {
    std::vector<Inference> inferences;
    /// The polynomials that form a minimal basis.
    std::vector<std::uint32_t> minimal;
};

struct F4Task {
    Ordering ordering;
    /// As for PairSet::expect.
    std::optional<HilbertNumerator> series{};
    /// If given, `ordering` is this one homogenized, and the result is the reduced basis in this
    /// one after the last variable is set to 1.
    std::optional<Ordering> dehomogenized{};
    /// Batches of pairs above this degree are left out, which may leave the basis incomplete.
    std::uint64_t degree_limit = ~std::uint64_t{0};
    /// If not null, the result is every polynomial that was made, and this says how.
    Derivation* derivation = nullptr;
};

/// The reduced basis, ascending. The input's terms may be in any order. `replay` is as for Method.
Image f4(const Image& input, const F4Task& task, Run& run, Replay* replay = nullptr);

}  // namespace gbmod::detail
