// Polynomial division without fractions: p becomes a * p - b * m * f, where a and b are the leading
// coefficients of f and p over their gcd.
#pragma once

#include <cmath>

#include "lib/engine/race.hpp"
#include "lib/monomial/divisor_index.hpp"
#include "lib/monomial/table.hpp"
#include "lib/polynomial/parameters.hpp"
#include "lib/rational/content.hpp"

namespace gbmod::detail {

template <class Value>
struct ExactPolynomial {
    std::vector<Monomial> monomials;
    std::vector<Value> coefficients;
    std::uint64_t sugar = 0;

    [[nodiscard]] std::size_t size() const { return monomials.size(); }
};

/// Holds the divisors, and the monomials of everything that is divided by them.
template <class Domain>
class Division {
public:
    using Value = typename Domain::Value;
    using Poly = ExactPolynomial<Value>;

    /// A remainder is the true one times `multiplied` over `divided`.
    struct Scale {
        Value multiplied;
        Value divided;
    };

    /// `ordering` is on the variables alone. It must outlive the object, as must the meter.
    Division(Coefficients field, const Ordering& ordering, const Strategy& strategy, Meter& meter)
        : domain_(field),
          parameters_(field.parameters),
          ordering_(ordering),
          strategy_(strategy),
          meter_(meter),
          table_(ordering.variables()),
          leads_(ordering.variables()) {}
    Division(const Division&) = delete;
    Division& operator=(const Division&) = delete;
    ~Division() = default;

    [[nodiscard]] const Domain& domain() const { return domain_; }
    MonomialTable& table() { return table_; }
    Poly& operator[](std::uint32_t i) { return stored_[i]; }
    /// The length in bits of the longest coefficient met so far.
    [[nodiscard]] std::size_t longest() const { return longest_; }

    static std::size_t height(const Poly& p) {
        return Domain::length(*std::ranges::max_element(p.coefficients, {}, Domain::length));
    }

    Poly from_terms(const IntegerPolynomial& f) {
        Poly p;
        for (const auto& [monomial, coefficient] : collect(f, ordering_.variables())) {
            p.monomials.push_back(table_.insert(monomial));
            p.coefficients.push_back(domain_.from_terms(coefficient));
            p.sugar = std::max(p.sugar, ordering_.degree(monomial));
        }
        return p;
    }

    /// Fractions are cleared.
    [[nodiscard]] IntegerPolynomial to_terms(const Poly& p) const {
        IntegerPolynomial f(ordering_.variables() + parameters_);
        if constexpr (requires { domain_.base(); }) {
            const auto& base = domain_.base();
            auto common = base.one();
            for (const auto& [numerator, denominator] : p.coefficients) {
                common = base.product(common,
                                      quotient(base, denominator, base.gcd(denominator, common)));
            }
            for (std::size_t i = 0; i < p.size(); ++i) {
                const auto& [numerator, denominator] = p.coefficients[i];
                append_product(
                    f, table_[p.monomials[i]],
                    base.to_terms(base.product(numerator, quotient(base, common, denominator))));
            }
        } else {
            for (std::size_t i = 0; i < p.size(); ++i) {
                append_product(f, table_[p.monomials[i]], domain_.to_terms(p.coefficients[i]));
            }
        }
        return f;
    }

    /// Keeps a nonzero polynomial, and returns its index.
    std::uint32_t store(Poly p) {
        // Past this degree, the factors can cost more than all the rest.
        constexpr slong highest_factored = 200;
        if (divides_by_trial() && ordering_.is_graded() &&
            Domain::degree(p.coefficients[0]) <= highest_factored) {
            content_.extend_by_factoring(p.coefficients[0]);
        } else if (divides_by_trial()) {
            content_.extend_by_division(p.coefficients[0]);
        }
        complexities_.push_back(static_cast<double>(height(p)) *
                                static_cast<double>(Domain::length(p.coefficients[0]) * p.size()));
        stored_.push_back(std::move(p));
        return static_cast<std::uint32_t>(stored_.size() - 1);
    }

    /// Sets which of the stored polynomials divide.
    void use(const std::vector<std::uint32_t>& chosen) {
        std::vector<std::uint32_t> divisors = chosen;
        std::ranges::stable_sort(divisors, [&](std::uint32_t a, std::uint32_t b) {
            if (strategy_.reducer == Reducer::complexity) {
                return complexities_[a] < complexities_[b];
            }
            return strategy_.reducer == Reducer::ascending ? ordering_.less(lead(a), lead(b))
                                                           : ordering_.less(lead(b), lead(a));
        });
        leads_ = DivisorIndex(ordering_.variables());
        large_ = 0;
        for (const std::uint32_t i : divisors) {
            leads_.add(lead(i), i);
            large_ = std::max(large_, 3 * Domain::length(stored_[i].coefficients[0]));
        }
    }

    /// The S-polynomial of two stored polynomials, whose leads have this lcm.
    Poly s_polynomial(std::uint32_t first, std::uint32_t second, Monomial lcm) {
        Poly p = stored_[first];
        const std::vector<Exponent> factor = monomial_quotient(table_[lcm], lead(first));
        p.monomials = multiples(factor, p);
        p.sugar += ordering_.degree(factor);
        cancel(p, 0, stored_[second]);
        return p;
    }

