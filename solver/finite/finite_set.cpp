#include "solver/finite/finite_set.hpp"

#include "lib/monomial/hilbert.hpp"
#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/residue_univariate.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod::detail {

mpz_class FiniteSet::degree() const {
    const std::optional<mpz_class> count = count_standard_monomials(leading_monomials(graded));
    if (!count) {
        throw InputError("the system has infinitely many solutions, so it has no parametrization");
    }
    if (*count > max_dense_degree) {
        throw InputError("the system's degree is above 10^6, too high for a parametrization");
    }
    return *count;
}

FiniteSet finite_set(Computation& work, const Ideal& ideal) {
    const Ring ring = ideal.ring().with_order(Order::grevlex());
    const bool has_poles = !ideal.poles().empty();
    Basis graded = work.basis(extended(ideal, ring),
                              {.part = {.leads_only = !ring.parameters().empty() && !has_poles}});
    return {Ideal(ring, has_poles ? graded.polynomials() : ideal.generators()), std::move(graded)};
}

Polynomial squarefree_part(const Polynomial& f) {
    if (f.ring().characteristic() == 0) {
        return canonical(exact_quotient(f, common_factor(f, derivative(f, 0))));
    }
    const nmod_t modulus = modulus_of(f.ring().characteristic());
    ResidueUnivariate product(modulus);
    product.set(0, 1);
    for (const auto& [g, times] :
         in_last_variable(numerator_of(f), 0, modulus).squarefree_factors()) {
        product = product * g;
    }
    return make_polynomial(f.ring(), product.terms());
}

// By Seidenberg's lemma, a finite ideal is radical once it holds a squarefree polynomial in each
// variable.
std::optional<FiniteSet> radical_of(Computation& work, const FiniteSet& set) {
    const Ring& ring = set.ring();
    const Ideal& ideal = ring.parameters().empty() ? set.graded.ideal() : set.ideal;
    Polynomials more;
    for (const std::string& name : ring.variables()) {
        const Polynomial minimal = minimal_polynomial(
            work, ideal, Fraction{Polynomial::variable(ring, name), Polynomial(ring, 1)});
        if (const Polynomial f = squarefree_part(minimal); degree_of(f) < degree_of(minimal)) {
            more.push_back(make_polynomial(ring_like(ring, {name}, Order::lex()), numerator_of(f)));
        }
    }
    return more.empty() ? std::nullopt
                        : std::optional(finite_set(work, extended(ideal, ring, more)));
}

// Over Q, forms in few variables and with short weights come first: the work at each prime grows
// with the one, and the number of primes with the other.
Polynomial CandidateForms::next() {
    const Names& names = ring_.variables();
    const unsigned attempt = count_++;
    Polynomial form = Polynomial::variable(ring_, names.back());
    if (const std::uint64_t p = ring_.characteristic(); p != 0 && attempt > 0) {
        form = Polynomial(ring_);
        for (const std::string& name : names) {
            form = form + Polynomial::variable(ring_, name) * random_.below(p);
        }
        return form;
    }
    const std::size_t others = (std::size_t{1} << std::min(attempt, 20U)) / 2;
    // Powers of two are the least weights that tell permuted coordinates apart.
    const bool patterned = others <= 8 && others < 2 * (names.size() - 1);
    const std::uint64_t range = std::uint64_t{names.size()} << std::min(attempt, 40U);
    for (std::size_t v = 1; v <= std::min(others, names.size() - 1); ++v) {
        const mpz_class weight = patterned ? 1U << v : 2 + random_.below(range);
        form = form + Polynomial::variable(ring_, names[names.size() - 1 - v]) * weight *
                          (v % 2 == 0 ? 1 : -1);
    }
    return form;
}

Basis with_last_variable(Computation& work, const Ideal& ideal, const Polynomial& value) {
    const Names names = joined(ideal.ring().variables(), {fresh_name(ideal.ring(), "t")});
    const Ring ring = ring_like(ideal.ring(), names, Order::lex());
    return work.basis(
        extended(ideal, ring, {Polynomial::variable(ring, names.back()) - value.in(ring)}));
}

}  // namespace gbmod::detail
