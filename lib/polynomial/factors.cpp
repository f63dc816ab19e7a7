#include "lib/polynomial/factors.hpp"

#include <map>

#include "lib/polynomial/domains.hpp"
#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod::detail {

std::vector<Exponent> degrees(const Polynomial& f) {
    std::vector<Exponent> highest(f.ring().variables().size());
    const MonomialList& monomials = numerator_of(f).monomials;
    for (std::size_t i = 0; i < monomials.size(); ++i) {
        std::ranges::transform(highest, monomials[i], highest.begin(), std::ranges::max);
    }
    return highest;
}

std::vector<std::size_t> occurring(const Polynomial& f) {
    const std::vector<Exponent> highest = degrees(f);
    std::vector<std::size_t> positions = indices<std::size_t>(highest.size());
    std::erase_if(positions, [&](std::size_t v) { return highest[v] == 0; });
    return positions;
}

bool has_parameters(const Polynomial& f) {
    return std::ranges::any_of(indices(f.size()), [&](std::uint32_t i) {
        const Exponents m = numerator_of(f).monomials[i];
        return total_degree(m.last(f.ring().parameters().size())) > 0;
    });
}

std::uint64_t degree_of(const Polynomial& f) {
    std::uint64_t highest = 0;
    for (std::size_t i = 0; i < f.size(); ++i) {
        const Exponents m = numerator_of(f).monomials[i];
        highest = std::max(highest, total_degree(m.first(f.ring().variables().size())));
    }
    return highest;
}

bool simpler(const Polynomial& f, const Polynomial& g) {
    const auto bulk = [](const Polynomial& h) { return std::pair(degree_of(h), h.size()); };
    return bulk(f) != bulk(g) ? bulk(f) < bulk(g) : f.to_string() < g.to_string();
}

namespace {

/// Whether some variable stands alone in all the terms that hold it.
bool is_evidently_irreducible(const Polynomial& f) {
    const std::size_t variables = f.ring().variables().size();
    std::vector<bool> alone(variables);
    std::vector<bool> in_product(variables);
    for (std::size_t i = 0; i < f.size(); ++i) {
        const Exponents m = numerator_of(f).monomials[i].first(variables);
        std::vector<bool>& seen = total_degree(m) == 1 ? alone : in_product;
        for (std::size_t v = 0; v < variables; ++v) {
            if (m[v] != 0) {
                seen[v] = true;
            }
        }
    }
    return std::ranges::any_of(indices(variables),
                               [&](std::uint32_t v) { return alone[v] && !in_product[v]; });
}

bool has_too_many_roots(const Polynomial& f) {
    if (degree_of(f) <= max_matrix_degree || f.ring().characteristic() != 0 || has_parameters(f) ||
        occurring(f).size() != 1) {
        return false;
    }
    const IntegerPolynomial& terms = numerator_of(f);
    const std::uint64_t lowest = total_degree(terms.monomials[f.size() - 1]);
    // No root but 0 has as high a multiplicity as there are terms.
    if (degree_of(f) - lowest > std::min(max_dense_degree, max_matrix_degree * (f.size() - 1))) {
        return true;
    }
    IntegerPolynomial shifted(1);
    for (std::size_t i = 0; i < f.size(); ++i) {
        const auto power = static_cast<Exponent>(total_degree(terms.monomials[i]) - lowest);
        shifted.push_back({&power, 1}, terms.coefficients[i]);
    }
    const IntegerUnivariate dense(shifted);
    IntegerUnivariate repeated;
    fmpz_poly_gcd(repeated.get(), dense.get(), dense.derivative().get());
    return dense.degree() - repeated.degree() > static_cast<slong>(max_matrix_degree);
}

}  // namespace

