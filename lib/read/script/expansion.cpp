// Formulas as polynomials. Each step is taken once. A value that is used once is handed on as loose
// terms, which makes a sum linear in its length even if it is spread over thousands of statements.
#include "lib/read/script/formulas.hpp"

#include <fmt/format.h>

#include <numeric>
#include <unordered_map>

#include "lib/algebraic/adjoin.hpp"
#include "lib/algebraic/values.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/read/quotients.hpp"

namespace gbmod::detail::script {
namespace {

/// The sum of the terms and the rest.
struct Partial {
    std::vector<Term> terms{};
    std::optional<Fraction> rest{};
    LostPoles poles{};
    /// A bound on the terms' degrees.
    std::uint64_t degree = 0;
    /// How many terms there were when like ones were last collected.
    std::size_t collected = 0;

    [[nodiscard]] bool is_term() const { return terms.size() == 1 && !rest; }
};

class Expander {
public:
    Expander(const Formulas& formulas, Scope& scope, bool multiplies_denominators,
             const std::map<std::string, std::string>& renamed)
        : formulas_(formulas),
          scope_(scope),
          ring_(scope.ring()),
          multiplies_denominators_(multiplies_denominators),
          renamed_(renamed),
          one_(ring_, 1),
          uses_(formulas.size()) {}

    Expansion run(const Source& source, std::span<const Formula> results) {
        const std::vector<Formula> sequence = formulas_.needed_by(results);
        for (const Formula f : sequence) {
            for (int i = formulas_[f].operands(); i > 0; --i) {
                ++uses_[i == 2 ? formulas_[f].second : formulas_[f].first];
            }
        }
        for (const Formula f : results) {
            ++uses_[f];
        }
        for (const Formula f : sequence) {
            source.at(formulas_[f].place, [&] {
                Partial value = take_step(f);
                if (uses_[f] > 1 && !value.is_term()) {
                    settle(value);
                }
                values_.emplace(f, std::move(value));
            });
        }
        for (const Formula f : results) {
            source.at(formulas_[f].place, [&] {
                Partial value = take(f);
                value.poles.restore(result_.values.emplace_back(settle(value)));
            });
        }
        return std::move(result_);
    }

private:
    using Operation = Formulas::Operation;

    Partial take(Formula f) {
        return --uses_[f] > 0 ? values_.at(f) : std::move(values_.extract(f).mapped());
    }

    Fraction& settle(Partial& value) const {
        if (!value.terms.empty() || !value.rest) {
            const Fraction plain{Polynomial::from_terms(ring_, value.terms), one_};
            value.rest =
                value.rest ? add_fractions(*value.rest, plain, multiplies_denominators_) : plain;
            value.terms.clear();
            value.degree = value.collected = 0;
        }
        return *value.rest;
    }

    /// Makes terms of a rest that is a polynomial.
    void loosen(Partial& value) const {
        if (value.rest && value.rest->denominator == one_) {
            value.degree =
                std::max(value.degree, total_degree(numerator_of(value.rest->numerator)));
            value.collected += value.rest->numerator.size();
            std::ranges::move(value.rest->numerator.terms(), std::back_inserter(value.terms));
            value.rest.reset();
        }
    }

    [[nodiscard]] Partial constant(const mpq_class& value) const {
        if (const std::uint64_t p = ring_.characteristic();
            p != 0 && mpz_divisible_ui_p(value.get_den_mpz_t(), p) != 0) {
            throw InputError(fmt::format("division by zero modulo {}", p));
        }
        Partial result;
        result.terms.push_back({value, std::vector<Exponent>(symbols_of(ring_).size())});
        return result;
    }

    [[nodiscard]] Partial variable(const std::string& own) const {
        const std::string& name = renamed_.contains(own) ? renamed_.at(own) : own;
        const std::optional<std::size_t> position = find_symbol(ring_, name);
        if (!position) {
            throw InputError(
                fmt::format("'{}' is not declared; add it to 'variables:' or 'parameters:'", name));
        }
        Partial value = constant(1);
        value.terms[0].exponents[*position] = 1;
        value.degree = 1;
        return value;
    }

    [[nodiscard]] Partial sum(Partial a, Partial b, bool subtracts) const {
        if (subtracts) {
            for (Term& term : b.terms) {
                term.coefficient = -term.coefficient;
            }
            if (b.rest) {
                b.rest->numerator = -b.rest->numerator;
            }
        }
        if (a.rest && b.rest) {
            // The longer of two polynomials may be a running sum, which should not be rebuilt.
            const bool b_is_short = b.rest->numerator.size() * 8 < a.rest->numerator.size();
            if (b_is_short || a.rest->denominator != b.rest->denominator) {
                loosen(b);
            }
        }
        if (b.rest) {
            a.rest = a.rest ? add_fractions(*a.rest, *b.rest, multiplies_denominators_) : b.rest;
        }
        if (a.terms.size() < b.terms.size()) {
            a.terms.swap(b.terms);
        }
        std::ranges::move(b.terms, std::back_inserter(a.terms));
        a.degree = std::max(a.degree, b.degree);
        a.collected += b.collected;
        a.poles.merge(b.poles);
        return a;
    }

