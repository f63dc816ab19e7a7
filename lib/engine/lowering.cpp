// An engine sees plain polynomials. Poles and algebraic numbers are made variables here.
#include "lib/engine/lowering.hpp"

#include "lib/engine/inverses.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod::detail {
namespace {

/// The order of `ring`, after a block of the inverses and its `eliminated` first variables.
Order eliminating_order(const Ring& ring, std::size_t inverses, std::size_t eliminated) {
    std::vector<bool> stays(ring.variables().size(), true);
    std::fill_n(stays.begin(), eliminated, false);
    return eliminated == stays.size() ? Order::grevlex()
                                      : Order::blocks({Order::grevlex(inverses + eliminated),
                                                       Ordering::restricted(ring.order(), stays)});
}

}  // namespace

Basis basis_with_poles(const Engine& engine, const Ideal& ideal, const EngineOptions& options,
                       Request request) {
    const Ideal plain = with_inverses(ideal);
    const std::size_t inverses = plain.ring().variables().size() - ideal.ring().variables().size();
    const Ring wider =
        plain.ring().with_order(eliminating_order(ideal.ring(), inverses, request.part.eliminated));
    request.part.eliminated += inverses;
    request.truncation.eliminated = request.part.eliminated;
    request.truncation.stop_when_finite = false;
    const Basis basis = compute_basis(engine, Ideal(wider, plain.generators()), options, request);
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