double factoring_work(const Polynomial& f) {
    const IntegerPolynomial& terms = numerator_of(f);
    // A monomial factor is free.
    std::uint64_t span = 0;
    for (std::size_t v = 0; v < terms.monomials.width() && !terms.empty(); ++v) {
        const auto power = [&](std::size_t i) { return terms.monomials[i][v]; };
        const auto [least, most] = std::ranges::minmax(indices(terms.size()), {}, power);
        span = std::max<std::uint64_t>(span, power(most) - power(least));
    }
    const auto degree = static_cast<double>(span);
    return 1e5 + 300 * degree * degree +
           static_cast<double>(f.size() * (3000 + 10 * height(terms)));
}

Polynomials irreducible_factors(const Polynomial& f) {
    if (is_constant(f)) {
        return {};
    }
    if (is_evidently_irreducible(f)) {
        return {primitive_part(f)};
    }
    if (has_too_many_roots(f)) {
        throw InputError(
            "an equation in one variable has a degree above 30000, the limit of a "
            "parametrization");
    }
    const ParameterPolynomials domain(symbols_of(f.ring()).size(), f.ring().characteristic());
    Polynomials factors;
    for (const FlintPolynomial& factor : domain.factors(domain.from_terms(numerator_of(f)))) {
        factors.push_back(canonical(make_polynomial(f.ring(), factor.terms())));
    }
    std::erase_if(factors, is_constant);
    std::ranges::sort(factors, simpler);
    return factors;
}

Polynomial common_factor(const Polynomial& f, const Polynomial& g) {
    const ParameterPolynomials domain(symbols_of(f.ring()).size(), f.ring().characteristic());
    const FlintPolynomial common =
        domain.gcd(domain.from_terms(numerator_of(f)), domain.from_terms(numerator_of(g)));
    return primitive_part(make_polynomial(f.ring(), common.terms()));
}

Polynomial derivative(const Polynomial& f, std::size_t variable) {
    IntegerPolynomial terms = numerator_of(f);
    for (std::size_t i = 0; i < terms.size(); ++i) {
        Exponent& power = terms.monomials.edit(i)[variable];
        terms.coefficients[i] *= power;
        power -= power > 0 ? 1 : 0;
    }
    return make_polynomial(f.ring(), std::move(terms), denominator_of(f));
}

Polynomial product(const Ring& ring, const Polynomials& factors) {
    return std::accumulate(factors.begin(), factors.end(), Polynomial(ring, 1),
                           std::multiplies<>());
}

std::vector<std::pair<Exponent, Polynomial>> powers_of(const Polynomial& f, std::size_t variable) {
    const IntegerPolynomial& terms = numerator_of(f);
    std::map<Exponent, IntegerPolynomial, std::greater<>> parts;
    for (std::size_t i = 0; i < terms.size(); ++i) {
        IntegerPolynomial& part =
            parts.try_emplace(terms.monomials[i][variable], terms.monomials.width()).first->second;
        part.push_back(terms.monomials[i], terms.coefficients[i]);
        part.monomials.edit(part.size() - 1)[variable] = 0;
    }
    std::vector<std::pair<Exponent, Polynomial>> powers;
    powers.reserve(parts.size());
    for (auto& [power, part] : parts) {
        powers.emplace_back(power, make_polynomial(f.ring(), std::move(part), denominator_of(f)));
    }
    return powers;
}

Polynomial substitute(const Polynomial& f, std::size_t variable, const Polynomial& numerator,
                      const Polynomial& denominator) {
    const auto powers = powers_of(f, variable);
    if (powers.empty() || powers[0].first == 0) {
        return f;
    }
    Polynomial sum(f.ring());
    Exponent reached = powers[0].first;
    for (const auto& [power, coefficient] : powers) {
        sum = sum * numerator.pow(reached - power) +
              coefficient * denominator.pow(powers[0].first - power);
        reached = power;
    }
    return sum * numerator.pow(reached);
}

Polynomial on_zeros_of(const Polynomial& f, const Polynomial& linear, std::size_t variable) {
    const auto powers = powers_of(linear, variable);
    return substitute(f, variable, powers.size() > 1 ? -powers[1].second : Polynomial(f.ring()),
                      powers[0].second);
}

}  // namespace gbmod::detail
