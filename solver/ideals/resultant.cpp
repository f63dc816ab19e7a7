#include <gbmod/operations.hpp>

#include "lib/polynomial/domains.hpp"
#include "lib/polynomial/factors.hpp"
#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod {

using namespace detail;

namespace {

Exponent degree_in(const Polynomial& f, std::size_t symbol) {
    return f.is_zero() ? 0 : powers_of(f, symbol)[0].first;
}

}  // namespace

// A resultant is homogeneous in each polynomial, of the other's degree.
Polynomial resultant(const Polynomial& f, const Polynomial& g, const std::string& variable) {
    const Ring& ring = f.ring();
    refuse_roots(ring);
    const std::optional<std::size_t> symbol = find_symbol(ring, variable);
    if (!symbol || std::ranges::count(ring.algebraic(), variable) > 0) {
        throw InputError("'" + variable + "' is not a variable or parameter of the ring");
    }
    const Polynomial h = g.in(ring);
    const ParameterPolynomials domain(symbols_of(ring).size(), ring.characteristic());
    const FlintPolynomial of_numerators = domain.resultant(
        domain.from_terms(numerator_of(f)), domain.from_terms(numerator_of(h)), *symbol);
    const auto scale = [&](const Polynomial& own, const Polynomial& other) {
        return Polynomial(ring, mpq_class(1, denominator_of(own))).pow(degree_in(other, *symbol));
    };
    return make_polynomial(ring, of_numerators.terms()) * scale(f, h) * scale(h, f);
}

Fraction resultant(const Ideal& pair, const std::string& variable) {
    std::vector<Fraction> list = pair.fractions();
    for (auto& [numerator, denominator] : list) {
        denominator = is_constant(denominator) ? denominator : Polynomial(pair.ring(), 1);
    }
    if (list.size() != 2) {
        throw InputError("a resultant needs two polynomials, and there are " +
                         std::to_string(list.size()));
    }
    const auto& [f, d] = list[0];
    const auto& [g, e] = list[1];
    const Polynomial top = resultant(f, g, variable);
    const std::size_t symbol = find_symbol(pair.ring(), variable).value();
    if (degree_in(d * e, symbol) > 0) {
        throw InputError("'" + variable +
                         "' stands in a denominator, so there is no resultant in it");
    }
    return lowest_terms(top, d.pow(degree_in(g, symbol)) * e.pow(degree_in(f, symbol)));
}

}  // namespace gbmod
