// Let d be irreducible and not divide R. If N = a R modulo d, then
//
//     N / (d^e R) = a / d^e + N' / (d^(e-1) R),  where N' = (N - a R) / d.
//
// In several variables there need be no such a. But there is if the quotient was a sum in which no
// term has d and another factor below it, and then a is unique modulo d and of low degree. So it is
// found by linear algebra on the remainders of R's first multiples.
//
// Parameters and algebraic numbers count as variables here: an identity in them stays one.
#include "lib/polynomial/partial_fractions.hpp"

#include "lib/polynomial/domains.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod::detail {
namespace {

/// Nobody writes a sum of fractions past this, and each power of a factor takes a division.
constexpr std::uint64_t highest_peeled_degree = 2000;
/// The words that the search for one numerator may handle, for each word of the quotient. A few
/// dozen unknown coefficients take some hundreds.
constexpr std::size_t peeling_effort = 3000;

std::size_t words_in(const FlintPolynomial& f) {
    return ParameterPolynomials::length(f) / 64 + static_cast<std::size_t>(f.get()->length);
}

/// value = of_rest R + of_numerator N modulo d. The last is a number.
struct Congruence {
    FlintPolynomial value;
    FlintPolynomial of_rest;
    FlintPolynomial of_numerator;
};

/// Looks for a congruence with the value 0 in which N has a part.
class NumeratorSearch {
public:
    NumeratorSearch(const ParameterPolynomials& domain, const FlintPolynomial& d,
                    std::size_t budget)
        : domain_(domain),
          lead_(monomial_of(d)),
          scale_(coefficient_of(d)),
          tail_(domain.sum(domain.product(scale_, lead_), domain.negative(d))),
          budget_(budget) {}

    std::optional<Congruence> find(const FlintPolynomial& numerator, const FlintPolynomial& rest) {
        const FlintPolynomial zero = domain_.from_terms(IntegerPolynomial());
        Congruence target{numerator, zero, domain_.one()};
        Congruence base{rest, domain_.one(), zero};
        if (!reduce(target) || !reduce(base)) {
            return std::nullopt;
        }
        // Modulo a linear d the remainders multiply as polynomials do, so this test decides.
        const FlintPolynomial content = content_of({&base.value});
        if (const auto a = domain_.divide(target.value, quotient(domain_, base.value, content))) {
            return difference(content, target, *a, base);
        }
        const slong degree = ParameterPolynomials::degree(lead_);
        const slong excess =
            ParameterPolynomials::degree(numerator) - ParameterPolynomials::degree(rest);
        return degree == 1 ? std::nullopt
                           : by_multiples(std::move(target), base, std::max(degree, excess),
                                          symbols_in({&numerator, &rest, &lead_, &tail_}));
    }

private:
    using Operands = std::initializer_list<const FlintPolynomial*>;

    /// Tries the multiples of the base by all monomials, degree by degree.
    std::optional<Congruence> by_multiples(Congruence target, const Congruence& base, slong degree,
                                           const std::vector<FlintPolynomial>& symbols) {
        std::vector<Congruence> echelon{base};
        // With the first symbol that each may still be multiplied by, so that none comes twice.
        std::vector<std::pair<Congruence, std::size_t>> level{{base, 0}};
        for (; degree > 0; --degree) {
            for (const auto& [row, first] : std::exchange(level, {})) {
                for (std::size_t v = first; v < symbols.size(); ++v) {
                    Congruence next = times(symbols[v], row);
                    if (domain_.divide(next.of_rest, lead_)) {
                        continue;
                    }
                    if (!reduce(next)) {
                        return std::nullopt;
                    }
                    level.emplace_back(next, v);
                    if (!eliminate(next, echelon)) {
                        return std::nullopt;
                    }
                    if (!ParameterPolynomials::is_zero(next.value)) {
                        echelon.push_back(std::move(next));
                    }
                }
            }
            if (eliminate(target, echelon) && ParameterPolynomials::is_zero(target.value)) {
                return target;
            }
        }
        return std::nullopt;
    }

    /// Makes the value its remainder, in rounds, since that can be far longer than the budget.
    bool reduce(Congruence& row) {
        FlintPolynomial high = lead_;
        FlintPolynomial low = lead_;
        while (spend(words_in(row.value))) {
            fmpz_mpoly_divrem(high.get(), low.get(), row.value.get(), lead_.get(), lead_.context());
            if (ParameterPolynomials::is_zero(high)) {
                return true;
            }
            if (spend(words_in(high) * words_in(tail_))) {
                row.value = low;
                row = times(scale_, row);
                row.value = domain_.sum(row.value, domain_.product(high, tail_));
            }
        }
        return false;
    }

    /// Cancels the value's lead for as long as it is that of a pivot.
    bool eliminate(Congruence& row, const std::vector<Congruence>& pivots) {
        while (!ParameterPolynomials::is_zero(row.value) &&
               spend(words_in(row.value) + pivots.size())) {
            const FlintPolynomial lead = monomial_of(row.value);
            const auto pivot = std::ranges::find_if(pivots, [&](const Congruence& other) {
                return fmpz_mpoly_equal(monomial_of(other.value).get(), lead.get(),
                                        lead.context()) != 0;
            });
            if (pivot == pivots.end()) {
                break;
            }
            row = difference(coefficient_of(pivot->value), row, coefficient_of(row.value), *pivot);
        }
        return budget_ > 0;
    }

