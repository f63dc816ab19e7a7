#include <gbmod/operations.hpp>

#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/rational/division.hpp"

namespace gbmod {
namespace detail {
namespace {

template <class Domain>
std::vector<Fraction> remainders(const Basis& basis, const std::vector<Polynomial>& polynomials) {
    const Ring& ring = basis.ring();
    const Ordering ordering(ring.order(), ring.variables().size());
    const Monitor monitor({});
    Meter meter(monitor);
    Division<Domain> division(coefficients_of(ring), ordering,
                              {.reduction = Reduction::primitive_when_large}, meter);
    for (const Polynomial& g : basis.polynomials()) {
        division.store(division.from_terms(numerator_of(g)));
    }
    division.use(indices(basis.polynomials().size()));
    std::vector<Fraction> results;
    for (const Polynomial& given : polynomials) {
        const Polynomial f = given.in(ring);
        auto p = division.from_terms(numerator_of(f));
        typename Division<Domain>::Scale scale{division.domain().one(), division.domain().one()};
        division.reduce(p, 0, &scale);
        results.push_back(
            lowest_terms(make_polynomial(ring, division.to_terms(p), denominator_of(f)) *
                             from_parameters(ring, Domain::to_terms(scale.divided)),
                         from_parameters(ring, Domain::to_terms(scale.multiplied))));
    }
    return results;
}

}  // namespace
}  // namespace detail

std::vector<Fraction> normal_forms(const Basis& basis, const std::vector<Polynomial>& polynomials) {
    if (const Ring& ring = basis.ring(); !ring.algebraic().empty()) {
        std::vector<Fraction> forms =
            normal_forms(detail::lowered(basis), Ideal(ring, polynomials).generators());
        for (auto& [numerator, denominator] : forms) {
            numerator = numerator.in(ring);
            denominator = denominator.in(ring);
        }
        return forms;
    }
    return basis.ring().parameters().empty()
               ? detail::remainders<detail::Integers>(basis, polynomials)
               : detail::remainders<detail::ParameterPolynomials>(basis, polynomials);
}

bool contains(const Basis& basis, const Polynomial& f) {
    return normal_forms(basis, {f})[0].numerator.is_zero();
}

bool contains(const Basis& basis, const Ideal& smaller) {
    if (!smaller.poles().empty()) {
        throw InputError("an ideal with variables in denominators is compared by its basis");
    }
    return std::ranges::all_of(normal_forms(basis, smaller.generators()),
                               [](const Fraction& form) { return form.numerator.is_zero(); });
}

bool congruent(const Basis& basis, const Polynomial& f, const Polynomial& g) {
    return contains(basis, f.in(basis.ring()) - g.in(basis.ring()));
}

bool same_ideal(const Basis& a, const Basis& b) {
    return a.ring() == b.ring() ? a.polynomials() == b.polynomials()
                                : contains(a, b.ideal()) && contains(b, a.ideal());
}

}  // namespace gbmod
