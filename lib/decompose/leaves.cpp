#include "lib/decompose/leaves.hpp"

#include "lib/engine/calls.hpp"
#include "lib/ideal/rings.hpp"
#include "lib/monomial/hilbert.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/parallel.hpp"

namespace gbmod::detail {
namespace {

using Leaves = std::vector<Leaf>;
using BasisMaker = std::function<Basis(const Ideal&, const Part&)>;

/// Five probes, or some tens of small branches.
constexpr double short_splitting = 1e8;
/// Some seconds. Up to here one thread runs, so that the winner does not depend on their number.
constexpr double long_race = 2e10;

Basis saturated(const Ideal& ideal, const Polynomials& factors, const BasisMaker& make) {
    const Ring& ring = ideal.ring();
    const Names tags = numbered_names(ring, "t", 0, factors.size());
    const Ring wider = with_first(ring, tags);
    Polynomials generators = ideal.generators();
    for (std::size_t i = 0; i < tags.size(); ++i) {
        generators.push_back(1 - Polynomial::variable(wider, tags[i]) * factors[i].in(wider));
    }
    Basis basis = make(Ideal(wider, generators), {.eliminated = tags.size()});
    return tags.empty() ? basis : eliminated_part(basis, ring);
}

/// Gives it its basis. Finitely many points meet their conditions more cheaply one by one.
void complete(Leaf& leaf, const BasisMaker& make) {
    Branch& branch = leaf.branch;
    if (!leaf.graded || !branch.test_factors.empty()) {
        leaf.graded = saturated(Ideal(branch.ring, branch.equations), branch.test_factors, make);
    }
    bool changed = !std::exchange(branch.test_factors, {}).empty();
    for (const Polynomial& f : std::exchange(branch.conditions, {})) {
        if (!has_every_pure_power(leading_monomials(*leaf.graded))) {
            Basis basis = saturated(leaf.graded->ideal(), {f}, make);
            changed = changed || basis.polynomials() != leaf.graded->polynomials();
            leaf.graded = make_basis(branch.ring, system_of(basis.ideal()),
                                     std::min(basis.status(), leaf.graded->status()), {});
        }
    }
    if (changed) {
        branch.equations = leaf.graded->polynomials();
    }
}

class Splitter {
public:
    /// Without a maker, it leaves the bases to the caller.
    Splitter(BranchEngine& engine, Meter& meter, BasisMaker make, bool may_pivot)
        : engine_(engine), meter_(meter), make_(std::move(make)), may_pivot_(may_pivot) {}

    Leaves split(Branch branch) {
        ++branches_;
        std::optional<std::vector<Branch>> parts = subdivide(branch, meter_);
        std::optional<Basis> graded;
        const bool numeric = branch.ring.parameters().empty();
        if (!parts && numeric && branch.probes_left > 0) {
            auto outcome = engine_.probe(branch, meter_);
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
        if (!leaf.graded && !leaf.branch.conditions.empty()) {
            if (!make_) {
                throw Unsuited();
            }
            if (auto solved =
                    may_pivot_ ? eliminate_linear(engine_, leaf.branch, meter_) : std::nullopt) {
                Leaves rest = split(std::move(solved->rest));
                for (Leaf& part : rest) {
                    part.pivots = solved->pivots;
                }
                return rest;
            }
        }
        if (make_) {
            complete(leaf, make_);
        }
        return {std::move(leaf)};
    }

    BranchEngine& engine_;
    Meter& meter_;
    BasisMaker make_;
    bool may_pivot_;
    std::size_t branches_ = 0;
};

BasisMaker metered(const BranchEngine& engine, Meter& meter, unsigned threads) {
    return [&engine, &meter, threads](const Ideal& ideal, const Part& part) {
        return engine.basis(ideal, meter, threads, part);
    };
}

Leaves split_up(BranchEngine& engine, const Branch& branch, Splitter splitter) {
    Leaves leaves = splitter.split(branch);
    engine.monitor().count("branches", splitter.branches());
    return leaves;
}

Leaves by_race(BranchEngine& engine, const Branch& branch, bool may_pivot, Meter& outer,
               unsigned threads) {
    const auto whole = [&](Branch start, Meter& meter, unsigned count) {
        start.whole_won = true;
        Leaves one{{std::move(start)}};
        complete(one[0], metered(engine, meter, count));
        engine.monitor().count("branches");
        return one;
    };
    const Racer<Leaves> splitting = [&](Meter& meter) {
        return split_up(engine, branch, {engine, meter, metered(engine, meter, 1), may_pivot});
    };
    const Racer<Leaves> saturating = [&](Meter& meter) {
        Branch start = branch;
        std::ranges::move(std::exchange(start.conditions, {}),
                          std::back_inserter(start.test_factors));
        return whole(std::move(start), meter, 1);
    };
    std::vector<Outsider<Leaves>> outsiders{{splitting, 0.5}};
    if (!branch.conditions.empty()) {
        outsiders.push_back({saturating, 0.5});
    }
    return race<Leaves>(
        outer, [&](Meter& meter) { return whole(branch, meter, threads); }, outsiders, 1e5);
}

}  // namespace

void complete(BranchEngine& engine, Leaf& leaf) {
    complete(leaf, [&](const Ideal& ideal, const Part& part) {
        const Engine& own = engine.underlying();
        return compute_basis(own, ideal, own.options(), {.part = part});
    });
    engine.rely_on(leaf.graded->status());
}

Leaves leaves_of(BranchEngine& engine, const Branch& branch, bool may_pivot) {
    if (branch.whole_won) {
        engine.monitor().count("branches");
        Leaves one{{branch}};
        complete(engine, one[0]);
        return one;
    }
    const unsigned threads = engine.underlying().options().threads;
    Meter all = engine.meter();
    std::optional<Leaves> leaves = attempt<Leaves>(all, short_splitting, [&](Meter& meter) {
        return split_up(engine, branch, {engine, meter, {}, may_pivot});
    });
    if (leaves && branch.ring.parameters().empty()) {
        parallel_for(threads, leaves->size(),
                     [&](std::size_t i) { complete(engine, (*leaves)[i]); });
    }
    if (!leaves && thread_count(threads) > 1) {
        leaves = attempt<Leaves>(all, long_race, [&](Meter& meter) {
            return by_race(engine, branch, may_pivot, meter, 1);
        });
    }
    if (!leaves) {
        leaves = by_race(engine, branch, may_pivot, all, threads);
    }
    for (const Leaf& leaf : *leaves) {
        engine.rely_on(leaf.graded ? leaf.graded->status() : Status::proved);
    }
    return std::move(*leaves);
}

}  // namespace gbmod::detail
