// Exact computations with polynomials over Z, Z/p, or those with parameters.
#pragma once

#include "lib/engine/race.hpp"
#include "lib/engine/request.hpp"
#include "lib/monomial/hilbert.hpp"
#include "lib/polynomial/integer_polynomial.hpp"

namespace gbmod::detail {

/// Sees each new polynomial, and may end the run by throwing.
using Inspector = std::function<void(const IntegerPolynomial&)>;

struct ExactTask {
    Coefficients field;
    /// On the variables alone.
    Ordering ordering;
    Truncation truncation{};
    /// As for PairSet::expect.
    std::optional<HilbertNumerator> series{};
    Inspector inspect{};
};

/// The reduced basis, in canonical form and sorted.
System buchberger(const System& generators, const ExactTask& task, Monitor& monitor, Meter& meter);

/// The reduced basis in `target`, from the one in grevlex.
System from_grevlex(const System& graded_basis, Coefficients field, const Ordering& target,
                    Monitor& monitor, Meter& meter);

/// The reduced basis, from any Gröbner basis.
System interreduce(const System& basis, Coefficients field, const Ordering& ordering, Meter& meter);

}  // namespace gbmod::detail
