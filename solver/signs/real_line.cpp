#include "solver/signs/real_line.hpp"

#include "lib/algebraic/values.hpp"
#include "lib/numeric/roots.hpp"
#include "lib/polynomial/factors.hpp"
#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod::detail {
namespace {

/// Of one sign at one root.
constexpr double sign_work = 2 * work_of::microsecond;

/// A positive multiple of f, which holds one variable.
IntegerUnivariate in_its_variable(const Polynomial& f) {
    const IntegerPolynomial& terms = numerator_of(f);
    IntegerPolynomial own(1);
    for (std::size_t i = 0; i < terms.size(); ++i) {
        const auto power = static_cast<Exponent>(total_degree(terms.monomials[i]));
        own.push_back({&power, 1}, terms.coefficients[i]);
    }
    return IntegerUnivariate(own);
}

}  // namespace

std::optional<int> RealLine::Root::sign_of(const IntegerUnivariate& f, bool after) const {
    Ball result;
    arb_fmpz_poly_evaluate_arb(result.re(), f.get(), value.re(), precision);
    if (arb_contains_zero(result.re()) == 0) {
        return arb_is_positive(result.re()) != 0 ? 1 : -1;
    }
    if (!minimal.divides(f)) {
        return std::nullopt;
    }
    return after ? sign_of(f.derivative(), true) : 0;
}

const std::vector<RealLine::Root>& RealLine::roots_of(const Polynomial& f, Meter& meter) {
    const auto [place, is_new] = roots_.try_emplace(canonical(f).to_string());
    std::vector<Root>& found = place->second;
    for (const Polynomial& factor : is_new ? irreducible_factors(f) : Polynomials()) {
        meter.charge(factoring_work(factor));
        const IntegerUnivariate g = in_its_variable(factor);
        const auto precision = static_cast<slong>(128 + 2 * height(numerator_of(factor)));
        if (g.degree() == 1) {
            const mpq_class root = mpq_class(-g.coefficient(0)) / g.coefficient(1);
            found.push_back({g, ball_of(root, precision), precision});
            continue;
        }
        Roots roots(g, *monitor_);
        for (std::size_t i = 0; i < roots.real_count(); ++i) {
            found.push_back({g, roots.enclose(i, precision), precision});
        }
    }
    return found;
}

bool RealLine::clash(const std::vector<SignCondition>& conditions, Meter& meter) {
    std::vector<IntegerUnivariate> dense;
    dense.reserve(conditions.size());
    for (const SignCondition& condition : conditions) {
        dense.push_back(in_its_variable(condition.f));
    }
    const auto may_hold = [&](const auto& sign_of) {
        return std::ranges::all_of(indices(dense.size()), [&](std::size_t i) {
            meter.charge(sign_work);
            const std::optional<int> sign = sign_of(dense[i]);
            return !sign || conditions[i].allows(*sign);
        });
    };
    const auto before_all = [](const IntegerUnivariate& f) {
        return sgn(f.coefficient(f.degree())) * (f.degree() % 2 == 0 ? 1 : -1);
    };
    const auto may_hold_near = [&](const Root& root) {
        return may_hold([&](const IntegerUnivariate& f) { return root.sign_of(f, false); }) ||
               may_hold([&](const IntegerUnivariate& f) { return root.sign_of(f, true); });
    };
    return !may_hold(before_all) && std::ranges::none_of(conditions, [&](const SignCondition& own) {
        return std::ranges::any_of(roots_of(own.f, meter), may_hold_near);
    });
}

}  // namespace gbmod::detail
