#include "solver/components/short_runs.hpp"

#include "lib/polynomial/unwrap.hpp"
#include "lib/rational/buchberger.hpp"

namespace gbmod::detail {
namespace {

/// Over numbers the engine is far faster than a probe. With parameters a split is worth much more.
constexpr double numeric_probe = 10 * work_of::millisecond;
constexpr double parametric_probe = work_of::second / 2;

Basis exact_basis(const Computation& work, const Ideal& ideal, Meter& meter,
                  const Inspector& inspect = {}) {
    const Ring& ring = ideal.ring();
    System basis = buchberger(
        system_of(ideal),
        {.field = coefficients_of(ring), .ordering = variable_ordering(ring), .inspect = inspect},
        work.silent_monitor(), meter);
    return work.known_basis(ring, std::move(basis));
}

}  // namespace

Basis completed_basis(Computation& work, const Ideal& ideal) {
    if (ideal.ring().parameters().empty()) {
        return work.basis(ideal);
    }
    // Which racer wins must not show in the status.
    work.rely_on_luck();
    const Racer<Basis> exact = [&](Meter& meter) { return exact_basis(work, ideal, meter); };
    const Racer<Basis> by_engine = [&](Meter& meter) { return work.under(meter, 1).basis(ideal); };
    Meter all = work.meter();
    return race(all, exact, {{by_engine, 0.25}}, work_of::millisecond / 2);
}

std::optional<Basis> quick_basis(Computation& work, const Ideal& ideal, double budget) {
    Meter all = work.meter();
    return attempt<Basis>(all, budget,
                          [&](Meter& meter) { return work.under(meter, 1).basis(ideal); });
}

std::optional<MonomialList> quick_leads(Computation& work, const Ideal& ideal, double budget) {
    Meter all = work.meter();
    const std::optional<Basis> leads = attempt<Basis>(all, budget, [&](Meter& meter) {
        return work.aside(meter).basis(ideal, {.part = {.leads_only = true}});
    });
    return leads && !is_unit(*leads) ? std::optional(leading_monomials(*leads)) : std::nullopt;
}

bool evidently_inconsistent(Computation& work, const Ring& ring, const Polynomials& polynomials) {
    Meter all = work.meter();
    const std::optional<Basis> run = attempt<Basis>(all, numeric_probe, [&](Meter& meter) {
        return exact_basis(work, Ideal(ring.with_order(Order::grevlex()), polynomials), meter);
    });
    return run && is_unit(*run);
}

std::variant<std::monostate, Basis, std::vector<Branch>> probe(Computation& work,
                                                               const Branch& branch, Meter& outer) {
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
        return exact_basis(work, Ideal(branch.ring, branch.equations), meter, inspect);
    };
    try {
        const double budget = branch.ring.parameters().empty() ? numeric_probe : parametric_probe;
        if (std::optional<Basis> finished = attempt(outer, budget, run)) {
            return std::move(*finished);
        }
        return {};
    } catch (Split& split) {
        for (Branch& child : split.branches) {
            --child.search.probes_left;
        }
        return std::move(split.branches);
    }
}

}  // namespace gbmod::detail
