#include "lib/polynomial/parameters.hpp"
#include "lib/rational/buchberger.hpp"

namespace gbmod::detail {
namespace {

/// The polynomials with one more variable that makes them homogeneous, or without their last one.
/// The terms keep their sequence.
System with_monomials(const System& system, std::size_t variables, std::size_t new_variables,
                      const std::function<MonomialList(const MonomialList&)>& change) {
    System result;
    for (const IntegerPolynomial& f : system) {
        const std::vector<ParametricTerm> terms = collect(f, variables);
        MonomialList monomials(variables);
        for (const ParametricTerm& term : terms) {
            monomials.push_back(term.monomial);
        }
        monomials = change(monomials);
        IntegerPolynomial& g = result.emplace_back(f.monomials.width() - variables + new_variables);
        for (std::size_t i = 0; i < terms.size(); ++i) {
            append_product(g, monomials[i].first(new_variables), terms[i].coefficient);
        }
    }
    return result;
}

}  // namespace

// The basis's homogenization has a known Hilbert series, and a homogeneous
// computation makes nothing but elements of a reduced basis, whose coefficients are as short as
// can be hoped.
System from_grevlex(const System& graded_basis, Coefficients field, const Ordering& target,
                    Monitor& monitor, Meter& meter) {
    const std::size_t n = target.variables();
    const Ordering graded(Order::grevlex(), n);
    const HilbertNumerator series =
        hilbert_numerator(leading_monomials(graded_basis, n), graded.grading());
    const System homogeneous = with_monomials(
        in_ordering(graded_basis, target.with_parameters(field.parameters)), n, n + 1,
        [&](const MonomialList& monomials) { return homogenize(monomials, graded); });
    const System basis = buchberger(
        homogeneous,
        {.field = field, .ordering = target.homogenized(graded.grading()), .series = series},
        monitor, meter);
    return interreduce(with_monomials(basis, n + 1, n, std::identity()), field, target, meter);
}

}  // namespace gbmod::detail
