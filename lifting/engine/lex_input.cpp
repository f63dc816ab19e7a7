#include "lifting/engine/lex_input.hpp"

#include "lib/monomial/hilbert.hpp"
#include "lifting/proof/inclusions.hpp"

namespace gbmod::detail {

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

}  // namespace gbmod::detail
