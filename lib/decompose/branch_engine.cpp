#include "lib/decompose/branch_engine.hpp"

#include "lib/engine/calls.hpp"
#include "lib/ideal/rings.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/rational/buchberger.hpp"

namespace gbmod::detail {
namespace {

/// Over numbers the engine is far faster than a probe, which gets some milliseconds. With
/// parameters a split is worth much more, and it gets about half a second.
constexpr double numeric_probe = 2e7;
constexpr double parametric_probe = 1e9;

Basis exact_basis(const Ideal& ideal, Monitor& monitor, Meter& meter,
                  const Inspector& inspect = {}) {
    const Ring& ring = ideal.ring();
    System basis = buchberger(
        system_of(ideal),
        {.field = coefficients_of(ring), .ordering = variable_ordering(ring), .inspect = inspect},
        monitor, meter);
    return make_basis(ring, std::move(basis), Status::proved, {});
}

}  // namespace

BranchEngine::BranchEngine(const Engine& engine)
    : monitor_(engine.options()), silent_({.stop = engine.options().stop}) {
    // Branches run side by side, and the caller's callback must not.
    EngineOptions options = engine.options();
    options.progress = [this](const Progress& progress) { monitor_.report(progress); };
    engine_ = copy_with(engine, std::move(options));
}

Basis BranchEngine::basis(const Ideal& ideal, bool nearly) {
    monitor_.count("bases");
    const Racer<Basis> exact = [&](Meter& meter) { return exact_basis(ideal, silent_, meter); };
    const Racer<Basis> by_engine = [&](Meter& meter) { return basis(ideal, meter, 1); };
    Meter all(silent_);
    Basis result = nearly && !ideal.ring().parameters().empty()
                       ? race(all, exact, {{by_engine, 0.25}}, 1e6)
                       : engine_->basis(ideal);
    // Which racer wins must not show in the status.
    rely_on(ideal.ring().parameters().empty() ? result.status() : usual_status(*engine_));
    return result;
}

Basis BranchEngine::basis(const Ideal& ideal, Meter& meter, unsigned threads,
                          const Part& part) const {
    EngineOptions options = engine_->options();
    options.threads = threads;
    // Even the least basis has a cost that the engine does not count.
    meter.charge(3e5 + 1e4 * static_cast<double>(ideal.generators().size()));
    return compute_basis(*engine_, ideal, options, {.part = part, .outer_meter = &meter});
}

Basis BranchEngine::saturation(const Ideal& ideal, const Polynomial& f, bool nearly) {
    if (is_constant(f)) {
        return basis(ideal, nearly);
    }
    return eliminated_part(basis(localised(ideal, f), nearly), ideal.ring());
}

std::optional<Basis> BranchEngine::quick_basis(const Ideal& ideal, double work) {
    Meter all(silent_);
    std::optional<Basis> found =
        attempt<Basis>(all, work, [&](Meter& meter) { return basis(ideal, meter, 1); });
    rely_on(found ? found->status() : Status::proved);
    return found;
}

std::optional<MonomialList> BranchEngine::quick_leads(const Ideal& ideal, double work) const {
    Meter all(silent_);
    const std::optional<Basis> leads = attempt<Basis>(all, work, [&](Meter& meter) {
        return compute_basis(*engine_, ideal, {.threads = 1, .stop = engine_->options().stop},
                             {.part = {.leads_only = true}, .outer_meter = &meter});
    });
    return leads && !is_unit(*leads) ? std::optional(leading_monomials(*leads)) : std::nullopt;
}

bool BranchEngine::evidently_inconsistent(const Ring& ring, const Polynomials& polynomials) {
    Meter all(silent_);
    const std::optional<Basis> run = attempt<Basis>(all, numeric_probe, [&](Meter& meter) {
        return exact_basis(Ideal(ring.with_order(Order::grevlex()), polynomials), silent_, meter);
    });
    return run && is_unit(*run);
}

std::variant<std::monostate, Basis, std::vector<Branch>> BranchEngine::probe(const Branch& branch,
                                                                             Meter& outer) {
    struct Split {
        std::vector<Branch> branches;
    };
    const Racer<Basis> run = [&](Meter& meter) {
        const Inspector inspect = [&](const IntegerPolynomial& f) {
            const Polynomial g = make_polynomial(branch.ring, f);
            meter.charge(factoring_work(g));
            if (auto branches = split_by(branch, g)) {
                throw Split{std::move(*branches)};
            }
        };
        return exact_basis(Ideal(branch.ring, branch.equations), silent_, meter, inspect);
    };
    try {
        const double budget = branch.ring.parameters().empty() ? numeric_probe : parametric_probe;
        if (std::optional<Basis> finished = attempt(outer, budget, run)) {
            return std::move(*finished);
        }
        return {};
    } catch (Split& split) {
        for (Branch& child : split.branches) {
            --child.probes_left;
        }
        return std::move(split.branches);
    }
}

}  // namespace gbmod::detail
