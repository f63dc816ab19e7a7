#include "lifting/proof/conversion_proof.hpp"

#include "lib/monomial/hilbert.hpp"
#include "lifting/loop/verify.hpp"
#include "lifting/proof/exact_quotient.hpp"
#include "lifting/proof/pieces_proof.hpp"

namespace gbmod::detail {
namespace {

Argument named(bool holds, const char* name) {
    return holds ? Argument(name) : std::nullopt;
}

std::optional<mpz_class> degree_of(const System& basis, std::size_t variables) {
    return count_standard_monomials(leading_monomials(basis, variables));
}

/// Whether the terms from `first` on are descending powers of the last variable, below `limit`.
bool is_univariate(const IntegerPolynomial& f, std::size_t first, std::uint64_t limit) {
    for (std::size_t i = first; i < f.size(); ++i) {
        const std::uint64_t degree = total_degree(f.monomials[i]);
        if (degree >= limit || degree != f.monomials[i].back()) {
            return false;
        }
        limit = degree;
    }
    return true;
}

/// Whether f is a multiple of the variable plus a polynomial in the last one, below that degree.
bool solves_for(const IntegerPolynomial& f, std::size_t variable, std::uint64_t degree) {
    return total_degree(f.monomials[0]) == 1 && f.monomials[0][variable] == 1 &&
           is_univariate(f, 1, degree);
}

}  // namespace

Argument prove_by_reduction(Context& context, const System& known, const Ordering& source,
                            const System& candidate, const Ordering& target) {
    const Monitor::Timer timer(context.monitor(), "proof");
    const TwoBases bases{known, source, in_ordering(candidate, source), in_ordering(known, target)};
    return named(is_basis_by_reduction(context, bases, candidate, target), "reduction");
}

Argument prove_by_normal_forms(Context& context, const System& known, const Ordering& source,
                               const System& candidate, const Ordering& target) {
    const Monitor::Timer timer(context.monitor(), "proof");
    const std::size_t n = source.variables();
    return named(degree_of(known, n) && degree_of(candidate, n) == degree_of(known, n) &&
                     is_reduced(candidate, target) && in_ordering(candidate, target) == candidate &&
                     ExactQuotient(known, n, context.monitor()).contains(candidate),
                 "normal forms");
}

Argument prove_parametrization(Context& context, const System& generators, const System& known,
                               const std::vector<std::int64_t>& form, const System& candidate) {
    const Monitor::Timer timer(context.monitor(), "proof");
    const std::size_t n = form.size();
    if (candidate.size() != n + 1 || !is_univariate(candidate[0], 0, max_degree)) {
        return std::nullopt;
    }
    const std::uint64_t degree = total_degree(candidate[0]);
    for (std::size_t v = 0; v < n; ++v) {
        if (!solves_for(candidate[v + 1], v, degree)) {
            return std::nullopt;
        }
    }
    return named(
        degree_of(known, n) == degree &&
            are_distinct_zeros(context, generators,
                               {form, IntegerParametrization::from_list(candidate)}, candidate),
        "substitution");
}

Argument prove_shape(Context& context, const System& parametrization, const System& candidate) {
    const Monitor::Timer timer(context.monitor(), "proof");
    const IntegerParametrization points = IntegerParametrization::from_list(parametrization);
    const IntegerUnivariate& f = points.eliminant;
    const std::size_t n = points.numerators.size();
    const auto vanishes = [&](std::size_t i) {
        const IntegerPolynomial& g = candidate[i];
        if (i == 0) {
            return is_univariate(g, 0, max_degree) && IntegerUnivariate(g) == f;
        }
        return solves_for(g, n - 1 - i, static_cast<std::uint64_t>(f.degree())) &&
               f.divides((IntegerUnivariate(g, 1) * points.denominator)
                             .add_multiple(g.coefficients[0], points.numerators[n - 1 - i]));
    };
    const auto name = [&] { return "shape" + digest_of(parametrization) + digest_of(candidate); };
    return named(candidate.size() == n && each_holds(context, name, n, f.degree(), vanishes),
                 "shape");
}

}  // namespace gbmod::detail
