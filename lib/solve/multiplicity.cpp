#include "lib/solve/multiplicity.hpp"

#include <gbmod/operations.hpp>

#include "lib/decompose/components.hpp"
#include "lib/engine/calls.hpp"
#include "lib/monomial/hilbert.hpp"
#include "lib/parametrization/points.hpp"
#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/residue_matrix.hpp"
#include "lib/polynomial/residue_univariate.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/integers.hpp"
#include "lib/support/random.hpp"

namespace gbmod::detail {
namespace {

/// Values of the variables and then the parameters.
struct ResiduePoint {
    std::uint64_t prime;
    std::vector<std::uint64_t> values;
};

std::optional<std::uint64_t> some_root(const IntegerUnivariate& f, std::uint64_t prime) {
    ResidueUnivariate image(prime);
    fmpz_poly_get_nmod_poly(image.get(), f.get());
    if (nmod_poly_degree(image.get()) < f.degree()) {
        return std::nullopt;
    }
    const std::vector<std::uint64_t> roots = image.roots();
    return roots.empty() ? std::nullopt : std::optional(roots[0]);
}

/// An eliminant of degree d has a root modulo at least one prime in d.
ResiduePoint image_of_point(const Points& points, std::size_t symbols, const Monitor& monitor) {
    for (Random random(monitor.draw_seed());; monitor.poll()) {
        const std::uint64_t prime = n_nextprime(random.next() >> 3U | 1ULL << 60U, 1);
        const std::optional<std::uint64_t> root = some_root(points.eliminant, prime);
        const auto value = [&](const IntegerUnivariate& f) {
            return fmpz_poly_evaluate_mod(f.get(), *root, prime);
        };
        if (!root || value(points.denominator) == 0) {
            continue;
        }
        ResiduePoint point{prime, {}};
        for (const IntegerUnivariate& numerator : points.numerators) {
            point.values.push_back(
                nmod_div(value(numerator), value(points.denominator), modulus_of(prime)));
        }
        while (point.values.size() < symbols) {
            point.values.push_back(random.below(prime));
        }
        return point;
    }
}

bool has_full_jacobian(const System& system, std::size_t variables, const ResiduePoint& point) {
    const nmod_t modulus = modulus_of(point.prime);
    ResidueMatrix jacobian(std::ssize(system), static_cast<slong>(variables), point.prime);
    for (std::size_t i = 0; i < system.size(); ++i) {
        for (std::size_t k = 0; k < system[i].size(); ++k) {
            const Exponents m = system[i].monomials[k];
            for (std::size_t v = 0; v < variables; ++v) {
                if (m[v] == 0) {
                    continue;
                }
                std::uint64_t term = residue(system[i].coefficients[k] * m[v], point.prime);
                for (std::size_t w = 0; w < m.size() && term != 0; ++w) {
                    const Exponent power = m[w] - (w == v ? 1 : 0);
                    term = nmod_mul(term, nmod_pow_ui(point.values[w], power, modulus), modulus);
                }
                jacobian(i, v) = nmod_add(jacobian(i, v), term, modulus);
            }
        }
    }
    return nmod_mat_rank(jacobian.get()) == static_cast<slong>(variables);
}

/// The degree of the part of the ideal at the zeros of `prime`, which must be isolated there.
mpz_class local_degree(BranchEngine& engine, const Ideal& ideal, Polynomials prime) {
    for (mpz_class previous = 0;;) {
        for (Polynomial& g : prime) {
            g = g * g;
        }
        Polynomials generators = ideal.generators();
        generators.insert(generators.end(), prime.begin(), prime.end());
        const Basis basis = engine.basis(Ideal(ideal.ring(), generators));
        mpz_class degree = count_standard_monomials(leading_monomials(basis)).value();
        if (degree == std::exchange(previous, degree)) {
            return degree;
        }
    }
}

/// A point is isolated if, for each generator of its prime, the zeros off that one do not reach it.
bool is_isolated(BranchEngine& engine, const Ideal& ideal, const Component& component) {
    return std::ranges::none_of(component.basis->polynomials(), [&](const Polynomial& g) {
        const Basis off = engine.saturation(ideal, g.in(ideal.ring()));
        return contains(*component.basis, off.ideal());
    });
}

/// The ideal modulo the prime, with the parameters set and the point moved to the origin.
Ideal centred_at(const Ideal& ideal, const ResiduePoint& point) {
    const Ring& source = ideal.ring();
    const Ring ring = make_ring({source.variables(), {}, point.prime, source.parameters()});
    Polynomials generators;
    for (const Polynomial& given : ideal.generators()) {
        Polynomial f = canonical(given).in(ring);
        for (std::size_t v = 0; v < point.values.size(); ++v) {
            const Polynomial value(ring, mpz_class(point.values[v]));
            const bool moves = v < ring.variables().size();
            f = substitute(f, v,
                           moves ? value + Polynomial::variable(ring, ring.variables()[v]) : value,
                           Polynomial(ring, 1));
        }
        generators.push_back(f);
    }
    return {make_ring({source.variables(), {}, point.prime}), generators};
}

/// The one zero of a basis of degree 1 without parameters, in the order of the ring's variables.
std::vector<mpq_class> rational_point(const Basis& basis, const Ring& ring) {
    Polynomials variables;
    for (const std::string& name : ring.variables()) {
        variables.push_back(Polynomial::variable(ring, name));
    }
    std::vector<mpq_class> values;
    for (const Fraction& form : normal_forms(basis, variables)) {
        values.push_back(form.numerator.is_zero() ? 0 : form.numerator.term(0).coefficient);
    }
    return values;
}

}  // namespace

std::optional<mpz_class> multiplicity(BranchEngine& engine, const Ideal& ideal, Found& component,
                                      bool may_not_be_isolated) {
    if (component.multiplicity != 0) {
        return component.multiplicity;
    }
    const Ring& ring = ideal.ring();
    const std::size_t symbols = symbols_of(ring).size();
    ResiduePoint point{ring.characteristic(), {}};
    if (ring.characteristic() == 0) {
        point = image_of_point(Points::from(component.parametrization.value()), symbols,
                               engine.monitor());
    } else if (component.degree == 1) {
        for (const mpq_class& value : rational_point(*component.basis, ring)) {
            point.values.push_back(value.get_num().get_ui());
        }
        point.values.resize(symbols, 1);
    }
    if (point.values.size() == symbols &&
        has_full_jacobian(system_of(ideal), ring.variables().size(), point)) {
        return 1;
    }
    if (may_not_be_isolated) {
        basis_of(engine, component);
        if (!is_isolated(engine, ideal, component)) {
            return std::nullopt;
        }
    }
    if (ring.characteristic() != 0 || usual_status(engine.underlying()) == Status::proved) {
        const Ideal prime(ring, basis_of(engine, component).polynomials());
        return mpz_class(local_degree(engine, ideal, prime.generators()) / component.degree);
    }
    engine.rely_on(Status::checked);
    const Ideal local = centred_at(ideal, point);
    Polynomials origin;
    for (const std::string& name : ring.variables()) {
        origin.push_back(Polynomial::variable(local.ring(), name));
    }
    return local_degree(engine, local, origin);
}

}  // namespace gbmod::detail
