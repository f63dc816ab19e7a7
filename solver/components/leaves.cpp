#include "solver/components/leaves.hpp"

#include "lib/monomial/hilbert.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/parallel.hpp"

namespace gbmod::detail {
namespace {

using Leaves = std::vector<Leaf>;

/// Five probes, or some tens of small branches.
constexpr double short_splitting = 50 * work_of::millisecond;
/// Up to here one thread runs, so that the winner does not depend on their number.
constexpr double long_race = 10 * work_of::second;
constexpr double head_start = 50 * work_of::microsecond;

Basis saturated(Computation& work, const Ideal& ideal, const Polynomials& factors) {
    const Ring& ring = ideal.ring();
    const Names tags = numbered_names(ring, "t", 0, factors.size());
    const Ring wider = with_first(ring, tags);
    Polynomials generators = ideal.generators();
    for (std::size_t i = 0; i < tags.size(); ++i) {
        generators.push_back(1 - Polynomial::variable(wider, tags[i]) * factors[i].in(wider));
    }
    Basis basis = work.basis(Ideal(wider, generators), {.part = {.eliminated = tags.size()}});
    return tags.empty() ? basis : eliminated_part(basis, ring);
}

class Splitter {
public:
    /// Unless it `completes` the leaves, it leaves their bases to the caller.
    Splitter(const Computation& work, Meter& meter, bool completes, bool may_pivot)
        : work_(work.under(meter, 1)),
          meter_(meter),
          completes_(completes),
          may_pivot_(may_pivot) {}

    Leaves split(Branch branch) {
        ++branches_;
        std::optional<std::vector<Branch>> parts = subdivide(branch, meter_);
        std::optional<Basis> graded;
        const bool numeric = branch.ring.parameters().empty();
        if (!parts && numeric && branch.search.probes_left > 0) {
            auto outcome = probe(work_, branch, meter_);
            if (auto* const branches = std::get_if<std::vector<Branch>>(&outcome)) {
                parts = std::move(*branches);
            } else if (Basis* const basis = std::get_if<Basis>(&outcome)) {
                graded = std::move(*basis);
            }
        }
        if (!parts) {
            return numeric ? finish({std::move(branch), std::move(graded)}) : Leaves{{branch}};
        }
        Leaves all;
        for (Branch& part : *parts) {
            std::ranges::move(split(std::move(part)), std::back_inserter(all));
        }
        return all;
    }

    [[nodiscard]] std::size_t branches() const { return branches_; }

private:
    Leaves finish(Leaf leaf) {
        // With no conditions, F4 does better on the system as it is.
        if (!leaf.graded && !leaf.branch.unsaturated.conditions.empty()) {
            if (!completes_) {
                throw Unsuited();
            }
            if (auto solved =
                    may_pivot_ ? eliminate_linear(work_, leaf.branch, meter_) : std::nullopt) {
                Leaves rest = split(std::move(solved->rest));
                for (Leaf& part : rest) {
                    part.pivots = solved->pivots;
                    part.branch.symmetry.mirrors = leaf.branch.symmetry.mirrors;
                }
                return rest;
            }
        }
        if (completes_) {
            complete(work_, leaf);
        }
        return {std::move(leaf)};
    }

    Computation work_;
    Meter& meter_;
    bool completes_;
    bool may_pivot_;
    std::size_t branches_ = 0;
};

Leaves split_up(Computation& work, const Branch& branch, Splitter splitter) {
    Leaves leaves = splitter.split(branch);
    work.monitor().count("branches", splitter.branches());
    return leaves;
}

Leaves by_race(Computation& work, const Branch& branch, bool may_pivot, Meter& outer,
               unsigned threads) {
    const auto whole = [&](Branch start, Meter& meter, unsigned count) {
        start.search.whole_won = true;
        Leaves one{{std::move(start)}};
        Computation racer = work.under(meter, count);
        complete(racer, one[0]);
        work.monitor().count("branches");
        return one;
    };
    const Racer<Leaves> splitting = [&](Meter& meter) {
        return split_up(work, branch, {work, meter, true, may_pivot});
    };
    const Racer<Leaves> saturating = [&](Meter& meter) {
        Branch start = branch;
        std::ranges::move(std::exchange(start.unsaturated.conditions, {}),
                          std::back_inserter(start.unsaturated.test_factors));
        return whole(std::move(start), meter, 1);
    };
    std::vector<Outsider<Leaves>> outsiders{{splitting, 0.5}};
    if (!branch.unsaturated.conditions.empty()) {
        outsiders.push_back({saturating, 0.5});
    }
    return race<Leaves>(
        outer, [&](Meter& meter) { return whole(branch, meter, threads); }, outsiders, head_start);
}

}  // namespace

// Finitely many points meet their conditions more cheaply one by one.
void complete(Computation& work, Leaf& leaf) {
    Branch& branch = leaf.branch;
    if (leaf.graded && has_every_pure_power(leading_monomials(*leaf.graded))) {
        branch.unsaturated.test_factors.clear();
    }
    if (!leaf.graded || !branch.unsaturated.test_factors.empty()) {
        leaf.graded =
            saturated(work, Ideal(branch.ring, branch.equations), branch.unsaturated.test_factors);
    }
    bool changed = !std::exchange(branch.unsaturated.test_factors, {}).empty();
    for (const Polynomial& f : std::exchange(branch.unsaturated.conditions, {})) {
        if (!has_every_pure_power(leading_monomials(*leaf.graded))) {
            Basis basis = saturated(work, leaf.graded->ideal(), {f});
            changed = changed || basis.polynomials() != leaf.graded->polynomials();
            leaf.graded = std::move(basis);
        }
    }
    if (changed) {
        branch.equations = leaf.graded->polynomials();
    }
}

Leaves leaves_of(Computation& work, const Branch& branch, bool may_pivot) {
    if (branch.search.whole_won) {
        work.monitor().count("branches");
        Leaves one{{branch}};
        complete(work, one[0]);
        return one;
    }
    const unsigned threads = work.options().threads;
    Meter all = work.meter();
    std::optional<Leaves> leaves = attempt<Leaves>(all, short_splitting, [&](Meter& meter) {
        return split_up(work, branch, {work, meter, false, may_pivot});
    });
    if (leaves && branch.ring.parameters().empty()) {
        parallel_for(threads, leaves->size(), [&](std::size_t i) { complete(work, (*leaves)[i]); });
    }
    if (!leaves && thread_count(threads) > 1) {
        leaves = attempt<Leaves>(all, long_race, [&](Meter& meter) {
            return by_race(work, branch, may_pivot, meter, 1);
        });
    }
    if (!leaves) {
        leaves = by_race(work, branch, may_pivot, all, threads);
    }
    return std::move(*leaves);
}

}  // namespace gbmod::detail
