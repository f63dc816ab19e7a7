#include "solver/ideals/ideals.hpp"

#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/rational/division.hpp"
#include "lifting/results/remainder.hpp"

namespace gbmod {
namespace detail {
namespace {

template <class Domain>
std::vector<Fraction> remainders(const Basis& basis, const std::vector<Polynomial>& polynomials,
                                 Meter& meter) {
    const Ring& ring = basis.ring();
    const Ordering ordering(ring.order(), ring.variables().size());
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

/// A short division is done exactly, and so is one from so high a degree that the engine's tables
/// would be long.
Fraction remainder_with(Computation& work, const Basis& basis, const Polynomial& f,
                        bool only_zero) {
    constexpr double short_division = 10 * work_of::millisecond;
    constexpr std::uint64_t highest_degree = 5000;
    const Ring& ring = basis.ring();
    if (!ring.algebraic().empty()) {
        const Fraction form = remainder_with(work, lowered(basis), f.in(lowered(ring)), only_zero);
        return {form.numerator.in(ring), form.denominator.in(ring)};
    }
    // A remainder is no less certain than its basis.
    const bool may_lift = work.lifts() && (work.status() == Status::checked || work.proves());
    if (!ring.parameters().empty() || ring.variables().empty() || ring.characteristic() != 0 ||
        f.is_zero() || !may_lift || total_degree(numerator_of(f)) > highest_degree) {
        return normal_forms(basis, {f})[0];
    }
    Meter meter = work.meter();
    const Racer<Fraction> exactly = [&](Meter& own) {
        return remainders<Integers>(basis, {f}, own)[0];
    };
    if (std::optional<Fraction> form = attempt(meter, short_division, exactly)) {
        return std::move(*form);
    }
    std::optional<Remainder> rest;
    work.lift([&](Context& context) {
        rest = remainder_over_q(context, {system_of(basis.ideal()), ordering_of(ring)},
                                numerator_of(f), only_zero);
    });
    return {
        make_polynomial(ring, std::move(rest->terms), rest->denominator) * f.term(0).coefficient,
        Polynomial(ring, 1)};
}

}  // namespace

std::vector<Fraction> normal_forms(Computation& work, const Basis& basis, const Polynomials& list) {
    work.trust(basis);
    std::vector<Fraction> forms;
    for (const Polynomial& f : list) {
        forms.push_back(remainder_with(work, basis, f.in(basis.ring()), false));
    }
    return forms;
}

bool contains(Computation& work, const Basis& basis, const Polynomial& f) {
    return remainder_with(work, work.trust(basis), f.in(basis.ring()), true).numerator.is_zero();
}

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
    const detail::Monitor monitor({});
    detail::Meter meter(monitor);
    return basis.ring().parameters().empty()
               ? detail::remainders<detail::Integers>(basis, polynomials, meter)
               : detail::remainders<detail::ParameterPolynomials>(basis, polynomials, meter);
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
