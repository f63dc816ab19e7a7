#include <gbmod/basis.hpp>

#include <map>

#include "lib/polynomial/domains.hpp"
#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/parameters.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod {

std::vector<Polynomial> leading_factors(const Basis& basis) {
    using namespace detail;
    const Ring& ring = basis.ring();
    if (ring.parameters().empty()) {
        return {};
    }
    const ParameterPolynomials domain(coefficients_of(ring));
    std::map<std::pair<std::uint64_t, std::string>, Polynomial> distinct;
    for (const Polynomial& f : basis.polynomials()) {
        const IntegerPolynomial lead =
            collect(numerator_of(f), ring.variables().size())[0].coefficient;
        for (const FlintPolynomial& factor : domain.factors(domain.from_terms(lead))) {
            const Polynomial value = canonical(from_parameters(ring, factor.terms()));
            distinct.emplace(std::pair(total_degree(numerator_of(value)), value.to_string()),
                             value);
        }
    }
    std::vector<Polynomial> factors;
    factors.reserve(distinct.size());
    for (const auto& entry : distinct) {
        factors.push_back(entry.second);
    }
    return factors;
}

}  // namespace gbmod
