#include "solver/components/pivots.hpp"

#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod::detail {
namespace {

/// A substitution can ruin a system. This many times its first size is taken as the sign.
constexpr std::size_t tolerated_growth = 16;
/// Of two terms, in a substitution and the factoring after it.
constexpr std::size_t work_per_product = 3000;

Polynomial coefficient_of(const Pivot& pivot) {
    return powers_of(pivot.equation, pivot.variable)[0].second;
}

std::size_t count_terms(const Polynomials& list) {
    return std::transform_reduce(list.begin(), list.end(), std::size_t{0}, std::plus<>(),
                                 std::mem_fn(&Polynomial::size));
}

/// In the simplest equation that has one. A coefficient that the equation itself keeps from
/// vanishing is preferred, as it needs no saturation afterwards. `units` are known to be such.
std::optional<Pivot> find_pivot(Computation& work, const Branch& branch, Polynomials& units) {
    for (const Polynomial& f : branch.equations) {
        std::optional<Pivot> fallback;
        const std::vector<Exponent> highest = degrees(f);
        for (std::size_t v = 0; v < highest.size(); ++v) {
            if (highest[v] != 1) {
                continue;
            }
            const Pivot pivot{v, f};
            Polynomials open = irreducible_factors(coefficient_of(pivot));
            std::erase_if(open, [&](const Polynomial& factor) {
                return holds(units, factor) ||
                       evidently_inconsistent(work, branch.ring, {factor, f});
            });
            if (open.empty()) {
                const Polynomials factors = irreducible_factors(coefficient_of(pivot));
                units.insert(units.end(), factors.begin(), factors.end());
                return pivot;
            }
            const auto excluded = [&](const Polynomial& g) { return holds(branch.nonzero, g); };
            if (!fallback && std::ranges::all_of(open, excluded)) {
                fallback = pivot;
            }
        }
        if (fallback) {
            return fallback;
        }
    }
    return std::nullopt;
}

Branch without_variable(const Branch& branch, const Pivot& pivot) {
    Branch rest{branch.ring};
    rest.exclude(coefficient_of(pivot));
    for (const Polynomial& f : branch.nonzero) {
        const Polynomial value = on_zeros_of(f, pivot.equation, pivot.variable);
        if (value.is_zero()) {
            rest.equations = {Polynomial(branch.ring, 1)};
            return rest;
        }
        rest.exclude(value);
    }
    for (const Polynomial& f : branch.equations) {
        const Polynomial value = on_zeros_of(f, pivot.equation, pivot.variable);
        if (!value.is_zero()) {
            rest.equations.push_back(product(branch.ring, rest.vanishing_factors(value)));
        }
    }
    std::ranges::sort(rest.equations, simpler);
    return rest;
}

/// Divided by the factors of its coefficient that divide it, none of which can vanish.
Polynomial in_lowest_terms(const Pivot& pivot) {
    for (const Polynomial& factor : irreducible_factors(pivot.equation)) {
        if (degrees(factor)[pivot.variable] > 0) {
            return factor;
        }
    }
    return pivot.equation;
}

}  // namespace

std::optional<Substitution> eliminate_linear(Computation& work, const Branch& branch,
                                             Meter& meter) {
    Branch rest{branch.ring, branch.equations, branch.nonzero};
    std::vector<Pivot> pivots;
    Names others = branch.ring.variables();
    Polynomials units;
    bool worthwhile = false;
    while (const std::optional<Pivot> pivot = find_pivot(work, rest, units)) {
        meter.charge(work_per_product * count_terms(rest.equations) * pivot->equation.size());
        Branch smaller = without_variable(rest, *pivot);
        if (count_terms(smaller.equations) > tolerated_growth * count_terms(branch.equations)) {
            break;
        }
        rest = std::move(smaller);
        worthwhile = worthwhile || !is_constant(coefficient_of(*pivot));
        for (Pivot& earlier : pivots) {
            earlier.equation = on_zeros_of(earlier.equation, pivot->equation, pivot->variable);
            earlier.equation = in_lowest_terms(earlier);
        }
        pivots.push_back(*pivot);
        std::erase(others, branch.ring.variables()[pivot->variable]);
    }
    if (!worthwhile) {
        return std::nullopt;
    }
    rest.search = branch.search;
    rest.search.may_parametrize = rest.search.whole_won = false;
    return Substitution{std::move(pivots), rest.in(ring_like(branch.ring, others, {}))};
}

Basis add_pivots(Computation& work, const Basis& prime, std::vector<Pivot> pivots) {
    // The simple ones go low in the order, where the others can be expressed in them.
    std::ranges::stable_sort(pivots, std::greater<>(), [](const Pivot& pivot) {
        return std::pair(occurring(pivot.equation).size(), pivot.equation.size());
    });
    Names names;
    Polynomials generators = prime.polynomials();
    Branch denominators{pivots[0].equation.ring()};
    for (const Pivot& pivot : pivots) {
        names.push_back(pivot.equation.ring().variables()[pivot.variable]);
        generators.push_back(pivot.equation);
        denominators.exclude(coefficient_of(pivot));
    }
    const Ring ring =
        ring_like(prime.ring(), joined(names, prime.ring().variables()), Order::lex());
    std::erase_if(denominators.nonzero, [&](const Polynomial& factor) {
        return std::ranges::any_of(pivots, [&](const Pivot& pivot) {
            return evidently_inconsistent(work, ring, {factor, pivot.equation});
        });
    });
    const Ideal ideal(ring, generators);
    return denominators.nonzero.empty()
               ? completed_basis(work, ideal)
               : eliminated_part(
                     completed_basis(
                         work, localised(ideal, product(denominators.ring, denominators.nonzero))),
                     ring);
}

}  // namespace gbmod::detail