    /// Whether a product with it is too small to need the checks on a polynomial's size.
    [[nodiscard]] static bool is_short_term(const Partial& value) {
        return value.is_term() && mpz_size(value.terms[0].coefficient.get_num_mpz_t()) +
                                          mpz_size(value.terms[0].coefficient.get_den_mpz_t()) <=
                                      16;
    }

    /// Powers of algebraic numbers must be reduced before they grow.
    [[nodiscard]] bool allows_terms_of(std::uint64_t degree) const {
        return degree <= (ring_.algebraic().empty() ? max_degree : 255);
    }

    [[nodiscard]] Partial product(Partial a, Partial b) const {
        if (!is_short_term(b)) {
            std::swap(a, b);
        }
        a.poles.merge(b.poles);
        if (is_short_term(b) && !a.rest && a.terms.size() > 2 * a.collected + 16) {
            settle(a);
            loosen(a);
        }
        if (is_short_term(b) && !a.rest && allows_terms_of(a.degree + b.degree)) {
            const Term& factor = b.terms[0];
            const bool scales = factor.coefficient != 1;
            for (Term& term : a.terms) {
                if (scales) {
                    term.coefficient *= factor.coefficient;
                }
                std::ranges::transform(term.exponents, factor.exponents, term.exponents.begin(),
                                       std::plus());
            }
            a.degree += b.degree;
            return a;
        }
        Fraction& left = settle(a);
        const Fraction& right = settle(b);
        left.numerator = left.numerator * right.numerator;
        if (right.denominator != one_) {
            left.denominator = left.denominator * right.denominator;
        }
        return a;
    }

    [[nodiscard]] Partial power(Partial base, Exponent exponent) const {
        if (base.is_term() && base.terms[0].coefficient == 1 &&
            allows_terms_of(base.degree * exponent)) {
            for (Exponent& e : base.terms[0].exponents) {
                e *= exponent;
            }
            base.degree *= exponent;
            return base;
        }
        Fraction& value = settle(base);
        if (exponent == 0) {
            base.poles.remember(value);
        }
        value = {value.numerator.pow(exponent), value.denominator.pow(exponent)};
        return base;
    }

    Polynomial root(const Fraction& radicand, unsigned index, bool is_principal) {
        Polynomial value = scope_.root(radicand, index);
        if (is_principal && index % 2 == 1 && !value.is_zero()) {
            if (!is_definite_number(value)) {
                result_.odd_roots.push_back(value);
            } else if (sign_of(radicand.numerator) < 0) {
                throw InputError(
                    "this root is not real in that system, and is so here; take the sign out of "
                    "it");
            }
        }
        return value;
    }

    Partial take_step(Formula f) {
        const auto& [operation, first, second, place, hash] = formulas_[f];
        if (operation == Operation::number) {
            return constant(*formulas_.as_number(f));
        }
        if (operation == Operation::symbol) {
            return variable(formulas_.as_symbol(f)->name);
        }
        Partial operand = take(first);
        if (operation == Operation::sum || operation == Operation::difference) {
            return sum(std::move(operand), take(second), operation == Operation::difference);
        }
        if (operation == Operation::product) {
            return product(std::move(operand), take(second));
        }
        if (operation == Operation::power) {
            return power(std::move(operand), static_cast<Exponent>(second));
        }
        Fraction& value = settle(operand);
        if (operation == Operation::inverse) {
            operand.poles.remember(value);
            value = reciprocal(value);
        } else if (operation == Operation::absolute_value) {
            value = {scope_.absolute_value(value), one_};
        } else {
            value = {root(value, static_cast<unsigned>(second), operation != Operation::real_root),
                     one_};
        }
        return operand;
    }

    const Formulas& formulas_;
    Scope& scope_;
    const Ring ring_;
    bool multiplies_denominators_;
    const std::map<std::string, std::string>& renamed_;
    Polynomial one_;
    /// How often each value is still needed. It is dropped at its last use.
    std::vector<std::size_t> uses_;
    std::unordered_map<Formula, Partial> values_;
    Expansion result_;
};

}  // namespace

Expansion expand(const Source& source, const Formulas& formulas, std::span<const Formula> results,
                 Scope& scope, bool multiply_denominators,
                 const std::map<std::string, std::string>& renamed) {
    // The ring grows once for each root, and their number is limited.
    while (true) {
        try {
            return Expander(formulas, scope, multiply_denominators, renamed).run(source, results);
        } catch (const Scope::Grown&) {
            continue;
        }
    }
}

}  // namespace gbmod::detail::script
