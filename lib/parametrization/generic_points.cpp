#include "lib/parametrization/generic_points.hpp"

#include <gbmod/operations.hpp>

#include "lib/ideal/rings.hpp"
#include "lib/monomial/hilbert.hpp"
#include "lib/polynomial/factors.hpp"
#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod::detail {
namespace {

Ring line_for(const Polynomial& form) {
    return ring_like(form.ring(), {fresh_name(form.ring(), "t")}, Order::grevlex());
}

/// `tops` are the coordinates times the eliminant's derivative, in lowest terms.
Parametrization over_one_denominator(const Polynomial& form, const Polynomial& eliminant,
                                     const std::vector<Fraction>& tops, Status status) {
    Polynomial common(eliminant.ring(), 1);
    for (const Fraction& top : tops) {
        common = common * lowest_terms(common, top.denominator).denominator;
    }
    Parametrization points{form, eliminant, common * derivative(eliminant, 0), {}, status};
    mpz_class scale = 1;
    for (const Fraction& top : tops) {
        points.numerators.push_back(top.numerator * exact_quotient(common, top.denominator));
        scale = lcm(scale, denominator_of(points.numerators.back()));
    }
    points.denominator = points.denominator * scale;
    for (Polynomial& numerator : points.numerators) {
        numerator = numerator * scale;
    }
    return points;
}

}  // namespace

Parametrization generic_from_list(const System& list, const Polynomial& form, Status status) {
    const Ring line = line_for(form);
    const std::size_t n = form.ring().variables().size();
    // The terms that hold one of the variables, without it; or the others.
    const auto part = [&](const IntegerPolynomial& f, bool leading) {
        IntegerPolynomial terms(f.monomials.width() - n);
        for (std::size_t i = 0; i < f.size(); ++i) {
            if ((total_degree(f.monomials[i].first(n)) > 0) == leading) {
                terms.push_back(f.monomials[i].subspan(n), f.coefficients[i]);
            }
        }
        return make_polynomial(line, std::move(terms));
    };
    const Polynomial eliminant = part(list[0], false);
    const Polynomial lead = powers_of(eliminant, 0)[0].second;
    std::vector<Fraction> tops;
    for (const IntegerPolynomial& entry : std::span(list).subspan(1)) {
        const Fraction scale = lowest_terms(-lead, part(entry, true));
        tops.push_back({scale.numerator * part(entry, false), scale.denominator});
    }
    return over_one_denominator(form, eliminant, tops, status);
}

std::optional<Parametrization> generic_from_shape(const Basis& lex, const Polynomial& form) {
    const Polynomial& eliminant = lex.polynomials()[0];
    const Polynomial slope = derivative(eliminant, form.ring().variables().size());
    if (count_standard_monomials(leading_monomials(lex)) != degree_of(eliminant) ||
        !is_constant(common_factor(eliminant, slope))) {
        return std::nullopt;
    }
    Polynomials products;
    for (const std::string& name : form.ring().variables()) {
        products.push_back(slope * Polynomial::variable(lex.ring(), name));
    }
    const Ring line = line_for(form);
    std::vector<Fraction> tops;
    for (const Fraction& top : normal_forms(lex, products)) {
        tops.push_back({top.numerator.in(line), top.denominator.in(line)});
    }
    return over_one_denominator(form, eliminant.in(line), tops, lex.status());
}

Ideal equations_of(const Parametrization& points) {
    const Names& names = points.form.ring().variables();
    const Ring ring = with_first(points.form.ring(), points.eliminant.ring().variables());
    Polynomials equations{points.eliminant.in(ring)};
    for (std::size_t v = 0; v < names.size(); ++v) {
        equations.push_back(points.denominator.in(ring)*Polynomial::variable(ring, names[v]) -
                            points.numerators[v].in(ring));
    }
    return {ring, equations};
}

}  // namespace gbmod::detail
