// The solutions of a system: its components, and its isolated points as numbers.
//
// Both respect the ideal's poles and nonzero conditions. With parameters, they hold for generic
// values. solve() also takes inequalities and roots of unknowns, and then seeks real solutions
// alone.
#pragma once

#include <concepts>
#include <iosfwd>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include <gbmod/engine.hpp>
#include <gbmod/text.hpp>

namespace gbmod {

/// A permutation of the variables, as cycles of names.
using Permutation = std::vector<std::vector<std::string>>;

/// What is known about a system beforehand. Set the fields by name.
struct Hints {
    /// Only real solutions without a negative coordinate matter, and others may be left out.
    bool nonnegative = false;
    /// Polynomials that are likely to divide elements of the ideal.
    std::vector<Polynomial> test_factors{};
    /// Each must map the ideal and its conditions to themselves, or InputError is thrown.
    std::vector<Permutation> symmetries{};
};

/// Those of the exchanges of two variables, the rotation and the reversal that permute the
/// generators and the conditions.
std::vector<Permutation> evident_symmetries(const Ideal& ideal);

/// A part of the solutions, irreducible where that is known.
struct Component {
    /// The free variables are the last `dimension` of the basis's ring.
    int dimension;
    /// How many points it has for generic values of the free variables.
    mpz_class degree;
    /// Over the coefficient field. False means that it is not known.
    bool irreducible;
    /// In lex, with the variables in an order of its own. solve() leaves out a large one.
    std::optional<Basis> basis;
    /// From solve(), for a finite component over Q. With parameters, only where there is no basis;
    /// and so for an infinite one, whose free variables are then the first parameters of its form.
    /// Algebraic numbers and roots of unknowns are among that form's variables.
    std::optional<Parametrization> parametrization;
};

/// The components whose union is the closure of the solutions.
struct Decomposition {
    Ring ring;
    /// None lies in another. By descending dimension, then ascending degree.
    std::vector<Component> components;
    Status status;
    Statistics statistics;
};

/// Splits the solutions into components, and finds no numbers.
Decomposition decompose(const Engine& engine, const Ideal& ideal, const Hints& hints = {});

/// variable = (numerator ± sqrt(radicand)) / denominator, wherever the denominator is not zero.
/// The three are in later variables. The radicand is 0 if there is one value.
struct ClosedForm {
    std::string variable;
    Polynomial numerator;
    Polynomial radicand;
    Polynomial denominator;

    [[nodiscard]] std::string to_string() const;
};

/// For each variable in which a lex basis is linear or quadratic, the last one first.
std::vector<ClosedForm> closed_forms(const Basis& lex);

/// The number lies within `radius` of re + im i. Those three are decimal fractions.
struct Coordinate {
    mpq_class re;
    mpq_class im;
    mpq_class radius;
    /// If the number is rational, or a residue modulo p.
    std::optional<mpq_class> exact;
};

/// An isolated solution.
struct Point {
    /// One for each variable of the decomposition's ring. In characteristic 0, then one for each
    /// number that adjoin() brought, the first one first.
    std::vector<Coordinate> coordinates;
    bool real;
    /// Missing for a point that only Hints::nonnegative isolates, where a radicand vanishes, and if
    /// it is past 64 bits.
    std::optional<std::size_t> multiplicity;
    /// Set in that last case alone.
    std::optional<mpz_class> large_multiplicity{};
    /// Over GF(p^k), the coordinates as elements of it. Their `re` is then the number that has an
    /// element's coefficients as its digits in base p.
    std::vector<Polynomial> elements{};
};

/// A structured binding of a Point takes its first three fields.
template <std::size_t Index, class Value>
    requires std::same_as<std::remove_cvref_t<Value>, Point>
auto& get(Value&& point) {
    return std::get<Index>(std::tie(point.coordinates, point.real, point.multiplicity));
}

/// How solve() finds the points.
enum class SolveMethod {
    /// From the roots of one polynomial, with certified radii.
    parametrization,
    /// For a finite system over Q: the eigenvalues of its multiplication matrices, which are the
    /// same points, as plain decimals. The result claims no radii, and has no components.
    eigen,
};

/// Set the fields by name.
struct SolveOptions {
    Hints hints{};
    /// List only the real ones of the isolated points. Every component stays.
    bool real = false;
    /// Decimals, and at least as many significant digits. Points get more until they differ.
    unsigned digits = 15;
    SolveMethod method = SolveMethod::parametrization;
    /// Find and count the isolated points alone. The dimension is still that of all solutions.
    bool isolated = false;
    /// If false, the components are left out, which can be far faster. The points are the same.
    bool components = true;
};

/// What solve() finds.
struct Solutions {
    Decomposition decomposition;
    /// -1 if there is no solution.
    int dimension;
    /// The distinct solutions of a finite system, or the isolated ones if only those were sought;
    /// modulo p, those in the coefficient field.
    std::optional<std::size_t> count;
    /// For a finite system over Q.
    std::optional<std::size_t> real_count;
    /// The isolated points that depend on no parameter; modulo p, those in the field. Real ones
    /// come first, and each kind ascends.
    std::vector<Point> points;
    /// False with SolveMethod::eigen.
    bool certified;
    /// Empty, or for each component the sign conditions that were not applied to it. Those of the
    /// system's roots are among them.
    std::vector<std::vector<Inequality>> unapplied{};
    /// False if the decomposition's components were left out.
    bool has_components = true;
};

/// A structured binding of Solutions takes its first six fields.
template <std::size_t Index, class Value>
    requires std::same_as<std::remove_cvref_t<Value>, Solutions>
auto& get(Value&& all) {
    return std::get<Index>(std::tie(all.decomposition, all.dimension, all.count, all.real_count,
                                    all.points, all.certified));
}

/// The components, and the isolated points as numbers.
Solutions solve(const Engine& engine, const Ideal& ideal, const SolveOptions& options = {});

/// As text or JSON.
void write(std::ostream& out, const Decomposition& decomposition, const WriteOptions& options = {});
void write(std::ostream& out, const Solutions& solutions, const WriteOptions& options = {});

}  // namespace gbmod

template <>
struct std::tuple_size<gbmod::Point> : std::integral_constant<std::size_t, 3> {};
template <std::size_t Index>
struct std::tuple_element<Index, gbmod::Point>
    : std::remove_reference<decltype(gbmod::get<Index>(std::declval<gbmod::Point&>()))> {};

template <>
struct std::tuple_size<gbmod::Solutions> : std::integral_constant<std::size_t, 6> {};
template <std::size_t Index>
struct std::tuple_element<Index, gbmod::Solutions>
    : std::remove_reference<decltype(gbmod::get<Index>(std::declval<gbmod::Solutions&>()))> {};
