#include "solver/finite/parametrization.hpp"

#include "lib/monomial/hilbert.hpp"
#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lifting/results/parametrization.hpp"

namespace gbmod::detail {
namespace {

Ring line_for(const Polynomial& form) {
    return ring_like(form.ring(), {fresh_name(form.ring(), "t")}, Order::grevlex());
}

/// f is in more variables, and the line's is the last of them. These are its terms that hold no
/// other; or else those that do, without it.
Polynomial on_line(const IntegerPolynomial& f, const Ring& line, bool with_others = false) {
    IntegerPolynomial terms(symbols_of(line).size());
    const std::size_t others = f.monomials.width() - terms.monomials.width();
    for (std::size_t i = 0; i < f.size(); ++i) {
        if ((total_degree(f.monomials[i].first(others)) > 0) == with_others) {
            terms.push_back(f.monomials[i].subspan(others), f.coefficients[i]);
        }
    }
    return make_polynomial(line, std::move(terms));
}

/// `tops` are the coordinates times `slope`, in lowest terms.
Parametrization over_one_denominator(const Computation& work, const Polynomial& form,
                                     const Polynomial& eliminant, const Polynomial& slope,
                                     const std::vector<Fraction>& tops) {
    Polynomial common(eliminant.ring(), 1);
    for (const Fraction& top : tops) {
        common = common * lowest_terms(common, top.denominator).denominator;
    }
    Parametrization points{form, eliminant, common * slope, {}, work.status()};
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

/// From a list as for IntegerParametrization::from_list, which can have parameters.
Parametrization from_list(const Computation& work, const System& list, const Polynomial& form) {
    if (form.ring().parameters().empty()) {
        return with_form(work, IntegerParametrization::from_list(list), form);
    }
    const Ring line = line_for(form);
    const Polynomial eliminant = on_line(list[0], line);
    const Polynomial lead = powers_of(eliminant, 0)[0].second;
    std::vector<Fraction> tops;
    for (const IntegerPolynomial& entry : std::span(list).subspan(1)) {
        const Fraction scale = lowest_terms(-lead, on_line(entry, line, true));
        tops.push_back({scale.numerator * on_line(entry, line), scale.denominator});
    }
    return over_one_denominator(work, form, eliminant, derivative(eliminant, 0), tops);
}

/// From a lex basis whose last variable is the form, if the others are polynomials in it. Modulo p
/// those are the coordinates. Over Q they are far shorter times the eliminant's derivative.
std::optional<Parametrization> from_shape(const Computation& work, const Basis& lex,
                                          const Polynomial& form) {
    const Ring& ring = lex.ring();
    const Ring line = line_for(form);
    const Polynomial& first = lex.polynomials()[0];
    const bool over_q = ring.characteristic() == 0;
    if (count_standard_monomials(leading_monomials(lex)) != degree_of(first)) {
        return std::nullopt;
    }
    const Polynomial eliminant = squarefree_part(on_line(numerator_of(first), line));
    if (over_q && degree_of(eliminant) < degree_of(first)) {
        return std::nullopt;
    }
    const Polynomial slope =
        over_q ? derivative(first, ring.variables().size() - 1) : Polynomial(ring, 1);
    const auto moved = [&](const Polynomial& f) {
        return on_line(numerator_of(f), line) / denominator_of(f);
    };
    Polynomials products;
    for (const std::string& name : form.ring().variables()) {
        products.push_back(slope * Polynomial::variable(ring, name));
    }
    const Basis roots = work.known_basis(line, {numerator_of(eliminant)});
    std::vector<Fraction> tops;
    for (const auto& [top, bottom] : normal_forms(lex, products)) {
        tops.push_back(over_q ? Fraction{moved(top), moved(bottom)}
                              : normal_forms(roots, {moved(top)})[0]);
    }
    return over_one_denominator(work, form, eliminant, moved(slope), tops);
}

}  // namespace

std::optional<Parametrization> parametrize_by(Computation& work, const FiniteSet& set,
                                              const Polynomial& form) {
    const Ring& ring = set.ring();
    const bool generic = !ring.parameters().empty();
    if (work.lifts() && ring.characteristic() == 0) {
        if (set.degree() > max_matrix_degree) {
            throw InputError("the system's degree is above 30000, the limit of a parametrization");
        }
        std::vector<std::int64_t> weights(ring.variables().size());
        for (const auto& [weight, exponents] : form.terms()) {
            weights.at(std::ranges::find(exponents, 1U) - exponents.begin()) =
                weight.get_num().get_si();
        }
        const System generators = system_of(set.ideal);
        std::optional<System> list;
        bool may_separate = false;
        work.lift([&](Context& context) {
            if (!generic) {
                const System basis = system_of(set.graded.ideal());
                list = parametrization_over_q(context, generators, {basis, ordering_of(ring)},
                                              weights);
                return;
            }
            may_separate =
                separates_generically(context, generators, coefficients_of(ring), weights);
            // Only the way through a lex basis has a proof.
            if (may_separate && !work.proves()) {
                list = generic_parametrization(context, generators, coefficients_of(ring), weights);
            }
        });
        if (list || !may_separate) {
            return list ? std::optional(from_list(work, *list, form)) : std::nullopt;
        }
    }
    if (form != Polynomial::variable(ring, ring.variables().back())) {
        return from_shape(
            work, with_last_variable(work, generic ? set.ideal : set.graded.ideal(), form), form);
    }
    return from_shape(
        work,
        generic ? work.basis(set.ideal, Order::lex()) : work.convert(set.graded, Order::lex()),
        form);
}

Parametrization parametrize(Computation& work, FiniteSet set) {
    const Ring ring = set.ring();
    if (const bool is_empty = set.degree() == 0; is_empty || ring.variables().empty()) {
        const Polynomial one(line_for(Polynomial(ring)), 1);
        const Polynomial t = Polynomial::variable(one.ring(), one.ring().variables()[0]);
        return {Polynomial(ring), is_empty ? one : t, one,
                Polynomials(ring.variables().size(), one * 0), work.status()};
    }
    // A random form modulo p is as good as any, and over Q the first few are special.
    const unsigned before_radical = ring.characteristic() == 0 ? 7 : 2;
    CandidateForms forms(ring);
    for (unsigned attempt = 0; attempt < 100; ++attempt) {
        if (auto radical = attempt == before_radical ? radical_of(work, set) : std::nullopt) {
            set = std::move(*radical);
            forms = CandidateForms(ring);
        }
        if (std::optional<Parametrization> points = parametrize_by(work, set, forms.next())) {
            return std::move(*points);
        }
    }
    if (ring.characteristic() == 0) {
        throw Error("no separating form was found");
    }
    throw InputError("no linear form was found that separates the solutions: the field of " +
                     std::to_string(ring.characteristic()) + " elements is too small");
}

Parametrization parametrization(Computation& work, const Ideal& ideal) {
    const Ring& ring = ideal.ring();
    if (!ring.algebraic().empty() || (ring.characteristic() != 0 && !ring.parameters().empty())) {
        throw InputError("a parametrization takes no algebraic numbers, nor parameters modulo p");
    }
    return parametrize(work, finite_set(work, ideal));
}

Polynomial as_polynomial(std::span<const std::int64_t> weights, const Ring& ring) {
    Polynomial form(ring);
    for (std::size_t v = 0; v < weights.size(); ++v) {
        if (weights[v] != 0) {
            form = form + Polynomial::variable(ring, ring.variables()[v]) * weights[v];
        }
    }
    return form;
}

IntegerParametrization in_integers(const Parametrization& points) {
    IntegerParametrization own{IntegerUnivariate(numerator_of(points.eliminant)),
                               IntegerUnivariate(numerator_of(points.denominator)),
                               {}};
    for (const Polynomial& numerator : points.numerators) {
        own.numerators.emplace_back(numerator_of(numerator));
    }
    return own;
}

Parametrization with_form(const Computation& work, const IntegerParametrization& points,
                          const Polynomial& form) {
    const auto convert = [line = line_for(form)](const IntegerUnivariate& f) {
        return make_polynomial(line, f.terms());
    };
    Parametrization result{
        form, convert(points.eliminant), convert(points.denominator), {}, work.status()};
    std::ranges::transform(points.numerators, std::back_inserter(result.numerators), convert);
    return result;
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
