#include "lib/polynomial/fractions.hpp"

#include "lib/polynomial/domains.hpp"
#include "lib/polynomial/factors.hpp"
#include "lib/polynomial/parameters.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod {
namespace detail {
namespace {

/// All the symbols of a ring, as one domain.
ParameterPolynomials whole_domain(const Ring& ring) {
    return {symbols_of(ring).size(), ring.characteristic()};
}

/// The gcd of the coefficients of the nonzero polynomials, which are in the parameters.
Polynomial content(std::initializer_list<Polynomial> polynomials) {
    const Ring& ring = polynomials.begin()->ring();
    if (ring.parameters().empty()) {
        return Polynomial(ring, 1);
    }
    const ParameterPolynomials domain(coefficients_of(ring));
    FlintPolynomial common = domain.from_terms(IntegerPolynomial(coefficients_of(ring).parameters));
    for (const Polynomial& f : polynomials) {
        for (const ParametricTerm& term : collect(numerator_of(f), ring.variables().size())) {
            common = domain.gcd(common, domain.from_terms(term.coefficient));
        }
    }
    return from_parameters(ring, common.terms());
}

}  // namespace

Polynomial canonical(const Polynomial& f) {
    IntegerPolynomial terms = numerator_of(f);
    make_canonical(terms, f.ring().characteristic());
    return make_polynomial(f.ring(), std::move(terms));
}

Polynomial from_parameters(const Ring& ring, const IntegerPolynomial& coefficient) {
    IntegerPolynomial terms(symbols_of(ring).size());
    append_product(terms, std::vector<Exponent>(ring.variables().size()), coefficient);
    return make_polynomial(ring, std::move(terms));
}

Polynomial exact_quotient(const Polynomial& f, const Polynomial& g) {
    // By Gauss's lemma a primitive divisor divides over Z.
    const Polynomial divisor = canonical(g);
    const ParameterPolynomials domain = whole_domain(f.ring());
    const FlintPolynomial result = quotient(domain, domain.from_terms(numerator_of(f)),
                                            domain.from_terms(numerator_of(divisor)));
    return make_polynomial(f.ring(), result.terms(), denominator_of(f)) *
           divisor.term(0).coefficient / g.term(0).coefficient;
}

Polynomial primitive_part(const Polynomial& f) {
    return f.is_zero() ? f : canonical(exact_quotient(f, content({f})));
}

Fraction lowest_terms(const Polynomial& numerator, const Polynomial& denominator) {
    const Polynomial reduced =
        canonical(exact_quotient(denominator, content({denominator, numerator})));
    return {exact_quotient(numerator, exact_quotient(denominator, reduced)), reduced};
}

Fraction sum_of(const Fraction& a, const Fraction& b) {
    if (a.denominator == b.denominator) {
        return {a.numerator + b.numerator, a.denominator};
    }
    const Polynomial common = is_constant(a.denominator) || is_constant(b.denominator)
                                  ? canonical(content({a.denominator, b.denominator}))
                                  : common_factor(a.denominator, b.denominator);
    const Polynomial for_a = exact_quotient(b.denominator, common);
    return {a.numerator * for_a + b.numerator * exact_quotient(a.denominator, common),
            a.denominator * for_a};
}

}  // namespace detail

std::string Fraction::to_string() const {
    if (denominator == Polynomial(denominator.ring(), 1)) {
        return numerator.to_string();
    }
    return '(' + numerator.to_string() + ")/(" + denominator.to_string() + ')';
}

}  // namespace gbmod
