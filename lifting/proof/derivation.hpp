// Shows that a candidate lies in the ideal of some generators, by lifting the useful steps of a run
// of F4 and verifying each. It fails only if that is false, or by bad luck.
#pragma once

#include "lifting/loop/lift.hpp"
#include "modular/f4/derivation.hpp"

namespace gbmod::detail {

/// A run of F4 at one prime, whose result is every polynomial that it made.
struct RecordedRun {
    std::uint64_t prime;
    /// Missing if the rest comes from a checkpoint.
    std::optional<Learnt> learnt;
    Derivation derivation;
    double work;
    /// Those of a minimal basis, if the run was `certain`; otherwise some may be missing.
    MonomialList leads;
};

/// Without a prime, it is the same run every time, so that a checkpoint's parts of the proof fit
/// it, and the checkpoint keeps it.
RecordedRun record_run(Context& context, const System& generators, const Ordering& ordering,
                       bool certain, std::optional<std::uint64_t> prime);

/// `is_basis` says whether is_basis_containing is known. `after_batch` is as in LiftTask.
bool is_contained_by_derivation(Context& context, const System& generators, const System& candidate,
                                const Ordering& ordering, bool is_basis, RecordedRun run,
                                std::function<void(std::size_t, double)> after_batch = {});
/// At a random prime.
bool is_contained_by_derivation(Context& context, const System& generators, const System& candidate,
                                const Ordering& ordering);

}  // namespace gbmod::detail
