#include "lifting/proof/inclusions.hpp"

#include "lifting/exact/exact_reduction.hpp"
#include "lifting/loop/verify.hpp"

namespace gbmod::detail {
namespace {

Claims division_claims(const System& polynomials, const System& divisors,
                       const Ordering& ordering) {
    Claims claims({&divisors, &polynomials}, ordering);
    std::vector<std::uint32_t> rest(polynomials.size());
    std::iota(rest.begin(), rest.end(), static_cast<std::uint32_t>(divisors.size()));
    claims.add_division(rest, indices(divisors.size()));
    return claims;
}

Claims basis_claims(const System& generators, const System& candidate, const Ordering& ordering) {
    Claims claims = division_claims(generators, candidate, ordering);
    claims.add_pairs(candidate.size());
    return claims;
}

}  // namespace

bool is_reduced(const System& candidate, const Ordering& ordering) {
    const DivisorIndex leads =
        minimal_generators(leading_monomials(candidate, ordering.variables()));
    MonomialTable tails(ordering.variables());
    for (const IntegerPolynomial& f : candidate) {
        for (std::size_t i = 1; i < f.size(); ++i) {
            const std::size_t seen = tails.size();
            if (index(tails.insert(f.monomials[i])) == seen && leads.find(f.monomials[i])) {
                return false;
            }
        }
    }
    return leads.labels().size() == candidate.size();
}

bool reduce_to_zero(Context& context, const System& polynomials, const System& divisors,
                    const Ordering& ordering) {
    return all_hold(context, division_claims(polynomials, divisors, ordering));
}

bool is_remainder(Context& context, const System& basis, const Ordering& ordering,
                  const IntegerPolynomial& f, const Remainder& candidate) {
    const Monitor::Timer timer(context.monitor(), "proof");
    const DivisorIndex leads = minimal_generators(leading_monomials(basis, ordering.variables()));
    IntegerPolynomial difference = f;
    for (mpz_class& c : difference.coefficients) {
        c *= candidate.denominator;
    }
    const IntegerPolynomial& rest = candidate.terms;
    for (std::size_t i = 0; i < rest.size(); ++i) {
        if (leads.find(rest.monomials[i])) {
            return false;
        }
        difference.push_back(rest.monomials[i], -rest.coefficients[i] * f.coefficients[0]);
    }
    normalise(difference, ordering);
    make_canonical(difference);
    return difference.empty() || reduce_to_zero(context, {difference}, basis, ordering);
}

bool is_basis_containing(Context& context, const System& generators, const System& candidate,
                         const Ordering& ordering) {
    return is_reduced(candidate, ordering) &&
           all_hold(context, basis_claims(generators, candidate, ordering));
}

std::optional<bool> is_basis_containing_modulo(Context& context, std::uint64_t prime,
                                               const System& generators, const System& candidate,
                                               const Ordering& ordering) {
    const Claims claims = basis_claims(generators, candidate, ordering);
    return ExactReduction(context, claims).hold_modulo(prime);
}

}  // namespace gbmod::detail