    bool spend(std::size_t words) {
        budget_ -= std::min(budget_, words + 1);
        return budget_ > 0;
    }

    [[nodiscard]] Congruence times(const FlintPolynomial& a, const Congruence& row) const {
        return {domain_.product(a, row.value), domain_.product(a, row.of_rest),
                domain_.product(a, row.of_numerator)};
    }

    /// a f - b g, without its content.
    [[nodiscard]] Congruence difference(const FlintPolynomial& a, const Congruence& f,
                                        const FlintPolynomial& b, const Congruence& g) const {
        Congruence row = times(a, f);
        const Congruence other = times(domain_.negative(b), g);
        row = {domain_.sum(row.value, other.value), domain_.sum(row.of_rest, other.of_rest),
               domain_.sum(row.of_numerator, other.of_numerator)};
        const FlintPolynomial content = content_of({&row.of_numerator, &row.of_rest, &row.value});
        return {quotient(domain_, row.value, content), quotient(domain_, row.of_rest, content),
                quotient(domain_, row.of_numerator, content)};
    }

    /// The gcd of all the coefficients, or 1 if there are none. Modulo p it is some unit.
    [[nodiscard]] FlintPolynomial content_of(Operands list) const {
        FlintInteger common;
        for (const FlintPolynomial* const f : list) {
            for (slong i = 0; i < f->get()->length && fmpz_is_one(common.get()) == 0; ++i) {
                fmpz_gcd(common.get(), common.get(), f->get()->coeffs + i);
            }
        }
        return fmpz_is_zero(common.get()) != 0 ? domain_.one() : number(common.get());
    }

    [[nodiscard]] std::vector<FlintPolynomial> symbols_in(Operands list) const {
        std::vector<FlintPolynomial> symbols;
        for (slong v = 0; v < fmpz_mpoly_ctx_nvars(lead_.context()); ++v) {
            if (std::ranges::any_of(list, [&](const FlintPolynomial* f) {
                    return fmpz_mpoly_degree_si(f->get(), v, f->context()) > 0;
                })) {
                fmpz_mpoly_gen(symbols.emplace_back(lead_).get(), v, lead_.context());
            }
        }
        return symbols;
    }

    [[nodiscard]] FlintPolynomial number(const fmpz* value) const {
        FlintPolynomial constant = domain_.one();
        fmpz_mpoly_set_fmpz(constant.get(), value, constant.context());
        return constant;
    }

    /// These two are of the leading term.
    [[nodiscard]] FlintPolynomial coefficient_of(const FlintPolynomial& f) const {
        return number(f.get()->coeffs);
    }
    [[nodiscard]] FlintPolynomial monomial_of(const FlintPolynomial& f) const {
        FlintPolynomial monomial = domain_.one();
        fmpz_mpoly_get_term_monomial(monomial.get(), f.get(), 0, f.context());
        return monomial;
    }

    const ParameterPolynomials& domain_;
    /// d is scale lead - tail.
    FlintPolynomial lead_;
    FlintPolynomial scale_;
    FlintPolynomial tail_;
    std::size_t budget_;
};

}  // namespace

std::vector<PartialFraction> partial_fractions(const Fraction& f, const Polynomials& factors) {
    const Ring& ring = f.numerator.ring();
    if (std::max(total_degree(numerator_of(f.numerator)),
                 total_degree(numerator_of(f.denominator))) > highest_peeled_degree) {
        return {};
    }
    const ParameterPolynomials domain(symbols_of(ring).size(), ring.characteristic());
    std::vector<FlintPolynomial> divisors;
    std::vector<Exponent> powers;
    const FlintPolynomial whole = domain.from_terms(numerator_of(f.denominator));
    FlintPolynomial content = whole;
    for (const Polynomial& factor : factors) {
        divisors.push_back(domain.from_terms(numerator_of(factor)));
        powers.push_back(remove_factor(domain, content, divisors.back()));
    }
    // What is left to split is numerator / (scale denominator).
    FlintPolynomial numerator = domain.from_terms(numerator_of(f.numerator));
    FlintPolynomial denominator = quotient(domain, whole, content);
    mpz_class scale = 1;
    std::vector<PartialFraction> sum;
    for (std::size_t j = 0; j < divisors.size(); ++j) {
        const FlintPolynomial& d = divisors[j];
        FlintPolynomial rest = denominator;
        remove_factor(domain, rest, d);
        NumeratorSearch search(domain, d, peeling_effort * (words_in(numerator) + words_in(rest)));
        for (; powers[j] > 0; --powers[j]) {
            const std::optional<Congruence> zero = search.find(numerator, rest);
            if (!zero) {
                break;
            }
            // The division is exact, or it throws: so the result does not rest on the search.
            numerator = quotient(domain,
                                 domain.sum(domain.product(zero->of_numerator, numerator),
                                            domain.product(zero->of_rest, rest)),
                                 d);
            denominator = quotient(domain, denominator, d);
            scale *= zero->of_numerator.terms().coefficients.at(0);
            sum.push_back({make_polynomial(ring, zero->of_rest.terms(), -scale),
                           std::vector<Exponent>(powers.size())});
            sum.back().powers[j] = powers[j];
        }
    }
    if (!sum.empty()) {
        sum.push_back({make_polynomial(ring, numerator.terms(), scale), std::move(powers)});
    }
    return sum;
}

}  // namespace gbmod::detail
