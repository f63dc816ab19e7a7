#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include <gbmod/ring.hpp>

namespace gbmod {

/// A coefficient times a monomial.
struct Term {
    /// Modulo p, an integer from 1 to p - 1.
    mpq_class coefficient;
    /// One for each variable, then for each algebraic number, then for each parameter.
    std::vector<std::uint32_t> exponents;
};

/// A polynomial in a ring's variables and parameters. Immutable, and cheap to copy.
///
/// The operands of an operator belong to rings that differ at most in their order, and the result
/// belongs to the left one's. A total degree above 2^31 - 1 throws InputError.
class Polynomial {
public:
    /// A constant.
    explicit Polynomial(const Ring& ring, const mpq_class& value = 0);
    /// The sum of `terms`, which may come in any order.
    static Polynomial from_terms(const Ring& ring, const std::vector<Term>& terms);
    /// The variable, algebraic number or parameter of that name.
    static Polynomial variable(const Ring& ring, std::string_view name);

    [[nodiscard]] const Ring& ring() const;
    [[nodiscard]] bool is_zero() const { return size() == 0; }
    /// The number of terms.
    [[nodiscard]] std::size_t size() const;
    /// Terms descend in the ring's order: term(0) leads.
    [[nodiscard]] Term term(std::size_t index) const;
    [[nodiscard]] std::vector<Term> terms() const;

    /// The same polynomial in another ring, which must have every name that occurs in it.
    /// A polynomial over Q can be taken modulo p, but not the reverse.
    [[nodiscard]] Polynomial in(const Ring& ring) const;
    /// The polynomial to that power.
    [[nodiscard]] Polynomial pow(std::uint32_t exponent) const;
    [[nodiscard]] std::string to_string() const;

    bool operator==(const Polynomial& other) const;

private:
    friend struct detail::Access;
    struct Data;
    explicit Polynomial(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
    std::shared_ptr<const Data> data_;
};

/// A polynomial with coefficients in the field of the parameters, or in input any quotient.
struct Fraction {
    Polynomial numerator;
    /// In a result, in the parameters alone; 1 if there are none.
    Polynomial denominator;

    [[nodiscard]] std::string to_string() const;
};

/// Exact arithmetic, with another polynomial or with a number.
Polynomial operator-(const Polynomial& f);
Polynomial operator+(const Polynomial& f, const Polynomial& g);
Polynomial operator-(const Polynomial& f, const Polynomial& g);
Polynomial operator*(const Polynomial& f, const Polynomial& g);
Polynomial operator+(const Polynomial& f, const mpq_class& c);
Polynomial operator-(const Polynomial& f, const mpq_class& c);
Polynomial operator*(const Polynomial& f, const mpq_class& c);
Polynomial operator/(const Polynomial& f, const mpq_class& c);
Polynomial operator+(const mpq_class& c, const Polynomial& f);
Polynomial operator-(const mpq_class& c, const Polynomial& f);
Polynomial operator*(const mpq_class& c, const Polynomial& f);

/// Writes what to_string() gives.
std::ostream& operator<<(std::ostream& out, const Polynomial& f);

}  // namespace gbmod
