#include "solver/components/linear_part.hpp"

#include <cmath>

#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod::detail {
namespace {

/// Fewer cost the search little, and it can split a system better while its equations are sparse.
constexpr std::ptrdiff_t many_linear_equations = 64;
/// The terms that the substitution may add in all.
constexpr double added_terms = 200'000;

bool is_plainly_linear(const Polynomial& f) {
    return degree_of(f) == 1 && !has_parameters(f);
}

/// The position of the variable that leads an element of a linear basis. The last variable is the
/// first choice of a separating form, so it stays, and its equation with it.
std::optional<std::size_t> solved_variable(const Polynomial& f) {
    const Exponents lead = numerator_of(f).monomials[0];
    const auto v = static_cast<std::size_t>(std::ranges::find(lead, 1U) - lead.begin());
    return v + 1 < f.ring().variables().size() ? std::optional(v) : std::nullopt;
}

Ring remaining_ring(const Basis& linear) {
    Names names = linear.ring().variables();
    for (const Polynomial& f : linear.polynomials()) {
        if (const std::optional<std::size_t> v = solved_variable(f)) {
            names[*v].clear();
        }
    }
    std::erase(names, "");
    return ring_like(linear.ring(), names, Order::grevlex());
}

/// What the leading variable is where f vanishes.
Polynomial solution_of(const Polynomial& f, const Ring& ring) {
    IntegerPolynomial tail = numerator_of(f);
    const mpz_class lead = std::exchange(tail.coefficients[0], 0);
    return make_polynomial(f.ring(), std::move(tail), -lead).in(ring);
}

/// A bound on the terms of a power of a sum.
double power_size(std::size_t terms, Exponent power) {
    const auto size = static_cast<double>(std::max<std::size_t>(terms, 1));
    return std::min(std::pow(size, power), std::pow(power + 1.0, size - 1));
}

}  // namespace

LinearPart::LinearPart(const Basis& linear) : linear_(linear), rest_(remaining_ring(linear), {}) {
    const Ring& ring = rest_.ring();
    for (const std::string& name : symbols_of(linear.ring())) {
        values_.push_back(find_symbol(ring, name) ? Polynomial::variable(ring, name)
                                                  : Polynomial(ring));
    }
    Polynomials left;
    for (const Polynomial& f : linear.polynomials()) {
        if (const std::optional<std::size_t> v = solved_variable(f)) {
            solved_.push_back(*v);
            values_[*v] = solution_of(f, ring);
        } else {
            left.push_back(f);
        }
    }
    std::ranges::sort(solved_);
    rest_ = Ideal(ring, left);
}

std::optional<LinearPart> LinearPart::of(Computation& work, const Ideal& system,
                                         const Hints& hints) {
    if (std::ssize(system.generators()) < many_linear_equations || hints.nonnegative ||
        !hints.symmetries.empty() ||
        std::ranges::any_of(hints.test_factors, &Polynomial::is_zero)) {
        return std::nullopt;
    }
    Polynomials linear;
    Polynomials others;
    std::ranges::partition_copy(system.generators(), std::back_inserter(linear),
                                std::back_inserter(others), is_plainly_linear);
    if (std::ssize(linear) < many_linear_equations) {
        return std::nullopt;
    }
    // Without the parameters, which would send the engine on a longer way.
    const Ring ring = system.ring().with_order(Order::grevlex());
    const Ring plain = make_ring({ring.variables(), ring.order(), ring.characteristic()});
    Basis basis = work.basis(Ideal(ring.parameters().empty() ? ring : plain, linear));
    if (!ring.parameters().empty()) {
        basis = work.known_basis(ring, system_of(Ideal(ring, basis.polynomials())));
    }
    LinearPart part(basis);
    Polynomials equations = part.rest_.generators();
    Polynomials nonzero;
    double budget = added_terms;
    const auto add_images = [&](const Polynomials& list, Polynomials& images) {
        return std::ranges::all_of(list, [&](const Polynomial& f) {
            const std::optional<Polynomial> image = part.image(f.in(ring), budget);
            if (image) {
                images.push_back(*image);
            }
            return image.has_value();
        });
    };
    if (!add_images(others, equations) || !add_images(system.nonzero(), nonzero) ||
        !add_images(hints.test_factors, part.hints_.test_factors)) {
        return std::nullopt;
    }
    std::erase_if(part.hints_.test_factors, is_constant);
    part.rest_ = Ideal(part.rest_.ring(), equations, nonzero);
    return part;
}