    /// Reduces the terms from position `from` on, leaves p primitive, and returns the number of
    /// steps taken.
    std::size_t reduce(Poly& p, std::size_t from = 0, Scale* scale = nullptr) {
        const bool eager = strategy_.reduction == Reduction::primitive ||
                           strategy_.reduction == Reduction::trial_division;
        std::size_t large = large_;
        std::size_t steps = 0;
        while (from < p.size()) {
            const std::optional<std::uint32_t> divisor = leads_.find(table_[p.monomials[from]]);
            if (!divisor) {
                ++from;
                continue;
            }
            const Value multiplier = cancel(p, from, stored_[*divisor]);
            ++steps;
            if (scale != nullptr) {
                scale->multiplied = domain_.product(scale->multiplied, multiplier);
            }
            if (p.size() > 0 && strategy_.reduction != Reduction::monic &&
                (eager || Domain::length(p.coefficients[0]) > large)) {
                make_primitive(p, scale, eager ? 0 : large);
                // Growth that is not content would otherwise cost a gcd at every further step.
                large = std::max(large, Domain::length(p.coefficients[0]) * 5 / 4);
            }
        }
        if (p.size() > 0) {
            make_primitive(p, scale, 0);
        }
        return steps;
    }

private:
    [[nodiscard]] Exponents lead(std::uint32_t i) const { return table_[stored_[i].monomials[0]]; }

    static std::size_t total_length(const Poly& p) {
        return std::transform_reduce(p.coefficients.begin(), p.coefficients.end(), std::size_t{0},
                                     std::plus<>(), Domain::length);
    }

    [[nodiscard]] bool divides_by_trial() const {
        return strategy_.reduction == Reduction::trial_division ||
               strategy_.reduction == Reduction::trial_division_when_large;
    }

    /// No gcd is taken if trial division alone brings the lead's length below `enough`.
    void make_primitive(Poly& p, Scale* scale, std::size_t enough) {
        longest_ = std::max(longest_, height(p));
        Value removed = content_.remove_known(p.coefficients);
        if (Domain::length(p.coefficients[0]) > enough) {
            removed = domain_.product(removed, content_.remove(p.coefficients));
        }
        if (scale != nullptr) {
            scale->divided = domain_.product(scale->divided, removed);
        }
    }

    std::vector<Monomial> multiples(Exponents factor, const Poly& f) {
        std::vector<std::uint32_t> products(f.size());
        table_.multiply(table_, factor, f.monomials, products.data());
        std::vector<Monomial> monomials(f.size());
        std::ranges::transform(products, monomials.begin(), [](auto i) { return Monomial{i}; });
        return monomials;
    }

    /// Removes p's term at `position` by a multiple of f, and returns what p was multiplied by.
    Value cancel(Poly& p, std::size_t position, const Poly& f) {
        const Value common = domain_.gcd(f.coefficients[0], p.coefficients[position]);
        Value a = quotient(domain_, f.coefficients[0], common);
        const Value b = domain_.negative(quotient(domain_, p.coefficients[position], common));
        const bool scales = !domain_.is_one(a);
        const double words = 1 + static_cast<double>(Domain::length(p.coefficients[position])) / 64;
        meter_.charge(static_cast<double>(p.size() + f.size()) *
                      (200 + 4 * words * std::sqrt(words)) * (parameters_ > 0 ? 10 : 1));
        if (parameters_ > 0) {
            // Polynomials are multiplied term by term, and the other coefficients can be far
            // longer.
            meter_.charge(
                (Domain::length(a) * total_length(p) + Domain::length(b) * total_length(f)) / 256);
        }

        const std::vector<Exponent> factor =
            monomial_quotient(table_[p.monomials[position]], table_[f.monomials[0]]);
        const std::vector<Monomial> shifted = multiples(factor, f);
        Poly result;
        result.sugar = std::max(p.sugar, f.sugar + ordering_.degree(factor));
        result.monomials.reserve(p.size() + f.size());
        result.coefficients.reserve(p.size() + f.size());
        const auto from_p = [&](std::size_t i) {
            return scales ? domain_.product(a, p.coefficients[i]) : std::move(p.coefficients[i]);
        };
        const auto append = [&](Monomial m, Value c) {
            if (!Domain::is_zero(c)) {
                result.monomials.push_back(m);
                result.coefficients.push_back(std::move(c));
            }
        };
        for (std::size_t i = 0; i < position; ++i) {
            append(p.monomials[i], from_p(i));
        }
        for (std::size_t i = position + 1, j = 1; i < p.size() || j < f.size();) {
            if (i < p.size() && j < f.size() && p.monomials[i] == shifted[j]) {
                append(shifted[j], domain_.sum(from_p(i), domain_.product(b, f.coefficients[j])));
                ++i;
                ++j;
            } else if (j == f.size() || (i < p.size() && ordering_.less(table_[shifted[j]],
                                                                        table_[p.monomials[i]]))) {
                append(p.monomials[i], from_p(i));
                ++i;
            } else {
                append(shifted[j], domain_.product(b, f.coefficients[j]));
                ++j;
            }
        }
        p = std::move(result);
        return a;
    }

    Domain domain_;
    std::size_t parameters_;
    const Ordering& ordering_;
    Strategy strategy_;
    Meter& meter_;
    ContentRemover<Domain> content_{domain_};
    MonomialTable table_;
    std::vector<Poly> stored_;
    std::vector<double> complexities_;
    DivisorIndex leads_;
    std::size_t large_ = 0;
    std::size_t longest_ = 0;
};

}  // namespace gbmod::detail
