#include "solver/points/multiplicity.hpp"

#include "lib/monomial/hilbert.hpp"
#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/residue_matrix.hpp"
#include "lib/polynomial/residue_univariate.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/integers.hpp"
#include "solver/components/decompose.hpp"
#include "solver/components/linear_part.hpp"
#include "solver/finite/parametrization.hpp"

namespace gbmod::detail {
namespace {

/// Values of the variables and then the parameters.
struct PointModuloP {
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
PointModuloP image_of_point(const IntegerParametrization& points, std::size_t symbols,
                            const Computation& work) {
    for (Random random = work.random();; work.monitor().poll()) {
        const std::uint64_t prime = n_nextprime(random.next() >> 3U | 1ULL << 60U, 1);
        const std::optional<std::uint64_t> root = some_root(points.eliminant, prime);
        const auto value = [&](const IntegerUnivariate& f) {
            return fmpz_poly_evaluate_mod(f.get(), *root, prime);
        };
        if (!root || value(points.denominator) == 0) {
            continue;
        }
        PointModuloP point{prime, {}};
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

bool has_full_jacobian(const System& system, std::size_t variables, const PointModuloP& point) {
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
mpz_class local_degree(Computation& work, const Ideal& ideal, Polynomials prime) {
    for (mpz_class previous = 0;;) {
        for (Polynomial& g : prime) {
            g = g * g;
        }
        Polynomials generators = ideal.generators();
        generators.insert(generators.end(), prime.begin(), prime.end());
        const Basis basis = work.basis(Ideal(ideal.ring(), generators));
        mpz_class degree = count_standard_monomials(leading_monomials(basis)).value();
        if (degree == std::exchange(previous, degree)) {
            return degree;
        }
    }
}

/// A point is isolated if, for each generator of its prime, the zeros off that one do not reach it.
bool is_isolated(Computation& work, const Ideal& ideal, const Component& component) {
    return std::ranges::none_of(component.basis->polynomials(), [&](const Polynomial& g) {
        const Basis off = saturate(work, ideal, g.in(ideal.ring()));
        return contains(*component.basis, off.ideal());
    });
}

/// The ideal modulo the prime, with the parameters set and the point moved to the origin.
Ideal centred_at(const Ideal& ideal, const PointModuloP& point) {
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

std::optional<mpz_class> multiplicity(Computation& work, const Ideal& ideal, Found& component,
                                      bool may_not_be_isolated) {
    if (component.multiplicity != 0) {
        return component.multiplicity;
    }
    if (component.origin) {
        auto [system, own] = *component.origin;
        if (system.ring().characteristic() == 0) {
            parametrization_of(work, own, make_ring({system.ring().variables()}));
        }
        return multiplicity(work, system, own, may_not_be_isolated);
    }
    const Ring& ring = ideal.ring();
    const std::size_t symbols = symbols_of(ring).size();
    PointModuloP point{ring.characteristic(), {}};
    if (ring.characteristic() == 0) {
        point = image_of_point(in_integers(component.parametrization.value()), symbols, work);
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
        basis_of(work, component);
        if (!is_isolated(work, ideal, component)) {
            return std::nullopt;
        }
    }
    if (ring.characteristic() != 0 || work.proves()) {
        const Ideal prime(ring, basis_of(work, component).polynomials());
        return mpz_class(local_degree(work, ideal, prime.generators()) / component.degree);
    }
    work.rely_on_luck();
    const Ideal local = centred_at(ideal, point);
    Polynomials origin;
    for (const std::string& name : ring.variables()) {
        origin.push_back(Polynomial::variable(local.ring(), name));
    }
    return local_degree(work, local, origin);
}

}  // namespace gbmod::detail
