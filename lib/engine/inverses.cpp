#include "lib/engine/inverses.hpp"

#include "lib/polynomial/partial_fractions.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod::detail {
namespace {

/// The factors of one pole, and their positions among those of all.
struct PoleFactors {
    Polynomials factors;
    std::vector<std::size_t> places{};
};

/// The symbols that it takes to write f without powers.
std::uint64_t written_length(const Polynomial& f) {
    std::uint64_t length = 0;
    for (std::size_t i = 0; i < f.size(); ++i) {
        length += 1 + total_degree(numerator_of(f).monomials[i]);
    }
    return length;
}

/// f's numerator, or if that is longer, its partial fractions in the first variables of `wider`.
Polynomial equation_for(const Fraction& f, const PoleFactors& pole, const Ring& wider) {
    const std::vector<PartialFraction> parts = partial_fractions(f, pole.factors);
    Polynomial sum(wider);
    for (const auto& [numerator, powers] : parts) {
        IntegerPolynomial terms = numerator_of(numerator.in(wider));
        for (std::size_t i = 0; i < terms.size(); ++i) {
            for (std::size_t j = 0; j < powers.size(); ++j) {
                terms.monomials.edit(i)[pole.places[j]] = powers[j];
            }
        }
        sum = sum + make_polynomial(wider, std::move(terms), denominator_of(numerator));
    }
    return !parts.empty() && written_length(sum) < written_length(f.numerator) ? sum : f.numerator;
}

}  // namespace

Ideal with_inverses(const Ideal& ideal) {
    const Polynomials poles = ideal.poles();
    std::vector<PoleFactors> factored;
    Polynomials factors;
    std::vector<std::string> names;
    for (const Polynomial& pole : poles) {
        factored.push_back({irreducible_factors(pole)});
        for (const Polynomial& d : factored.back().factors) {
            const auto place =
                static_cast<std::size_t>(std::ranges::find(factors, d) - factors.begin());
            factored.back().places.push_back(place);
            if (place == factors.size()) {
                factors.push_back(d);
                names.push_back(fresh_name(ideal.ring(), "1/(" + d.to_string() + ')'));
            }
        }
    }
    RingParts parts = parts_of(ideal.ring());
    parts.variables.insert(parts.variables.begin(), names.begin(), names.end());
    parts.order = Order::grevlex();
    const Ring wider = make_ring(std::move(parts));

    Polynomials equations;
    for (const Fraction& f : ideal.fractions()) {
        if (f.numerator.is_zero()) {
            continue;
        }
        const auto pole = std::ranges::find(poles, f.denominator);
        equations.push_back(pole == poles.end()
                                ? f.numerator
                                : equation_for(f, factored[pole - poles.begin()], wider));
    }
    for (std::size_t j = 0; j < factors.size(); ++j) {
        equations.push_back(Polynomial::variable(wider, names[j]) * factors[j].in(wider)-1);
    }
    return Ideal(wider, std::move(equations), ideal.nonzero())
        .with_inequalities(ideal.inequalities());
}

}  // namespace gbmod::detail
