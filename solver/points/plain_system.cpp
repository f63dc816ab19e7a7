#include "solver/points/plain_system.hpp"

#include "lib/algebraic/adjoin.hpp"
#include "lib/algebraic/euclid.hpp"
#include "lib/monomial/hilbert.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "solver/finite/pieces.hpp"
#include "solver/points/solve.hpp"
#include "solver/signs/sign_cases.hpp"

namespace gbmod::detail {
namespace {

/// Up to this many bits a lex basis is made, since a parametrization shows the added variables.
constexpr std::size_t longest_hiding_coefficient = 10'000;

Ring without_roots(const Ring& ring) {
    RingParts parts = parts_of(ring);
    for (const UnknownRoot& root : std::exchange(parts.roots, {})) {
        std::erase(parts.variables, root.name);
    }
    return make_ring(std::move(parts));
}

Names root_names(const Ring& ring) {
    Names names;
    for (const UnknownRoot& root : parts_of(ring).roots) {
        names.insert(names.begin(), root.name);
    }
    return names;
}

Ideal plain_ideal(const Ideal& system) {
    const Ring& given = system.ring();
    const Names own = joined(root_names(given), without_roots(given).variables());
    // Over Q the last variable should separate the points. Modulo p they come from a lex basis,
    // which is one over the field if its numbers are last.
    const Ring ring = make_ring({given.characteristic() == 0 ? joined(given.algebraic(), own)
                                                             : joined(own, given.algebraic()),
                                 Order::grevlex(), given.characteristic(), given.parameters()});
    Polynomials generators = lowered(system).generators();
    Polynomials nonzero = system.nonzero();
    std::ranges::copy(system.poles(), std::back_inserter(nonzero));
    const auto add_pole = [&](const Fraction& f) {
        if (!is_constant(f.denominator)) {
            nonzero.push_back(f.denominator);
        }
    };
    for (const UnknownRoot& root : parts_of(given).roots) {
        generators.push_back(equation_of(root, ring));
        add_pole(root.radicand);
    }
    for (const Inequality& condition : system.inequalities()) {
        add_pole(condition.value);
    }
    return {ring, generators, nonzero};
}

/// The component over the field and without the roots. A lex basis in the right order has that in
/// it.
Component from_points(Computation& work, Parametrization points, const Ring& given,
                      const Ring& shown) {
    const Ring wide = ring_like(shown, joined(root_names(given), shown.variables()), Order::lex());
    const Ring plain = make_ring({lowered(wide).variables(), Order::lex()});
    Polynomials numerators;
    for (const std::string& name : plain.variables()) {
        numerators.push_back(points.numerators[find_symbol(points.form.ring(), name).value()]);
    }
    points.numerators = std::move(numerators);
    points.form = points.form.in(plain);
    const Basis lex = lex_basis(work, points);
    const Basis basis = eliminated_part(raised(lex, wide), shown.with_order(Order::lex()));
    return {0, count_standard_monomials(leading_monomials(basis)).value(), true, basis, {}};
}

Inequality not_negative(const Polynomial& f) {
    return {{f, Polynomial(f.ring(), 1)}, false};
}

/// What makes an even root the principal one, on a component whose basis has the roots first, in
/// lex.
std::vector<Inequality> signs_of_root(const UnknownRoot& root, const Basis& basis) {
    const std::size_t v = find_symbol(basis.ring(), root.name).value();
    for (const Polynomial& f : basis.polynomials()) {
        if (occurring(f)[0] != v || degrees(f)[v] >= root.index) {
            continue;
        }
        if (degrees(f)[v] > 1) {
            return {not_negative(f), not_negative(-f)};
        }
        const auto powers = powers_of(f, v);
        if (powers.size() == 1) {
            return {};
        }
        Fraction value{-powers[1].second, powers[0].second};
        if (is_definite_number(value.denominator)) {
            return {not_negative(value.numerator * inverse_of(value.denominator))};
        }
        return {{std::move(value), false}};
    }
    return {{root.radicand, false}};
}

}  // namespace

bool has_numeric_points(const Component& component) {
    return component.dimension == 0 &&
           (component.basis ? std::ranges::none_of(component.basis->polynomials(), has_parameters)
                            : !has_parameters(component.parametrization->eliminant));
}

PlainSystem::PlainSystem(const Ideal& system, const Hints& given_hints)
    : written(system),
      given(system.ring()),
      shown(without_roots(given)),
      ideal(plain_ideal(system)),
      hints(given_hints),
      signs(system.inequalities()) {
    // The hint would speak of the added variables too.
    if (hints.nonnegative && !is_same() && given.characteristic() == 0) {
        hints.nonnegative = false;
        for (const std::string& name : shown.variables()) {
            signs.push_back(not_negative(Polynomial::variable(given, name)));
        }
    }
    for (const UnknownRoot& root : parts_of(given).roots) {
        hints.symmetries.clear();
        if (root.index % 2 == 0) {
            signs.push_back(not_negative(Polynomial::variable(given, root.name)));
        }
    }
}

std::optional<std::vector<Ideal>> PlainSystem::cases(Computation& work) const {
    return sign_cases(work, ideal, given, signs);
}

std::pair<Component, std::vector<Inequality>> PlainSystem::raise(Computation& work,
                                                                 const Found& found) const {
    const bool numeric = has_numeric_points(found);
    const std::vector<UnknownRoot>& roots = parts_of(given).roots;
    std::vector<Inequality> unapplied = signs;
    std::erase_if(unapplied, [&](const Inequality& sign) {
        return numeric && !has_parameters(sign.value.numerator * sign.value.denominator);
    });
    Component component = found;
    component.degree /= degree_of(field_of(given));
    if (!is_same() && found.parametrization && given.parameters().empty() && numeric &&
        (found.basis || found.degree * height(numerator_of(found.parametrization->eliminant)) <=
                            longest_hiding_coefficient)) {
        return {from_points(work, *found.parametrization, given, shown), std::move(unapplied)};
    }
    if (is_same() || (!found.basis && (!found.graded || roots.empty()))) {
        return {std::move(component), std::move(unapplied)};
    }
    component.parametrization.reset();
    const Basis& plain = found.basis ? *found.basis : *found.graded;
    Names names = plain.ring().variables();
    std::erase_if(names, [&](const std::string& name) {
        return std::ranges::count(shown.variables(), name) == 0;
    });
    if (roots.empty()) {
        component.basis =
            work.basis(Ideal(ring_like(shown, names, Order::lex()), plain.polynomials()));
        return {std::move(component), std::move(unapplied)};
    }
    const Names first = root_names(given);
    const Order order =
        names.empty() ? Order::lex()
                      : Order::blocks({Order::lex(first.size()), Order::grevlex(names.size())});
    const Basis both =
        work.basis(Ideal(ring_like(shown, joined(first, names), order), plain.polynomials()));
    const Decomposition image =
        decompose(work, eliminated_part(both, ring_like(shown, names, {})).ideal().in(shown));
    for (const UnknownRoot& root : roots) {
        if (root.index % 2 == 0 && !numeric) {
            std::erase_if(unapplied, [&](const Inequality& sign) {
                return sign.to_string() == root.name + " >= 0";
            });
            std::ranges::move(signs_of_root(root, both), std::back_inserter(unapplied));
        }
    }
    return {image.components.at(0), std::move(unapplied)};
}

}  // namespace gbmod::detail
