// From a parametrization to its irreducible parts and to lex bases. Both come down to dividing
// modulo the eliminant.
#include "lib/parametrization/parametrization.hpp"

#include <flint/fmpq_poly.h>

#include "lib/engine/calls.hpp"
#include "lib/engine/monitor.hpp"
#include "lib/ideal/rings.hpp"
#include "lib/monomial/hilbert.hpp"
#include "lib/polynomial/factors.hpp"
#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/univariate_factors.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod {
namespace detail {
namespace {

class RationalUnivariate {
public:
    explicit RationalUnivariate(const IntegerUnivariate& f = {}) {
        fmpq_poly_init(&value_);
        fmpq_poly_set_fmpz_poly(&value_, f.get());
    }
    RationalUnivariate(const RationalUnivariate&) = delete;
    RationalUnivariate& operator=(const RationalUnivariate&) = delete;
    ~RationalUnivariate() { fmpq_poly_clear(&value_); }

    fmpq_poly_struct* get() { return &value_; }

private:
    fmpq_poly_struct value_{};
};

bool precedes(const IntegerUnivariate& f, const IntegerUnivariate& g) {
    slong k = std::max(f.degree(), g.degree());
    while (f.degree() == g.degree() && k > 0 && f.coefficient(k) == g.coefficient(k)) {
        --k;
    }
    return f.degree() != g.degree() ? f.degree() < g.degree() : f.coefficient(k) < g.coefficient(k);
}

/// a y - b(t) with y the variable at `position`, and t the one at `parameter`.
Polynomial placed(const IntegerPolynomial& f, const Ring& ring, std::size_t position,
                  std::size_t parameter) {
    IntegerPolynomial g(ring.variables().size());
    for (std::size_t k = 0; k < f.size(); ++k) {
        g.push_back({}, f.coefficients[k]);
        g.monomials.edit(k)[position] += f.monomials.width() > 1 ? f.monomials[k][0] : 0;
        g.monomials.edit(k)[parameter] += f.monomials[k].back();
    }
    return make_polynomial(ring, std::move(g));
}

/// From the quotients modulo `rest`, those modulo its cofactor in the eliminant. With monic
/// polynomials, v / f is the sum of the v_j / f_j of the factors.
System complementary(const Points& points, const IntegerUnivariate& rest,
                     const IntegerUnivariate& cofactor, std::span<const Polynomial> quotients) {
    const auto lead = [](const IntegerUnivariate& f) { return f.coefficient(f.degree()); };
    const mpz_class scale = lead(points.denominator) / lead(points.eliminant.derivative());
    System list;
    for (const Polynomial& quotient : quotients) {
        const IntegerPolynomial& known = numerator_of(quotient);
        const mpz_class& a = known.coefficients[0];
        IntegerUnivariate top =
            (a * points.numerators[list.size()])
                .add_multiple(scale * lead(rest), IntegerUnivariate(known, 1) * cofactor);
        top = top.exact_quotient(rest);
        make_canonical(
            list.emplace_back(UnivariateQuotients::entry(a * scale * lead(cofactor), top)));
    }
    return list;
}

std::vector<Parametrization> irreducible_parts(const Engine& engine, const Parametrization& all) {
    const Points points = Points::from(all);
    std::vector<IntegerUnivariate> factors = irreducible_factors(points.eliminant);
    if (factors.size() <= 1) {
        return {factors.size(), all};
    }
    std::ranges::sort(factors, precedes);
    // A factor that is nearly all would take as many primes as the whole did.
    std::vector<IntegerUnivariate> moduli = factors;
    const bool dominates = 5 * factors.back().degree() > 4 * points.eliminant.degree();
    if (dominates) {
        moduli.back() = points.eliminant.exact_quotient(factors.back());
    }
    const std::vector<Polynomial> quotients = quotients_of(engine, {points, moduli, true});
    const std::size_t n = points.numerators.size();
    std::vector<Parametrization> parts;
    for (std::size_t i = 0; i < factors.size(); ++i) {
        const auto own = std::span(quotients).subspan(i * n, n);
        System list;
        if (dominates && i + 1 == factors.size()) {
            list = complementary(points, moduli[i], factors[i], own);
        } else {
            std::ranges::transform(own, std::back_inserter(list), numerator_of);
        }
        list.insert(list.begin(), factors[i].terms());
        parts.push_back(Points::from_list(list).to_public(
            all.form, std::min(all.status, usual_status(engine))));
    }
    return parts;
}

}  // namespace

std::vector<FinitePiece> irreducible_pieces(const Engine& engine, const Ideal& ideal,
                                            const Basis& graded) {
    const Ring& ring = graded.ring();
    const mpz_class degree = count_standard_monomials(leading_monomials(graded)).value();
    std::optional<Parametrization> all;
    std::vector<FinitePiece> pieces;
    if (degree <= max_matrix_degree && !ring.variables().empty()) {
        const Polynomial last = Polynomial::variable(ring, ring.variables().back());
        if (!(all = parametrize_by(engine, ideal, graded, last))) {
            pieces = pieces_by(engine, graded);
        }
    }
    if (pieces.empty()) {
        all = all ? all : parametrize_radical(engine, ideal, graded);
        for (Parametrization& part : irreducible_parts(engine, *all)) {
            pieces.push_back({std::move(part), degree == degree_of(all->eliminant) ? 1U : 0U});
        }
    }
    for (FinitePiece& piece : pieces) {
        piece.points.status = std::min(piece.points.status, graded.status());
    }
    return pieces;
}

Basis lex_basis(const Engine& engine, const Parametrization& parametrization) {
    const Ring ring = parametrization.form.ring().with_order(Order::lex());
    const std::size_t n = ring.variables().size();
    const Status status = std::min(parametrization.status, usual_status(engine));
    if (n == 0) {
        return make_basis(ring, {}, status, {});
    }
    Points points = Points::from(parametrization);
    const bool shape =
        parametrization.form.in(ring) == Polynomial::variable(ring, ring.variables().back());
    // Otherwise t is one more variable, with so low a weight that the same list is a basis.
    std::vector<std::uint32_t> weights(n + 1,
                                       static_cast<std::uint32_t>(points.eliminant.degree() + 1));
    weights[0] = 1;
    const Ring home = shape ? ring
                            : make_ring({joined({fresh_name(ring, "t")}, ring.variables()),
                                         Order::weighted(weights)});
    const std::size_t t = shape ? n - 1 : 0;
    points.numerators.resize(shape ? n - 1 : n);
    System list{numerator_of(placed(points.eliminant.terms(), home, t, t))};
    std::size_t position = shape ? 0 : 1;
    for (const Polynomial& f : quotients_of(engine, {points, {points.eliminant}, false})) {
        list.push_back(numerator_of(placed(numerator_of(f), home, position++, t)));
    }
    sort_by_leads(list, ordering_of(home));
    Basis basis = make_basis(home, std::move(list), status, {});
    if (shape) {
        return basis;
    }
    return eliminated_part(engine.convert(basis, Order::lex()), ring);
}

}  // namespace detail

