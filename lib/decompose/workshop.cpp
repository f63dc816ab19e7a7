#include "lib/decompose/workshop.hpp"

#include "lib/ideal/rings.hpp"
#include "lib/polynomial/access.hpp"
#include "lib/rational/buchberger.hpp"

namespace gbmod::detail {
namespace {

/// Over numbers the engine is far faster than a probe, which gets some milliseconds. With
/// parameters a split is worth much more, and it gets about half a second.
constexpr double numeric_probe = 2e7;
constexpr double parametric_probe = 1e9;

/// Not Basis itself: the engine has races of its own, which must not catch this one's signals.
struct Finished {
    Basis basis;
};

Finished exact_basis(const Ideal& ideal, Monitor& monitor, Meter& meter,
                     const Inspector& inspect = {}) {
    const Ring& ring = ideal.ring();
    System basis =
        buchberger(Access::system(ideal), ring, Ordering(ring.order(), ring.variables().size()),
                   monitor, meter, nullptr, inspect);
    return {Access::basis(ring, std::move(basis), Status::proved, {})};
}

}  // namespace

Workshop::Workshop(const Engine& engine)
    : monitor_(engine.options()), silent_({.stop = engine.options().stop}) {
    // Branches run side by side, and the caller's callback must not.
    EngineOptions options = engine.options();
    options.progress = [this](const Progress& progress) { monitor_.report(progress); };
    engine_ = Access::with_options(engine, std::move(options));
}

Basis Workshop::basis(const Ideal& ideal, bool nearly) {
    monitor_.count("bases");
    const Racer<Finished> exact = [&](Meter& meter) { return exact_basis(ideal, silent_, meter); };
    const Racer<Finished> by_engine = [&](Meter& meter) {
        EngineOptions options = engine_->options();
        options.threads = 1;
        return Finished{Access::compute(*engine_, ideal, options, {.sponsor = &meter})};
    };
    Basis result = ideal.ring().parameters().empty() ? engine_->basis(ideal)
                   : nearly ? race(silent_, exact, {by_engine}, 1e6, 0.25).basis
                            : race(silent_, by_engine, {exact}, 1e7, 0.5).basis;
    // Which racer wins must not show in the status.
    rely_on(ideal.ring().parameters().empty() ? result.status() : usual_status(*engine_));
    return result;
}

Basis Workshop::saturation(const Ideal& ideal, const Polynomial& f, bool nearly) {
    if (is_constant(f)) {
        return basis(ideal, nearly);
    }
    const Basis whole = basis(localised(ideal, f), nearly);
    System kept;
    for (const Polynomial& g : whole.polynomials()) {
        if (degrees(g)[0] == 0) {
            kept.push_back(Access::numerator(g.in(ideal.ring())));
        }
    }
    return Access::basis(ideal.ring(), std::move(kept), whole.status(), {});
}

bool Workshop::evidently_inconsistent(const Ring& ring, const Polynomials& polynomials) {
    const std::optional<Finished> run =
        attempt<Finished>(silent_, numeric_probe, [&](Meter& meter) {
            return exact_basis(Ideal(ring.with_order(Order::grevlex()), polynomials), silent_,
                               meter);
        });
    return run && is_unit(run->basis);
}

std::variant<std::monostate, Basis, std::vector<Branch>> Workshop::probe(const Branch& branch) {
    struct Split {
        std::vector<Branch> branches;
    };
    const Racer<Finished> run = [&](Meter& meter) {
        const Inspector inspect = [&](const IntegerPolynomial& f) {
            meter.charge(f.size() * (3000 + 10 * height(f)));
            if (auto branches = split_by(branch, Access::polynomial(branch.ring, f))) {
                throw Split{std::move(*branches)};
            }
        };
        return exact_basis(Ideal(branch.ring, branch.equations), silent_, meter, inspect);
    };
    try {
        const double budget = branch.ring.parameters().empty() ? numeric_probe : parametric_probe;
        if (std::optional<Finished> finished = attempt(silent_, budget, run)) {
            return std::move(finished->basis);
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
