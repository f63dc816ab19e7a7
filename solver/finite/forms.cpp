#include "solver/finite/forms.hpp"

#include "lib/monomial/hilbert.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "solver/finite/frobenius.hpp"
#include "solver/finite/parametrization.hpp"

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

/// For a small field, which may have no linear form that separates.
Polynomial random_element(const Basis& lex, unsigned attempt, Random& random) {
    const Ring& ring = lex.ring();
    Polynomials parts = gbmod::standard_monomials(lex);
    for (const std::string& name : ring.parameters()) {
        parts.push_back(parts[random.below(parts.size())] * Polynomial::variable(ring, name));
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

FormTest search_forms(Computation& work, const Basis& lex, const mpz_class& degree);

/// Nothing if the residue ring is reduced and separable, so that some form will do.
std::optional<FormTest> test_if_inseparable(Computation& work, const Basis& lex,
                                            const mpz_class& degree) {
    const Basis powers = relations_of_powers(work, lex);
    const mpz_class lower = count_standard_monomials(leading_monomials(powers)).value();
    if (lower == degree) {
        return std::nullopt;
    }
    if (const std::optional<Polynomial> nilpotent = find_nilpotent(work, lex)) {
        return FormTest{{*nilpotent}, false};
    }
    FormTest test = lower == 1 ? FormTest{{}, true} : search_forms(work, powers, lower);
    std::ranges::transform(test.parts, test.parts.begin(), at_powers);
    return test;
}

FormTest search_forms(Computation& work, const Basis& lex, const mpz_class& degree) {
    const std::uint64_t p = lex.ring().characteristic();
    const bool may_be_inseparable = p != 0 && !lex.ring().parameters().empty() && degree >= p;
    Random random(0);
    CandidateForms linear(lex.ring());
    std::optional<Polynomial> form;
    if (p == 0) {
        // A factor of the form's characteristic polynomial would survive the specialisation.
        const Parametrization points = parametrization(work, specialised(lex, random));
        if (degree_of(points.eliminant) == degree &&
            irreducible_factors(points.eliminant).size() == 1) {
            return {{}, true};
        }
        form = points.form.in(lex.ring());
    }
    for (unsigned attempt = 0; attempt < max_forms; ++attempt, form.reset()) {
        if (may_be_inseparable && attempt == 3) {
            if (std::optional<FormTest> test = test_if_inseparable(work, lex, degree)) {
                return std::move(*test);
            }
        }
        form = form
                   ? *form
                   : (p == 0 || attempt < 7 ? linear.next() : random_element(lex, attempt, random));
        const Polynomial minimal = with_last_variable(work, lex.ideal(), *form).polynomials()[0];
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

FormTest test_by_forms(Computation& work, const Basis& lex, const mpz_class& degree) {
    const auto is_primitive = [&](const Polynomial& f) {
        return occurring(f).size() == 1 && degree_of(f) == degree;
    };
    return degree == 1 || std::ranges::any_of(lex.polynomials(), is_primitive)
               ? FormTest{{}, true}
               : search_forms(work, lex, degree);
}

}  // namespace gbmod::detail
