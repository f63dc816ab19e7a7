#pragma once

#include <memory>
#include <variant>

#include "lib/decompose/branch.hpp"
#include "lib/engine/request.hpp"

namespace gbmod::detail {

/// Makes the bases of one decomposition, for any number of threads, and keeps their weakest status.
class BranchEngine {
public:
    explicit BranchEngine(const Engine& engine);

    [[nodiscard]] const Engine& underlying() const { return *engine_; }
    Monitor& monitor() { return monitor_; }
    [[nodiscard]] Status status() const { return checked_ ? Status::checked : Status::proved; }
    void rely_on(Status status) {
        if (status == Status::checked) {
            checked_ = true;
        }
    }

    /// With parameters, and generators that are `nearly` a basis, Buchberger's algorithm in the
    /// ring's own order is the favourite in a race with the engine.
    Basis basis(const Ideal& ideal, bool nearly = false);
    /// For a racer, on that many threads. Only a winner's status is to be relied on.
    Basis basis(const Ideal& ideal, Meter& meter, unsigned threads, const Part& part = {}) const;
    /// The same for the ideal saturated by f.
    Basis saturation(const Ideal& ideal, const Polynomial& f, bool nearly = false);
    /// If it takes less than that work.
    std::optional<Basis> quick_basis(const Ideal& ideal, double work);
    /// The leading monomials, unproved, if they take less than that work and do not hold 1.
    [[nodiscard]] std::optional<MonomialList> quick_leads(const Ideal& ideal, double work) const;
    /// True only if a short computation shows that they have no common zero.
    bool evidently_inconsistent(const Ring& ring, const Polynomials& polynomials);

    /// Czapor's Algorithm 4.7 in grevlex, for a limited time: each new polynomial is factored.
    /// Gives the basis, or the branches of the first split, or nothing.
    std::variant<std::monostate, Basis, std::vector<Branch>> probe(const Branch& branch,
                                                                   Meter& outer);

    /// For work that is counted by no race.
    [[nodiscard]] Meter meter() const { return Meter(silent_); }

private:
    Monitor monitor_;
    /// For the exact runs, whose statistics and progress are of no interest.
    Monitor silent_;
    std::unique_ptr<Engine> engine_;
    std::atomic<bool> checked_ = false;
};

}  // namespace gbmod::detail