std::optional<Polynomial> LinearPart::image(const Polynomial& f, double& budget) const {
    const Ring& ring = rest_.ring();
    const IntegerPolynomial& terms = numerator_of(f);
    std::vector<Term> sum;
    for (std::size_t i = 0; i < terms.size(); ++i) {
        const Exponents m = terms.monomials[i];
        std::vector<std::size_t> present = indices<std::size_t>(m.size());
        std::erase_if(present, [&](std::size_t v) { return m[v] == 0; });
        double size = 1;
        for (const std::size_t v : present) {
            size *= power_size(values_[v].size(), m[v]);
        }
        if ((budget -= size - 1) < 0) {
            return std::nullopt;
        }
        Polynomial term(ring, terms.coefficients[i]);
        for (const std::size_t v : present) {
            term = term * values_[v].pow(m[v]);
        }
        std::ranges::move(term.terms(), std::back_inserter(sum));
    }
    return Polynomial::from_terms(ring, sum);
}

// The solved variables come first in lex, so each adds one element, with a reduced tail.
Basis LinearPart::restored(Computation& work, const Basis& lex) const {
    Names names;
    Polynomials values;
    for (const std::size_t v : solved_) {
        names.push_back(linear_.ring().variables()[v]);
        values.push_back(values_[v].in(lex.ring()));
    }
    const Ring ring = ring_like(lex.ring(), joined(names, lex.ring().variables()), Order::lex());
    Polynomials list = lex.polynomials();
    const std::vector<Fraction> forms = normal_forms(lex, values);
    for (std::size_t i = names.size(); i-- > 0;) {
        list.push_back(Polynomial::variable(ring, names[i]) *
                       forms[i].denominator.in(ring)-forms[i].numerator.in(ring));
    }
    return work.known_basis(ring, system_of(Ideal(ring, list)));
}

// The numerators share a denominator, so they combine as the coordinates do.
Parametrization LinearPart::restored(const Parametrization& points) const {
    const Ring& narrow = points.form.ring();
    const Ring& whole = linear_.ring();
    const Ring line = ring_like(points.eliminant.ring(), {fresh_name(whole, "t")},
                                points.eliminant.ring().order());
    const auto on_line = [&](const Polynomial& f) {
        return make_polynomial(line, numerator_of(f), denominator_of(f));
    };
    const auto is_free = [&](const std::string& name) {
        return find_symbol(line, name).has_value();
    };
    const Polynomial denominator = on_line(points.denominator);
    Polynomials known;
    for (const std::string& name : rest_.ring().variables()) {
        known.push_back(is_free(name)
                            ? denominator * Polynomial::variable(line, name)
                            : on_line(points.numerators[find_symbol(narrow, name).value()]));
    }
    Names names;
    Polynomials numerators;
    mpz_class scale = 1;
    for (std::size_t v = 0; v < whole.variables().size(); ++v) {
        if (is_free(whole.variables()[v])) {
            continue;
        }
        Polynomial sum(line);
        for (const auto& [coefficient, exponents] : values_[v].terms()) {
            const auto k =
                static_cast<std::size_t>(std::ranges::find(exponents, 1U) - exponents.begin());
            sum = sum + (k < known.size() ? known[k] : denominator) * coefficient;
        }
        scale = lcm(scale, denominator_of(sum));
        names.push_back(whole.variables()[v]);
        numerators.push_back(sum);
    }
    for (Polynomial& numerator : numerators) {
        numerator = numerator * scale;
    }
    return {points.form.in(ring_like(narrow, names, Order::grevlex())), on_line(points.eliminant),
            denominator * scale, std::move(numerators), points.status};
}

Findings LinearPart::restored(Computation& work, Findings findings) const {
    for (Found& component : findings.components) {
        work.monitor().poll();
        component.origin = std::make_shared<const Origin>(Origin{rest_, component});
        if (component.basis) {
            component.basis = restored(work, *component.basis);
        }
        if (component.parametrization) {
            component.parametrization = restored(*component.parametrization);
        }
        if (component.graded) {
            component.graded = work.basis(
                extended(linear_.ideal(), linear_.ring(), component.graded->polynomials()));
        }
    }
    return findings;
}

}  // namespace gbmod::detail
