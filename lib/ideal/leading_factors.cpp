#include <gbmod/basis.hpp>

#include <map>

#include "lib/polynomial/access.hpp"
#include "lib/polynomial/parameters.hpp"
#include "lib/rational/domains.hpp"

namespace gbmod {

std::vector<Polynomial> leading_factors(const Basis& basis) {
    using namespace detail;
    const Ring& ring = basis.ring();
    if (ring.parameters().empty()) {
        return {};
    }
    const ParameterPolynomials domain(ring);
    const std::vector<Exponent> one(ring.variables().size());
    std::map<std::pair<std::uint64_t, std::string>, Polynomial> distinct;
    for (const Polynomial& f : basis.polynomials()) {
        const IntegerPolynomial lead = collect(Access::numerator(f), one.size())[0].coefficient;
        for (const FlintPolynomial& factor : domain.factors(domain.from_terms(lead))) {
            IntegerPolynomial terms(Access::symbols(ring).size());
            append_product(terms, one, factor.terms());
            make_canonical(terms, ring.characteristic());
            const std::uint64_t degree = total_degree(terms);
            const Polynomial value = Access::polynomial(ring, std::move(terms));
            distinct.emplace(std::pair(degree, value.to_string()), value);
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
