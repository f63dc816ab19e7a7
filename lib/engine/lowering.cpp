// An engine sees plain polynomials. Poles and algebraic numbers are made variables here.
#include "lib/engine/lowering.hpp"

#include "lib/polynomial/factors.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod::detail {
namespace {

/// With these first, in one block with the `eliminated` first variables of the ring.
Ring with_inverses(const Ring& ring, const std::vector<std::string>& inverses,
                   std::size_t eliminated) {
    RingParts parts = parts_of(ring);
    std::vector<bool> stays(parts.variables.size(), true);
    std::fill_n(stays.begin(), eliminated, false);
    parts.order = eliminated == stays.size()
                      ? Order::grevlex()
                      : Order::blocks({Order::grevlex(inverses.size() + eliminated),
                                       Ordering::restricted(parts.order, stays)});
    parts.variables.insert(parts.variables.begin(), inverses.begin(), inverses.end());
    return make_ring(std::move(parts));
}

}  // namespace

// An inverse for each factor keeps the degrees far lower than one for their product would.
Basis basis_with_poles(const Engine& engine, const Ideal& ideal, const EngineOptions& options,
                       Request request) {
    Polynomials factors;
    std::vector<std::string> inverses;
    for (const Polynomial& pole : ideal.poles()) {
        for (const Polynomial& f : irreducible_factors(pole)) {
            if (std::ranges::find(factors, f) == factors.end()) {
                factors.push_back(f);
                inverses.push_back("1/(" + f.to_string() + ')');
            }
        }
    }
    const Ring wider = with_inverses(ideal.ring(), inverses, request.part.eliminated);
    Polynomials generators = ideal.generators();
    for (std::size_t i = 0; i < factors.size(); ++i) {
        generators.push_back(Polynomial::variable(wider, inverses[i]) * factors[i].in(wider)-1);
    }
    request.part.eliminated += inverses.size();
    request.truncation.eliminated = request.part.eliminated;
    request.truncation.stop_when_finite = false;
    const Basis basis = compute_basis(engine, Ideal(wider, generators), options, request);
    System kept;
    for (const Polynomial& f : basis.polynomials()) {
        if (total_degree(numerator_of(f).monomials[0].first(request.part.eliminated)) == 0) {
            kept.push_back(numerator_of(f.in(ideal.ring())));
        }
    }
    return make_basis(ideal.ring(), std::move(kept), basis.status(), basis.statistics());
}

Basis basis_over_field(const Engine& engine, const Ideal& ideal, const EngineOptions& options,
                       Request request) {
    const Ring& ring = ideal.ring();
    if (std::ranges::none_of(ideal.generators(), has_algebraic)) {
        const Basis basis = compute_basis(engine, Ideal(with_field(ring, {}), ideal.generators()),
                                          options, request);
        return make_basis(ring, system_of({ring, basis.polynomials()}), basis.status(),
                          basis.statistics());
    }
    // The definitions would end a run that stops at the first eliminant.
    request.truncation = {};
    request.over_field = variable_ordering(ring);
    return raised(compute_basis(engine, lowered(ideal), options, request), ring);
}

}  // namespace gbmod::detail