std::vector<Polynomial> Engine::divide(const detail::UnivariateQuotients& task) const {
    using namespace detail;
    std::vector<Polynomial> list;
    for (const IntegerUnivariate& factor : task.factors) {
        RationalUnivariate f(factor);
        RationalUnivariate part(task.points.denominator);
        RationalUnivariate scale;
        RationalUnivariate cofactor;
        RationalUnivariate common;
        fmpq_poly_make_monic(f.get(), f.get());
        fmpq_poly_rem(part.get(), part.get(), f.get());
        fmpq_poly_xgcd(common.get(), cofactor.get(), scale.get(), f.get(), part.get());
        if (task.times_derivative) {
            fmpq_poly_derivative(part.get(), f.get());
            fmpq_poly_mul(scale.get(), scale.get(), part.get());
        }
        for (const IntegerUnivariate& numerator : task.points.numerators) {
            Monitor(options()).poll();
            fmpq_poly_mul(part.get(), RationalUnivariate(numerator).get(), scale.get());
            fmpq_poly_rem(part.get(), part.get(), f.get());
            IntegerUnivariate top;
            fmpq_poly_get_numerator(top.get(), part.get());
            list.push_back(make_polynomial(
                UnivariateQuotients::ring(),
                UnivariateQuotients::entry(to_mpz(fmpq_poly_denref(part.get())), top)));
        }
    }
    return list;
}

}  // namespace gbmod
