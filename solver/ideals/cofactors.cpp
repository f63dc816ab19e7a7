// Cofactors and syzygies from an ideal.
//
// New variables e0, e1, ..., er, all of whose products are zero, stand for the basis of a free
// module. The elements f_i e0 + e_i span the pairs of a combination of the generators and its
// multipliers. In an order that eliminates e0, those without it are the syzygies, and dividing
// f e0 leaves the multipliers of f.
#include "solver/ideals/ideals.hpp"

#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod::detail {
namespace {

Basis module_basis(Computation& work, const Ideal& ideal, const Request& request) {
    const Ring& ring = ideal.ring();
    const Names units = numbered_names(ring, "e", 0, ideal.generators().size() + 1);
    // Coming last in grevlex, the units make the order compare terms before positions.
    const Ring module =
        with_first(ring_like(ring, joined(ring.variables(), Names(units.begin() + 1, units.end())),
                             Order::grevlex()),
                   {units[0]});
    const auto unit = [&](std::size_t i) { return Polynomial::variable(module, units[i]); };
    const std::vector<Fraction> list = ideal.fractions();
    std::vector<Polynomial> generators;
    for (std::size_t i = 0; i < units.size(); ++i) {
        if (i > 0) {
            const auto& [numerator, denominator] = list[i - 1];
            generators.push_back(unit(0) * numerator.in(module) + unit(i) * denominator.in(module));
        }
        for (std::size_t j = 0; j <= i; ++j) {
            generators.push_back(unit(i) * unit(j));
        }
    }
    EngineOptions options = work.options();
    options.strategy.route = Route::direct;
    return work.with(options).basis(Ideal(module, generators), request);
}

/// The coefficients of e1, ..., er; nothing if e0 or a product of units occurs.
std::optional<std::vector<Polynomial>> coordinates(const Polynomial& element, const Ideal& ideal) {
    const auto n = static_cast<std::ptrdiff_t>(ideal.ring().variables().size());
    std::vector<std::vector<Term>> terms(ideal.generators().size());
    for (Term& term : element.terms()) {
        const auto first = term.exponents.begin() + 1 + n;
        const auto last = first + static_cast<std::ptrdiff_t>(terms.size());
        if (term.exponents[0] != 0 || total_degree(Exponents(first, last)) != 1) {
            return std::nullopt;
        }
        std::vector<Term>& place =
            terms[static_cast<std::size_t>(std::find(first, last, 1U) - first)];
        term.exponents.erase(first, last);
        term.exponents.erase(term.exponents.begin());
        place.push_back(std::move(term));
    }
    std::vector<Polynomial> result;
    result.reserve(terms.size());
    for (const std::vector<Term>& list : terms) {
        result.push_back(Polynomial::from_terms(ideal.ring(), list));
    }
    return result;
}

void require_sum(const Ideal& ideal, const std::vector<Polynomial>& multipliers,
                 const Polynomial& expected) {
    const std::vector<Fraction> list = ideal.fractions();
    Fraction sum{-expected, Polynomial(ideal.ring(), 1)};
    for (std::size_t i = 0; i < multipliers.size(); ++i) {
        sum = sum_of(sum, {multipliers[i] * list[i].numerator, list[i].denominator});
    }
    if (!sum.numerator.is_zero()) {
        throw Error("a combination of the generators failed its exact test; try again, or prove");
    }
}

/// In the lowered ring, where each divides it.
Polynomial common_denominator(const Ideal& ideal) {
    const Ring ring = lowered(ideal.ring());
    Fraction sum{Polynomial(ring), Polynomial(ring, 1)};
    for (const Fraction& f : ideal.fractions()) {
        sum = sum_of(sum, {sum.numerator, f.denominator.in(ring)});
    }
    return sum.denominator;
}

/// Those of the numerators and 1 - t d, where t becomes 1 / d.
std::vector<std::optional<Cofactors>> cofactors_with_poles(Computation& work, const Ideal& ideal,
                                                           const Polynomials& targets) {
    const Ring& ring = ideal.ring();
    const Polynomial d = common_denominator(ideal).in(ring);
    const Ideal wider = localised(Ideal(ring, ideal.generators()), d);
    const std::vector<Fraction> list = ideal.fractions();
    auto found = cofactors(work, wider, targets);
    for (std::optional<Cofactors>& row : found) {
        if (!row) {
            continue;
        }
        row->multipliers.pop_back();
        Exponent top = 0;
        for (const Polynomial& m : row->multipliers) {
            top = std::max(top, degrees(m)[0]);
        }
        for (std::size_t i = 0; i < list.size(); ++i) {
            Polynomial& m = row->multipliers[i];
            m = substitute(m, 0, Polynomial(m.ring(), 1), d.in(m.ring()))
                    .in(ring)*d.pow(top - degrees(m)[0]) *
                list[i].denominator;
        }
        row->denominator = row->denominator.in(ring)*d.pow(top);
    }
    return found;
}

}  // namespace

std::vector<std::optional<Cofactors>> cofactors(Computation& work, const Ideal& ideal,
                                                const std::vector<Polynomial>& targets) {
    if (!ideal.poles().empty()) {
        return cofactors_with_poles(work, ideal, targets);
    }
    const Basis basis = module_basis(work, ideal, {});
    const Polynomial marker = -Polynomial::variable(basis.ring(), basis.ring().variables()[0]);
    std::vector<Polynomial> marked;
    marked.reserve(targets.size());
    for (const Polynomial& f : targets) {
        marked.push_back(marker * f.in(ideal.ring()).in(basis.ring()));
    }
    std::vector<std::optional<Cofactors>> results;
    for (const Fraction& form : normal_forms(basis, marked)) {
        const Polynomial denominator = form.denominator.in(ideal.ring());
        if (const auto multipliers = coordinates(form.numerator, ideal)) {
            require_sum(ideal, *multipliers,
                        denominator * targets[results.size()].in(ideal.ring()));
            results.emplace_back(Cofactors{*multipliers, denominator});
        } else {
            results.emplace_back();
        }
    }
    return results;
}

std::vector<Polynomials> syzygies(Computation& work, const Ideal& ideal) {
    if (!ideal.poles().empty()) {
        const Polynomial common = common_denominator(ideal);
        Polynomials list;
        for (const auto& [numerator, denominator] : ideal.fractions()) {
            list.push_back(numerator *
                           exact_quotient(common, denominator.in(common.ring())).in(ideal.ring()));
        }
        return syzygies(work, Ideal(ideal.ring(), list));
    }
    const Basis basis = module_basis(work, ideal, {.part = {.eliminated = 1}});
    std::vector<std::vector<Polynomial>> results;
    for (const Polynomial& element : basis.polynomials()) {
        if (auto multipliers = coordinates(element, ideal)) {
            require_sum(ideal, *multipliers, Polynomial(ideal.ring()));
            results.push_back(std::move(*multipliers));
        }
    }
    return results;
}

}  // namespace gbmod::detail
