// Polynomials in variables and parameters, seen as polynomials in the variables alone.
#pragma once

#include "lib/polynomial/integer_polynomial.hpp"

namespace gbmod::detail {

struct ParametricTerm {
    /// In the variables; it points into the polynomial that was split.
    Exponents monomial;
    /// In the parameters.
    IntegerPolynomial coefficient;
};

/// The terms of f, whose ordering compares the first `variables` first.
inline std::vector<ParametricTerm> collect(const IntegerPolynomial& f, std::size_t variables) {
    std::vector<ParametricTerm> terms;
    for (std::size_t i = 0; i < f.size(); ++i) {
        const Exponents monomial = f.monomials[i].first(variables);
        if (terms.empty() || !std::ranges::equal(terms.back().monomial, monomial)) {
            terms.push_back({monomial, IntegerPolynomial(f.monomials.width() - variables)});
        }
        terms.back().coefficient.push_back(f.monomials[i].subspan(variables), f.coefficients[i]);
    }
    return terms;
}

/// Appends `monomial` times `coefficient` to f: the reverse of collect.
inline void append_product(IntegerPolynomial& f, Exponents monomial,
                           const IntegerPolynomial& coefficient) {
    for (std::size_t i = 0; i < coefficient.size(); ++i) {
        f.push_back(monomial, coefficient.coefficients[i]);
        std::ranges::copy(coefficient.monomials[i],
                          f.monomials.edit(f.size() - 1).subspan(monomial.size()).begin());
    }
}

}  // namespace gbmod::detail
