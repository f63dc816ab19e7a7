#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include <gbmod/strategy.hpp>

namespace gbmod {

class Checkpoint;
class Workers;

/// Where a computation stands. Fields that do not apply to the phase are 0.
struct Progress {
    /// "pairs" (one run through the critical pairs), "lifting", "proving", "roots" or "points".
    std::string phase{};
    /// Of the pairs at hand, or the number of points that are sought.
    std::uint64_t degree = 0;
    /// These two are of the latest matrix.
    std::size_t rows = 0;
    std::size_t columns = 0;
    /// How many have been used so far.
    std::size_t primes = 0;
    /// The share of the coefficients that are reconstructed, of the parts of a proof, or of the
    /// points that are found, from 0 to 1.
    double lifted = 0;
    /// In the rational engine, the longest coefficient of the element just found.
    std::size_t coefficient_bits = 0;
};

/// Set the fields by name: later releases add more at the end.
struct EngineOptions {
    /// 0 for all cores. The rational engine uses one.
    unsigned threads = 0;
    /// Fixes the random choices, which the polynomials never depend on.
    std::optional<std::uint64_t> seed{};
    /// Primes for the modular engine to use first, in this order. The check draws its own.
    std::vector<std::uint64_t> primes{};
    /// Return only results with Status::proved.
    bool prove = false;
    Strategy strategy{};
    /// Called now and then, from any thread but one at a time for each computation.
    std::function<void(const Progress&)> progress{};
    /// Once triggered, the computation throws Cancelled.
    std::stop_token stop{};
    /// These two are for the modular engine over Q; see long_runs.hpp.
    std::shared_ptr<Checkpoint> checkpoint{};
    std::shared_ptr<Workers> workers{};
    /// Called by solve() and decompose() if the first bases show infinitely many solutions, before
    /// the search for their components. The degree is 0 if it is not known.
    std::function<void(int dimension, const mpz_class& degree)> on_infinite{};
};

}  // namespace gbmod
