#include "lib/polynomial/fractions.hpp"

#include <gbmod/operations.hpp>

#include "lib/polynomial/access.hpp"
#include "lib/polynomial/parameters.hpp"
#include "lib/rational/domains.hpp"

namespace gbmod {
namespace detail {
namespace {

/// All the symbols of a ring, as one domain.
ParameterPolynomials whole_domain(const Ring& ring) {
    return {Access::symbols(ring).size(), ring.characteristic()};
}

/// The gcd of the coefficients of the nonzero polynomials, which are in the parameters.
Polynomial content(std::initializer_list<Polynomial> polynomials) {
    const Ring& ring = polynomials.begin()->ring();
    if (ring.parameters().empty()) {
        return Polynomial(ring, 1);
    }
    const ParameterPolynomials domain(ring);
    FlintPolynomial common = domain.from_terms(IntegerPolynomial(ring.parameters().size()));
    for (const Polynomial& f : polynomials) {
        for (const ParametricTerm& term : collect(Access::numerator(f), ring.variables().size())) {
            common = domain.gcd(common, domain.from_terms(term.coefficient));
        }
    }
    return from_parameters(ring, common.terms());
}

}  // namespace

Polynomial canonical(const Polynomial& f) {
    IntegerPolynomial terms = Access::numerator(f);
    make_canonical(terms, f.ring().characteristic());
    return Access::polynomial(f.ring(), std::move(terms));
}

Polynomial from_parameters(const Ring& ring, const IntegerPolynomial& coefficient) {
    IntegerPolynomial terms(Access::symbols(ring).size());
    append_product(terms, std::vector<Exponent>(ring.variables().size()), coefficient);
    return Access::polynomial(ring, std::move(terms));
}

Polynomial exact_quotient(const Polynomial& f, const Polynomial& g) {
    // By Gauss's lemma a primitive divisor divides over Z.
    const Polynomial divisor = canonical(g);
    const ParameterPolynomials domain = whole_domain(f.ring());
    const FlintPolynomial result = quotient(domain, domain.from_terms(Access::numerator(f)),
                                            domain.from_terms(Access::numerator(divisor)));
    return Access::polynomial(f.ring(), result.terms(), Access::denominator(f)) *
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

}  // namespace detail

std::string Fraction::to_string() const {
    if (denominator == Polynomial(denominator.ring(), 1)) {
        return numerator.to_string();
    }
    return '(' + numerator.to_string() + ")/(" + denominator.to_string() + ')';
}

Polynomial resultant(const Polynomial& f, const Polynomial& g, const std::string& variable) {
    using namespace detail;
    const Ring& ring = f.ring();
    const std::optional<std::size_t> symbol = Access::position(ring, variable);
    if (!symbol) {
        throw InputError("'" + variable + "' is not a variable or parameter of the ring");
    }
    const Polynomial h = g.in(ring);
    const ParameterPolynomials domain = whole_domain(ring);
    const FlintPolynomial a = domain.from_terms(Access::numerator(f));
    const FlintPolynomial b = domain.from_terms(Access::numerator(h));
    // The resultant is homogeneous in each polynomial, of the other's degree.
    const auto scale = [&](const Polynomial& own, const FlintPolynomial& other) {
        const slong degree =
            fmpz_mpoly_degree_si(other.get(), static_cast<slong>(*symbol), other.context());
        return Polynomial(ring, mpq_class(1, Access::denominator(own)))
            .pow(static_cast<Exponent>(std::max<slong>(degree, 0)));
    };
    return Access::polynomial(ring, domain.resultant(a, b, *symbol).terms()) * scale(f, b) *
           scale(h, a);
}

}  // namespace gbmod
