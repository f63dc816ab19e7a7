#include "solver/finite/frobenius.hpp"

#include "lib/polynomial/unwrap.hpp"

namespace gbmod::detail {
namespace {

/// The polynomials g that give an element of the ideal when each of the first `count` symbols of
/// the ring is replaced by its p-th power: their lex basis.
Basis preimage(Computation& work, const Basis& lex, std::size_t count) {
    const Ring& ring = lex.ring();
    const Names& symbols = symbols_of(ring);
    const Names roots = numbered_names(ring, "r", 0, count);
    const Ring wider = with_first(ring, roots);
    Polynomials generators;
    for (const Polynomial& f : lex.polynomials()) {
        std::vector<Term> terms = f.terms();
        for (Term& term : terms) {
            term.exponents.insert(term.exponents.begin() + std::ssize(roots), count, 0);
        }
        generators.push_back(Polynomial::from_terms(wider, terms));
    }
    for (std::size_t v = 0; v < count; ++v) {
        generators.push_back(Polynomial::variable(wider, roots[v])
                                 .pow(static_cast<Exponent>(ring.characteristic())) -
                             Polynomial::variable(wider, symbols[v]));
    }
    return eliminated_part(work.basis(Ideal(wider, generators)), ring);
}

}  // namespace

// Over F_p, g^p is g at the p-th powers of both the variables and the parameters.
std::optional<Polynomial> find_nilpotent(Computation& work, const Basis& lex) {
    const Basis roots = preimage(work, lex, symbols_of(lex.ring()).size());
    for (const Polynomial& g : roots.polynomials()) {
        if (!contains(lex, g)) {
            return g;
        }
    }
    return std::nullopt;
}

Basis relations_of_powers(Computation& work, const Basis& lex) {
    return preimage(work, lex, lex.ring().variables().size());
}

Polynomial at_powers(const Polynomial& f) {
    const Ring& ring = f.ring();
    check_degree(degree_of(f) * ring.characteristic());
    std::vector<Term> terms = f.terms();
    for (Term& term : terms) {
        for (Exponent& exponent : std::span(term.exponents).first(ring.variables().size())) {
            exponent *= static_cast<Exponent>(ring.characteristic());
        }
    }
    return Polynomial::from_terms(ring, terms);
}

}  // namespace gbmod::detail
