// What can be done with a basis, or with an engine that makes one. All of it works over Q, modulo
// p, with algebraic numbers and with parameters. A result from a Basis is as trustworthy as that
// basis.
//
// Polynomials are taken into the ideal's ring as by Polynomial::in.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <gbmod/engine.hpp>

namespace gbmod {

/// A value, with the weakest status of the bases that it came from.
template <class Value>
struct Result {
    Value value;
    Status status;
};

// Division

/// The remainders, in lowest terms.
std::vector<Fraction> normal_forms(const Basis& basis, const std::vector<Polynomial>& polynomials);
/// Whether f lies in the ideal.
bool contains(const Basis& basis, const Polynomial& f);
/// With an engine's help, these two are far quicker where the division is long.
Result<std::vector<Fraction>> normal_forms(const Engine& engine, const Basis& basis,
                                           const std::vector<Polynomial>& polynomials);
Result<bool> contains(const Engine& engine, const Basis& basis, const Polynomial& f);
/// Throws InputError for an ideal with poles; pass that of its basis.
bool contains(const Basis& basis, const Ideal& smaller);
/// Whether f - g lies in the ideal.
bool congruent(const Basis& basis, const Polynomial& f, const Polynomial& g);
/// Whether each ideal contains the other.
bool same_ideal(const Basis& a, const Basis& b);
/// Whether some power of f lies in the ideal.
Result<bool> radical_contains(const Engine& engine, const Ideal& ideal, const Polynomial& f);

/// denominator * f is the sum of multipliers[i] * fractions()[i]. The denominator is in the
/// parameters, times a power of the poles, and 1 if there are neither.
struct Cofactors {
    std::vector<Polynomial> multipliers;
    Polynomial denominator;
};

/// For each target its cofactors, verified exactly, or nothing if it is not in the ideal.
Result<std::vector<std::optional<Cofactors>>> cofactors(const Engine& engine, const Ideal& ideal,
                                                        const std::vector<Polynomial>& targets);
/// Generators of the module of all (s_1, ..., s_r) with s_1 f_1 + ... + s_r f_r = 0.
Result<std::vector<std::vector<Polynomial>>> syzygies(const Engine& engine, const Ideal& ideal);

// Size

/// Of the leading ideal in grevlex, graded by total degree. For a homogeneous ideal, those of the
/// ideal itself.
struct Invariants {
    /// -1 if there is no solution.
    int dimension;
    /// In dimension 0, the number of solutions with multiplicities.
    mpz_class degree;
    /// As many variables as the dimension, on which the ideal imposes no relation.
    std::vector<std::string> independent;
    /// The Hilbert series is series_numerator / (1 - t)^series_poles. That is in lowest terms
    /// unless the numerator's degree passes 10^6.
    Polynomial series_numerator;
    std::size_t series_poles;
    Polynomial hilbert_polynomial;
    Status status;
};

/// The dimension, the degree and the Hilbert series.
Invariants invariants(const Engine& engine, const Ideal& ideal);
/// Whether the solutions are finitely many, or none. It stops as soon as that is certain.
Result<bool> is_finite(const Engine& engine, const Ideal& ideal);

// The residue ring. The first three need a finite system, of degree at most 10^6 for the
// monomials and 30,000 for the others.

/// Ascending.
std::vector<Polynomial> standard_monomials(const Basis& basis);
/// Row i holds the coordinates of f times the i-th standard monomial.
std::vector<std::vector<Fraction>> multiplication_matrix(const Basis& basis, const Polynomial& f);
/// The product of u0 + u1 x1 + ... + un xn over the solutions, with multiplicities, made primitive.
Result<Polynomial> u_resultant(const Engine& engine, const Ideal& ideal);
/// In a variable of its own, t, and primitive. Throws InputError if f satisfies no equation.
Result<Polynomial> minimal_polynomial(const Engine& engine, const Ideal& ideal,
                                      const Polynomial& f);
/// On the solutions at which f has a value.
Result<Polynomial> minimal_polynomial(const Engine& engine, const Ideal& ideal, const Fraction& f);

// Elimination. New names such as t and u1 get underscores appended where they would clash.

/// The polynomials of the ideal in the other variables, in the order that those have in its ring.
Basis eliminate(const Engine& engine, const Ideal& ideal,
                const std::vector<std::string>& variables);

/// Sasaki's devices, which trade a whole basis for speed.
struct Shortcuts {
    /// Stop at the first polynomials that are free of the variables.
    bool truncate = false;
    /// Divide each new polynomial by the monomial in the other variables that its terms share. The
    /// results then vanish on the solutions at which those variables do not.
    bool remove_monomial_factors = false;
};

/// Some polynomials that are free of the variables, and not always a basis. Where the modular
/// engine must prove its results, or there are parameters, it takes no shortcut.
Result<Ideal> eliminate_partly(const Engine& engine, const Ideal& ideal,
                               const std::vector<std::string>& variables,
                               const Shortcuts& shortcuts);
/// For a finite system: the eliminant of the last variable, and for each other variable, backwards,
/// a polynomial in it and the last one, of the least positive degree in it.
Result<Ideal> pairwise_eliminants(const Engine& engine, const Ideal& ideal);

/// I : f^infinity.
Basis saturate(const Engine& engine, const Ideal& ideal, const Polynomial& f);
/// I : f.
Basis quotient(const Engine& engine, const Ideal& ideal, const Polynomial& f);
/// In the ring of `a`, extended by the symbols that only `b` has.
Basis intersect(const Engine& engine, const Ideal& a, const Ideal& b);

/// The ideal of u_i - f_i, with no denominators but the poles, in the variables and then u1, ...,
/// ur.
Ideal graph(const Ideal& list);
/// The polynomials in u1, ..., ur that vanish at the list's generators.
Basis relations(const Engine& engine, const Ideal& list);
/// f as a polynomial in u1, ..., ur, if it is one in the list's generators.
Result<std::optional<Fraction>> express(const Engine& engine, const Ideal& list,
                                        const Polynomial& f);
Result<std::optional<Fraction>> express(const Engine& engine, const Ideal& list, const Fraction& f);

/// The determinant of their Sylvester matrix in that variable.
Polynomial resultant(const Polynomial& f, const Polynomial& g, const std::string& variable);
/// Of a list of two, with their poles cleared.
Fraction resultant(const Ideal& pair, const std::string& variable);
/// Elimination by iterated resultants: the generators, and then for each of the variables in turn
/// some polynomials that are free of it and of those before. All lie in the ideal, and are in its
/// ring. They can have extraneous factors, and need not generate the elimination ideal.
std::vector<Ideal> reduced_system(const Ideal& ideal, const std::vector<std::string>& variables);

}  // namespace gbmod
