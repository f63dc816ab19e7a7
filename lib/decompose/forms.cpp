#include "lib/decompose/forms.hpp"

#include <gbmod/operations.hpp>

#include "lib/decompose/frobenius.hpp"
#include "lib/ideal/rings.hpp"
#include "lib/monomial/hilbert.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/random.hpp"

namespace gbmod::detail {
namespace {

/// A random form fails about every second time at worst, unless the residue field is inseparable.
constexpr unsigned max_forms = 48;

/// The basis at small values of the parameters where no leading coefficient vanishes.
Ideal specialised(const Basis& basis, Random& random) {
    const Ring& ring = basis.ring();
    const Ring plain = make_ring({ring.variables()});
    const Polynomial one(ring, 1);
    for (std::uint64_t range = 30000;; range *= 2) {
        Polynomials list = basis.polynomials();
        for (std::size_t v = plain.variables().size(); v < symbols_of(ring).size(); ++v) {
            const Polynomial value(ring, 2 + random.below(range));
            for (Polynomial& f : list) {
                f = substitute(f, v, value, one);
            }
        }
        const auto same_lead = [&](const Polynomial& f, const Polynomial& g) {
            const std::size_t n = plain.variables().size();
            return !f.is_zero() && std::ranges::equal(numerator_of(f).monomials[0].first(n),
                                                      numerator_of(g).monomials[0].first(n));
        };
        if (std::ranges::equal(list, basis.polynomials(), same_lead)) {
            return {plain, list};
        }
    }
}

/// Linear, unless a small field may have too few such forms.
Polynomial random_form(const Basis& lex, unsigned attempt, Random& random) {
    const Ring& ring = lex.ring();
    Polynomials parts;
    for (const std::string& name : ring.variables()) {
        parts.push_back(Polynomial::variable(ring, name));
    }
    if (ring.characteristic() != 0 && attempt >= 6) {
        parts = gbmod::standard_monomials(lex);
        for (const std::string& name : ring.parameters()) {
            parts.push_back(parts[random.below(parts.size())] * Polynomial::variable(ring, name));
        }
    }
    Polynomial form(ring);
    for (const Polynomial& part : parts) {
        form = form + part * mpz_class(random.below(std::uint64_t{4} << attempt));
    }
    return form;
}

/// A multiple of the normal form, by Horner's rule.
Polynomial value_at(const Basis& lex, const std::vector<std::pair<Exponent, Polynomial>>& powers,
                    const Polynomial& form) {
    Polynomial sum(lex.ring());
    Polynomial scale(lex.ring(), 1);
    auto next = powers.begin();
    for (Exponent power = powers[0].first + 1; power-- > 0;) {
        sum = sum * form;
        if (next != powers.end() && next->first == power) {
            sum = sum + scale * (next++)->second.in(lex.ring());
        }
        const Fraction reduced = normal_forms(lex, {sum})[0];
        sum = reduced.numerator;
        scale = scale * reduced.denominator;
    }
    return sum;
}

/// In one more variable, the last.
Polynomial minimal_polynomial_of(BranchEngine& engine, const Basis& lex, const Polynomial& form) {
    const Ring& ring = lex.ring();
    const std::string name = fresh_name(ring, "t");
    const Ring wider = ring_like(ring, joined(ring.variables(), {name}), Order::lex());
    Polynomials generators = lex.polynomials();
    generators.push_back(Polynomial::variable(wider, name) - form.in(wider));
    return engine.basis(Ideal(wider, generators)).polynomials()[0];
}

FormTest search_forms(BranchEngine& engine, const Basis& lex, const mpz_class& degree);

/// Nothing if the residue ring is reduced and separable, so that some form will do.
std::optional<FormTest> test_if_inseparable(BranchEngine& engine, const Basis& lex,
                                            const mpz_class& degree) {
    const Basis powers = relations_of_powers(engine, lex);
    const mpz_class lower = count_standard_monomials(leading_monomials(powers)).value();
    if (lower == degree) {
        return std::nullopt;
    }
    if (const std::optional<Polynomial> nilpotent = find_nilpotent(engine, lex)) {
        return FormTest{{*nilpotent}, false};
    }
    FormTest test = lower == 1 ? FormTest{{}, true} : search_forms(engine, powers, lower);
    std::ranges::transform(test.parts, test.parts.begin(), at_powers);
    return test;
}

FormTest search_forms(BranchEngine& engine, const Basis& lex, const mpz_class& degree) {
    const std::uint64_t p = lex.ring().characteristic();
    const bool may_be_inseparable = p != 0 && !lex.ring().parameters().empty() && degree >= p;
    Random random(0);
    std::optional<Polynomial> form;
    if (p == 0) {
        // A factor of the form's characteristic polynomial would survive the specialisation.
        const Parametrization points =
            engine.underlying().parametrization(specialised(lex, random));
        engine.rely_on(points.status);
        if (degree_of(points.eliminant) == degree &&
            irreducible_factors(points.eliminant).size() == 1) {
            return {{}, true};
        }
        form = points.form.in(lex.ring());
    }
    for (unsigned attempt = 0; attempt < max_forms; ++attempt, form.reset()) {
        if (may_be_inseparable && attempt == 2) {
            if (std::optional<FormTest> test = test_if_inseparable(engine, lex, degree)) {
                return std::move(*test);
            }
        }
        form = form ? *form : random_form(lex, attempt, random);
        const Polynomial minimal = minimal_polynomial_of(engine, lex, *form);
        Polynomials parts = irreducible_factors(minimal);
        if (degree_of(parts[0]) == degree) {
            return {{}, true};
        }
        if (degree_of(parts[0]) < degree_of(minimal)) {
            for (Polynomial& f : parts) {
                f = value_at(lex, powers_of(f, lex.ring().variables().size()), *form);
            }
            return {parts, false};
        }
    }
    return {{}, false};
}

}  // namespace

FormTest test_by_forms(BranchEngine& engine, const Basis& lex, const mpz_class& degree) {
    const auto is_primitive = [&](const Polynomial& f) {
        return occurring(f).size() == 1 && degree_of(f) == degree;
    };
    return degree == 1 || std::ranges::any_of(lex.polynomials(), is_primitive)
               ? FormTest{{}, true}
               : search_forms(engine, lex, degree);
}

}  // namespace gbmod::detail
