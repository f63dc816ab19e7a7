#include "lib/algebraic/norms.hpp"

#include "lib/polynomial/domains.hpp"
#include "lib/polynomial/residue_univariate.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/integers.hpp"
#include "lib/support/random.hpp"

#include <flint/nmod_poly_factor.h>

#include <ranges>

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

/// f, which is in one variable, at these values of its field's numbers, the latest first. Nothing
/// if it loses its lead.
std::optional<ResidueUnivariate> image_at(const Polynomial& f,
                                          std::span<const std::uint64_t> values,
                                          std::uint64_t prime) {
    const IntegerPolynomial& terms = numerator_of(f);
    ResidueUnivariate image(prime);
    const nmod_t modulus = image.modulus();
    for (std::size_t i = 0; i < terms.size(); ++i) {
        const Exponents m = terms.monomials[i];
        std::uint64_t term = residue(terms.coefficients[i], prime);
        for (std::size_t v = 0; v < values.size(); ++v) {
            term = nmod_mul(term, nmod_pow_ui(values[v], m[v + 1], modulus), modulus);
        }
        image.set(m[0], nmod_add(image.coefficient(m[0]), term, modulus));
    }
    return image.degree() == terms.monomials[0][0] ? std::optional(image) : std::nullopt;
}

/// Simple roots of the definitions, each at those before it.
std::optional<std::vector<std::uint64_t>> embedding(const NumberField& field, std::uint64_t prime) {
    std::vector<std::uint64_t> values;
    for (const auto& number : std::views::reverse(field)) {
        const std::optional<ResidueUnivariate> g = image_at(number.definition, values, prime);
        const std::vector<std::uint64_t> roots = g ? g->roots() : std::vector<std::uint64_t>();
        if (roots.empty() || nmod_poly_is_squarefree(g->get()) == 0) {
            return std::nullopt;
        }
        values.insert(values.begin(), roots[0]);
    }
    return values;
}

}  // namespace

// By Hensel's lemma, simple roots modulo p embed the field in the p-adic numbers. Factors of a
// monic polynomial there would give factors modulo p.
bool is_irreducible_at_a_prime(const Polynomial& f) {
    const NumberField& field = field_of(f.ring());
    if (f.ring().characteristic() != 0 || field.empty()) {
        return false;
    }
    // One prime in the field's degree has an embedding, and most radicals need only a few.
    std::uint64_t prime = 1000;
    for (std::size_t left = 32 * degree_of(field); left > 0; --left) {
        prime = n_nextprime(prime, 1);
        const auto values = embedding(field, prime);
        const auto image = values ? image_at(f, *values, prime) : std::nullopt;
        if (image && nmod_poly_is_irreducible(image->get()) != 0) {
            return true;
        }
    }
    return false;
}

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
