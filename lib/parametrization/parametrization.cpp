// Rational parametrizations on any engine (after Rouillier, "Solving zero-dimensional systems
// through the rational univariate representation").
#include "lib/parametrization/parametrization.hpp"

#include <gbmod/operations.hpp>

#include "lib/engine/calls.hpp"
#include "lib/ideal/rings.hpp"
#include "lib/monomial/hilbert.hpp"
#include "lib/parametrization/generic_points.hpp"
#include "lib/parametrization/points.hpp"
#include "lib/polynomial/factors.hpp"
#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/random.hpp"

namespace gbmod {
namespace detail {
namespace {

/// Forms in few variables and with short weights come first: the work at each prime grows with the
/// one, and the number of primes with the other.
Polynomial candidate_form(const Ring& ring, unsigned attempt, Random& random) {
    const std::vector<std::string>& names = ring.variables();
    Polynomial form = Polynomial::variable(ring, names.back());
    const std::size_t others = (std::size_t{1} << std::min(attempt, 20U)) / 2;
    // Powers of two are the least weights that tell permuted coordinates apart.
    const bool patterned = others <= 8 && others < 2 * (names.size() - 1);
    const std::uint64_t range = std::uint64_t{names.size()} << std::min(attempt, 40U);
    for (std::size_t v = 1; v <= std::min(others, names.size() - 1); ++v) {
        const mpz_class weight = patterned ? 1U << v : 2 + random.below(range);
        form = form + Polynomial::variable(ring, names[names.size() - 1 - v]) * weight *
                          (v % 2 == 0 ? 1 : -1);
    }
    return form;
}

}  // namespace

Basis with_last_variable(const Engine& engine, const Ideal& ideal, const Polynomial& value) {
    const Names names = joined(ideal.ring().variables(), {fresh_name(ideal.ring(), "t")});
    const Ring ring = ring_like(ideal.ring(), names, Order::lex());
    std::vector<Polynomial> generators = ideal.generators();
    generators.push_back(Polynomial::variable(ring, names.back()) - value.in(ring));
    return engine.basis(Ideal(ring, generators));
}

std::vector<Polynomial> missing_for_radical(const Engine& engine, const Ideal& ideal,
                                            Status& status) {
    std::vector<Polynomial> missing;
    for (const std::string& name : ideal.ring().variables()) {
        const Polynomial variable = Polynomial::variable(ideal.ring(), name);
        const auto [minimal, own] = minimal_polynomial(engine, ideal, variable);
        status = std::min(status, own);
        const Polynomial f =
            make_polynomial(ring_like(ideal.ring(), {name}, Order::lex()), numerator_of(minimal));
        if (const Polynomial repeated = common_factor(f, derivative(f, 0));
            !is_constant(repeated)) {
            missing.push_back(exact_quotient(f, repeated).in(ideal.ring()));
        }
    }
    return missing;
}

Basis graded_for_parametrization(const Engine& engine, const Ideal& ideal) {
    return compute_basis(engine, ideal, engine.options(),
                         {.part = {.leads_only = !ideal.ring().parameters().empty()}});
}

mpz_class finite_degree(const Basis& graded) {
    const std::optional<mpz_class> degree = count_standard_monomials(leading_monomials(graded));
    if (!degree) {
        throw InputError("the system has infinitely many solutions, so it has no parametrization");
    }
    if (*degree > max_dense_degree) {
        throw InputError("the system's degree is above 10^6, too high for a parametrization");
    }
    return *degree;
}

Parametrization parametrize_radical(const Engine& engine, const Ideal& ideal, const Basis& graded) {
    const Ring& ring = graded.ring();
    Status status = graded.status();
    if (const mpz_class degree = finite_degree(graded); degree == 0 || ring.variables().empty()) {
        const IntegerUnivariate one(1);
        Points none{one, one, std::vector<IntegerUnivariate>(ring.variables().size())};
        fmpz_poly_shift_left(none.eliminant.get(), one.get(), degree == 0 ? 0 : 1);
        return none.to_public(Polynomial(ring), status);
    }
    // The forms are a fixed sequence, so that the result does not depend on the seed.
    Random random(0);
    constexpr unsigned attempts_before_radical = 7;
    for (unsigned attempt = 0; attempt < 100; ++attempt) {
        if (attempt == attempts_before_radical) {
            const Ideal& whole = ring.parameters().empty() ? graded.ideal() : ideal;
            std::vector<Polynomial> generators = missing_for_radical(engine, whole, status);
            if (!generators.empty()) {
                generators.insert(generators.end(), whole.generators().begin(),
                                  whole.generators().end());
                const Ideal radical(ring, generators);
                Parametrization result = parametrize_radical(
                    engine, radical, graded_for_parametrization(engine, radical));
                result.status = std::min(result.status, status);
                return result;
            }
        }
        if (auto result =
                parametrize_by(engine, ideal, graded, candidate_form(ring, attempt, random))) {
            result->status = std::min(result->status, status);
            return *result;
        }
    }
    throw Error("no separating form was found");
}

}  // namespace detail

Parametrization Engine::parametrization(const Ideal& ideal) const {
    const Ring& ring = ideal.ring();
    if (!ring.algebraic().empty() || (ring.characteristic() != 0 && !ring.parameters().empty())) {
        throw InputError("a parametrization takes no algebraic numbers, nor parameters modulo p");
    }
    detail::refuse_roots(ring);
    if (ring.characteristic() != 0) {
        return detail::parametrize_residues(*this, basis(ideal, Order::grevlex()));
    }
    if (!ideal.poles().empty()) {
        const Basis saturated = basis(ideal, Order::grevlex());
        Parametrization points = parametrization(saturated.ideal());
        points.status = std::min(points.status, saturated.status());
        return points;
    }
    const Ideal graded(ring.with_order(Order::grevlex()), ideal.generators());
    return detail::parametrize_radical(*this, graded,
                                       detail::graded_for_parametrization(*this, graded));
}

std::optional<Parametrization> Engine::parametrize(const Ideal& ideal, const Basis& graded,
                                                   const Polynomial& form) const {
    using namespace detail;
    if (!ideal.ring().parameters().empty()) {
        return generic_from_shape(with_last_variable(*this, ideal, form), form);
    }
    const Basis lex = with_last_variable(*this, graded.ideal(), form);
    const System shape = system_of(lex.ideal());
    const IntegerUnivariate f(shape[0]);
    if (count_standard_monomials(leading_monomials(graded)) != f.degree() || !f.is_squarefree()) {
        return std::nullopt;
    }
    // The basis is f and a_i x_i + g_i(t), and x_i f' is the remainder of -g_i f' / a_i.
    const mpz_class& lead = shape[0].coefficients[0];
    System list{f.terms()};
    for (std::size_t i = shape.size(); --i > 0;) {
        IntegerUnivariate remainder;
        ulong power = 0;
        fmpz_poly_pseudo_rem(remainder.get(), &power,
                             (IntegerUnivariate(shape[i], 1) * f.derivative()).get(), f.get());
        mpz_class scale;
        mpz_pow_ui(scale.get_mpz_t(), lead.get_mpz_t(), power + 1);
        IntegerPolynomial& entry = list.emplace_back(1);
        entry.push_back({}, scale * shape[i].coefficients[0]);
        const IntegerPolynomial tail = remainder.terms();
        for (std::size_t k = 0; k < tail.size(); ++k) {
            entry.push_back(tail.monomials[k], tail.coefficients[k]);
        }
        make_canonical(entry);
    }
    return Points::from_list(list).to_public(form, lex.status());
}

}  // namespace gbmod
