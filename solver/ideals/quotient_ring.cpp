#include "solver/ideals/ideals.hpp"

#include "lib/monomial/hilbert.hpp"
#include "lib/monomial/table.hpp"
#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/parameters.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod {

using namespace detail;

namespace {

constexpr unsigned largest_degree = 1'000'000;

std::vector<Polynomial> monomials_of_a_matrix(const Basis& basis) {
    std::vector<Polynomial> monomials = standard_monomials(basis);
    if (monomials.size() > max_matrix_degree) {
        throw InputError("the system's degree is above 30000, too high for a matrix");
    }
    return monomials;
}

/// By Bareiss's elimination. No leading principal minor may vanish.
Polynomial determinant(std::vector<std::vector<Polynomial>> matrix, const Ring& ring,
                       const std::stop_token& stop) {
    Polynomial previous(ring, 1);
    for (std::size_t k = 0; k < matrix.size(); ++k) {
        for (std::size_t i = k + 1; i < matrix.size(); ++i) {
            for (std::size_t j = k + 1; j < matrix.size(); ++j) {
                if (stop.stop_requested()) {
                    throw Cancelled();
                }
                matrix[i][j] = exact_quotient(
                    matrix[i][j] * matrix[k][k] - matrix[i][k] * matrix[k][j], previous);
            }
        }
        previous = matrix[k][k];
    }
    return previous;
}

}  // namespace

std::vector<Polynomial> standard_monomials(const Basis& basis) {
    const MonomialList leads = leading_monomials(basis);
    const std::optional<mpz_class> degree = count_standard_monomials(leads);
    if (!degree || *degree > largest_degree) {
        throw InputError(
            degree ? "the system has more than 10^6 solutions"
                   : "the system has infinitely many solutions, and this needs a finite one");
    }
    const MonomialList monomials = detail::standard_monomials(leads);
    std::vector<Polynomial> result;
    for (const std::uint32_t i : Ordering(basis.order(), leads.width()).descending(monomials)) {
        IntegerPolynomial monomial(symbols_of(basis.ring()).size());
        monomial.push_back(monomials[i], 1);
        result.push_back(make_polynomial(basis.ring(), std::move(monomial)));
    }
    std::ranges::reverse(result);
    return result;
}

std::vector<std::vector<Fraction>> multiplication_matrix(const Basis& basis, const Polynomial& f) {
    const Ring& ring = basis.ring();
    MonomialTable columns(ring.variables().size());
    std::vector<Polynomial> products = monomials_of_a_matrix(basis);
    for (Polynomial& m : products) {
        columns.insert(numerator_of(m).monomials[0].first(columns.variables()));
        m = m * f.in(ring);
    }
    std::vector<std::vector<Fraction>> matrix;
    for (const Fraction& form : normal_forms(basis, products)) {
        auto& row =
            matrix.emplace_back(columns.size(), Fraction{Polynomial(ring), Polynomial(ring, 1)});
        for (const auto& [monomial, coefficient] :
             collect(numerator_of(form.numerator), columns.variables())) {
            row[index(columns.insert(monomial))] =
                lowest_terms(from_parameters(ring, coefficient) / denominator_of(form.numerator),
                             form.denominator);
        }
    }
    return matrix;
}

// The eigenvalues of multiplication by the form are its values at the solutions, each as often as
// its multiplicity. Eliminating the variables, as Sasaki does, can give lower powers.
Polynomial detail::u_resultant(Computation& work, const Ideal& ideal) {
    const Basis basis = work.basis(ideal, Order::grevlex());
    const Names& variables = basis.ring().variables();
    const Ring result =
        ring_like(basis.ring(), numbered_names(basis.ring(), "u", 0, variables.size() + 1),
                  order_for_others(ideal.ring()));
    // The divisions are exact before algebraic numbers are reduced.
    const Ring ring = lowered(result);
    const std::size_t degree = monomials_of_a_matrix(basis).size();
    std::vector<std::vector<Polynomial>> matrix(degree,
                                                std::vector<Polynomial>(degree, Polynomial(ring)));
    // Each row is multiplied by its denominators, which only changes the content.
    std::vector<Polynomial> scales(degree, Polynomial(ring, 1));
    for (std::size_t v = 0; v <= variables.size(); ++v) {
        const Polynomial u = Polynomial::variable(ring, ring.variables()[v]);
        const auto part = multiplication_matrix(
            basis, v == 0 ? Polynomial(basis.ring(), 1)
                          : Polynomial::variable(basis.ring(), variables[v - 1]));
        for (std::size_t i = 0; i < degree; ++i) {
            for (std::size_t j = 0; j < degree; ++j) {
                const Fraction entry = lowest_terms(part[i][j].numerator.in(ring)*scales[i],
                                                    part[i][j].denominator.in(ring));
                if (total_degree(numerator_of(entry.denominator)) > 0) {
                    scales[i] = scales[i] * entry.denominator;
                    std::ranges::transform(
                        matrix[i], matrix[i].begin(),
                        [&](const Polynomial& old) { return old * entry.denominator; });
                }
                matrix[i][j] = matrix[i][j] + u * entry.numerator;
            }
        }
    }
    // u0 stands on the diagonal alone, so no principal minor vanishes.
    return primitive_part(determinant(std::move(matrix), ring, work.options().stop).in(result));
}

}  // namespace gbmod
