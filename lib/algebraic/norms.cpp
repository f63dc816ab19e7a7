#include "lib/algebraic/norms.hpp"

#include "lib/polynomial/domains.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/random.hpp"

namespace gbmod::detail {
namespace {

/// Over Q a short linear form serves. A small field may have none that does.
Polynomial random_shift(const Ring& ring, unsigned attempt, Random& random) {
    Polynomial shift(ring);
    for (const Algebraic& number : field_of(ring)) {
        const Polynomial w = Polynomial::variable(ring, number.name());
        if (ring.characteristic() == 0) {
            shift = shift + w * (attempt == 1 ? 1 : random.below(attempt * attempt + 1));
            continue;
        }
        for (Exponent k = 0; k < number.degree(); ++k) {
            shift = (shift + random.below(ring.characteristic())) * w;
        }
    }
    return shift;
}

}  // namespace

Polynomial norm_of(const Polynomial& f) {
    const Ring& ring = f.ring();
    const ParameterPolynomials domain(symbols_of(ring).size(), ring.characteristic());
    FlintPolynomial norm = domain.from_terms(numerator_of(f));
    std::size_t place = 1;
    for (const Algebraic& number : field_of(ring)) {
        const Polynomial definition = number.definition.in(lowered(ring));
        norm = domain.resultant(domain.from_terms(numerator_of(definition)), norm, place++);
    }
    return make_polynomial(ring, norm.terms()).in(with_field(ring, {}));
}

NormFactors norm_factors(const Polynomial& f) {
    // At most half of the shifts fail.
    constexpr unsigned attempts = 40;
    const Ring& ring = f.ring();
    const Polynomial t = Polynomial::variable(ring, ring.variables()[0]);
    const std::uint64_t degree = degree_of(f) * degree_of(field_of(ring));
    Random random(0);
    for (unsigned attempt = 0; attempt < (field_of(ring).empty() ? 1 : attempts); ++attempt) {
        Polynomial shift = attempt == 0 ? Polynomial(ring) : random_shift(ring, attempt, random);
        Polynomials factors =
            irreducible_factors(norm_of(substitute(f, 0, t - shift, Polynomial(ring, 1))));
        std::uint64_t sum = 0;
        for (const Polynomial& g : factors) {
            sum += degree_of(g);
        }
        if (sum == degree) {
            return {std::move(shift), std::move(factors)};
        }
    }
    return {Polynomial(ring), {}};
}

}  // namespace gbmod::detail
