#pragma once

#include <gmpxx.h>

#include "lib/monomial/ordering.hpp"

namespace gbmod::detail {

/// The form in which polynomials pass between the layers. Unless a function says otherwise, the
/// terms descend in an ordering that the context supplies, and no coefficient is zero.
struct IntegerPolynomial {
    MonomialList monomials;
    std::vector<mpz_class> coefficients;

    explicit IntegerPolynomial(std::size_t variables = 0) : monomials(variables) {}

    [[nodiscard]] std::size_t size() const { return coefficients.size(); }
    [[nodiscard]] bool empty() const { return coefficients.empty(); }
    void push_back(Exponents m, mpz_class coefficient) {
        monomials.push_back(m);
        coefficients.push_back(std::move(coefficient));
    }
    bool operator==(const IntegerPolynomial&) const = default;
};

/// Q or F_p, extended by some parameters. Their exponents follow those of the variables.
struct Coefficients {
    std::uint64_t characteristic = 0;
    std::size_t parameters = 0;
};

/// Nonzero polynomials in the same variables.
using System = std::vector<IntegerPolynomial>;

/// The polynomial with these terms, less those whose coefficient is zero.
IntegerPolynomial nonzero_terms(const MonomialList& monomials, std::vector<mpz_class> coefficients);

/// Sorts the terms, adds like ones, reduces them modulo a nonzero characteristic and drops zeros.
void normalise(IntegerPolynomial& f, const Ordering& ordering, std::uint64_t characteristic = 0);

/// Scales f to be primitive with a positive leading coefficient, or monic modulo p.
void make_canonical(IntegerPolynomial& f, std::uint64_t characteristic = 0);

System in_ordering(System system, const Ordering& ordering);
void sort_by_leads(System& system, const Ordering& ordering);
MonomialList leading_monomials(const System& system, std::size_t variables);

/// The length in bits of the largest coefficient.
std::size_t height(const IntegerPolynomial& f);

/// The highest total degree of a term.
std::uint64_t total_degree(const IntegerPolynomial& f);

/// Whether all terms have the same degree in the ordering's grading.
bool is_homogeneous(const IntegerPolynomial& f, const Ordering& ordering);

/// The monomials times the powers of one more variable that give them all the same degree.
MonomialList homogenize(const MonomialList& monomials, const Ordering& graded);

}  // namespace gbmod::detail
