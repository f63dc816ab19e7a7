#include "solver/components/large_generic.hpp"

#include <cmath>

#include "lib/monomial/hilbert.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "solver/finite/parametrization.hpp"

namespace gbmod::detail {
namespace {

/// Up to this degree, the lex basis is never much longer than the parametrization.
constexpr int least_degree = 5;
constexpr double large_bits = 1e7;

/// Its coefficients have about D times the eliminant's length, and D times its degree in each
/// parameter, of which a few count.
double lex_bits(const Polynomial& eliminant) {
    const IntegerPolynomial& terms = numerator_of(eliminant);
    const auto degree = static_cast<double>(degree_of(eliminant));
    const auto parameters = static_cast<double>(eliminant.ring().parameters().size());
    return static_cast<double>(terms.size() * height(terms)) *
           std::pow(degree, 1 + std::min(parameters, 3.0));
}

}  // namespace

std::optional<Parametrization> large_generic_points(Computation& work, const Branch& branch,
                                                    bool is_fibre) {
    const Ring ring = branch.ring.with_order(Order::grevlex());
    if (!branch.search.may_parametrize || ring.parameters().empty() || ring.characteristic() != 0 ||
        ring.variables().size() < 2 || work.proves()) {
        return std::nullopt;
    }
    const FiniteSet set = finite_set(work, Ideal(ring, branch.equations));
    const mpz_class degree = count_standard_monomials(leading_monomials(set.graded)).value_or(0);
    if (degree < least_degree || degree > max_matrix_degree) {
        return std::nullopt;
    }
    const Polynomial last =
        Polynomial::variable(ring, reorder_variables(set.ideal).ring().variables().back());
    std::optional<Parametrization> points = parametrize_by(work, set, last);
    if (!points || !has_parameters(points->eliminant) ||
        lex_bits(points->eliminant) < large_bits / (is_fibre ? 10 : 1)) {
        return std::nullopt;
    }
    return points;
}

}  // namespace gbmod::detail
