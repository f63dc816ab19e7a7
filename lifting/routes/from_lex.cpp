// Generators that are a finite lex basis already, or nearly. In another order F4 is hopeless on
// such a list, so its lex basis is made first, and then converted by linear algebra.
#include "lib/monomial/hilbert.hpp"
#include "lifting/planner/planner.hpp"
#include "lifting/proof/inclusions.hpp"

namespace gbmod::detail::routes::from_lex {
namespace {

/// Whether they have the monomials of a dense lex basis, and other leads in `target`, which their
/// terms are in.
bool looks_like_lex_basis(const System& generators, const Ordering& target) {
    // Smaller systems are left to F4, which spares them a second basis.
    constexpr int least_degree = 12;
    const std::size_t n = target.variables();
    const Ordering lex(Order::lex(), n);
    MonomialList leads(n);
    std::size_t misled_terms = 0;
    for (const IntegerPolynomial& f : generators) {
        std::size_t top = 0;
        for (std::size_t i = 1; i < f.size(); ++i) {
            top = lex.less(f.monomials[top], f.monomials[i]) ? i : top;
        }
        leads.push_back(f.monomials[top]);
        misled_terms += top > 0 ? f.size() : 0;
    }
    if (misled_terms == 0 || !has_every_pure_power(leads)) {
        return false;
    }
    // As many generators as pure powers are a basis, reduced or not.
    if (generators.size() > n && !is_reduced(in_ordering(generators, lex), lex)) {
        return false;
    }
    // With sparse generators the matrices of FGLM would be far larger than the input.
    const mpz_class degree = count_standard_monomials(leads).value_or(0);
    return degree >= least_degree && degree <= 4 * misled_terms && degree <= max_matrix_degree;
}

/// Sorted, if they are a reduced basis whose leads are powers of the variables, one of each.
std::optional<System> as_triangular_basis(System generators, const Ordering& ordering) {
    const std::size_t n = ordering.variables();
    if (generators.size() != n || !has_every_pure_power(leading_monomials(generators, n)) ||
        !is_reduced(generators, ordering)) {
        return std::nullopt;
    }
    std::ranges::sort(generators, [&](const IntegerPolynomial& f, const IntegerPolynomial& g) {
        return ordering.less(f.monomials[0], g.monomials[0]);
    });
    return generators;
}

Bid bid(const Task& task, const Start& start, const EngineOptions& options) {
    const bool suits = task.is_callers && task.known == nullptr && !start.is_midway &&
                       task.field.parameters == 0 && !task.over_field &&
                       !task.truncation.truncates() && options.strategy.route != Route::direct &&
                       looks_like_lex_basis(task.generators, task.target);
    return {suits ? Bid::Role::outright : Bid::Role::unfit};
}

std::optional<Plan> begin(Planner& planner, const Task& task, const Start& /*start*/,
                          Meter& meter) {
    const Ordering lex(Order::lex(), task.target.variables());
    System generators = in_ordering(task.generators, lex);
    for (IntegerPolynomial& f : generators) {
        make_canonical(f, task.field.characteristic);
    }
    std::optional<System> ready = as_triangular_basis(generators, lex);
    return planner.continue_from(ready ? Outcome{std::move(*ready), Status::proved}
                                       : planner.basis({generators, task.field, lex}, meter),
                                 lex, task, meter);
}

}  // namespace

extern const BasisRoute route{bid, begin};

}  // namespace gbmod::detail::routes::from_lex
