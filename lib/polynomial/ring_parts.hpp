// What a ring can have besides variables and parameters: algebraic numbers, and roots of unknowns.
//
// Both are symbols with a defining equation. Every method for plain rings serves them once they are
// made variables and those equations are added; that is called lowering.
#pragma once

#include <optional>

#include <gbmod/basis.hpp>

#include "lib/polynomial/integer_polynomial.hpp"

namespace gbmod::detail {

struct Radical {
    /// A number of the field before it.
    Polynomial radicand;
    unsigned index;
    /// 0 if the radicand is not real.
    int sign;
};

struct Algebraic {
    /// Canonical and with a rational leading coefficient. Its ring has the name as its one
    /// variable, over the field before it.
    Polynomial definition;
    /// Nothing for a name that stands for any root of its definition.
    std::optional<Radical> radical{};

    [[nodiscard]] const std::string& name() const { return definition.ring().variables()[0]; }
    [[nodiscard]] Exponent degree() const;
};

/// The latest first. The radicals are the earliest.
using NumberField = std::vector<Algebraic>;

/// The real root of a radicand with unknowns, not negative if the index is even.
struct UnknownRoot {
    /// That of a variable of the ring.
    std::string name;
    Fraction radicand;
    unsigned index;
};

struct RingParts {
    std::vector<std::string> variables;
    Order order{};
    std::uint64_t characteristic = 0;
    std::vector<std::string> parameters{};
    NumberField field{};
    /// Each radicand can hold the roots before it.
    std::vector<UnknownRoot> roots{};
};

const RingParts& parts_of(const Ring& ring);
/// Any text can be a name here.
Ring make_ring(RingParts parts);

inline const NumberField& field_of(const Ring& ring) {
    return parts_of(ring).field;
}
Ring with_field(const Ring& ring, NumberField field);
std::size_t degree_of(std::span<const Algebraic> field);
std::span<const Algebraic> radicals_of(const Ring& ring);
/// Whether an algebraic number occurs in it.
bool has_algebraic(const Polynomial& f);
bool have_same_field(const Ring& a, const Ring& b);
/// Throws InputError if a name has other definitions in the two.
void check_same_numbers(const Ring& a, const Ring& b);

/// Makes f / denominator free of the powers that the definitions replace.
void reduce_algebraic(const Ring& ring, IntegerPolynomial& f, mpz_class& denominator);

/// Throws InputError if the ring has roots of unknowns.
void refuse_roots(const Ring& ring);

/// The algebraic numbers become the last variables, in lex. Exponents keep their places, and terms
/// their order.
Ring lowered(const Ring& ring);
/// In that ring, the earliest first. They are a reduced basis.
std::vector<Polynomial> lowered_definitions(const Ring& ring);
/// The generators, and then those.
Ideal lowered(const Ideal& ideal);
Basis lowered(const Basis& basis);
/// The reverse: over a field, every other element of that basis has a lead without the numbers.
Basis raised(const Basis& basis, const Ring& ring);

}  // namespace gbmod::detail
