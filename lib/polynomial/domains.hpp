// Exact coefficient domains. The rational engine runs on them, and F4 shares no code with them.
//
// In a field, gcd(a, b) is a. The fraction-free formulas then scale by 1, and "primitive" means
// monic, so one reduction loop serves rings and fields alike.
#pragma once

#include <memory>
#include <optional>

#include "lib/polynomial/flint_polynomial.hpp"
#include "lib/support/integers.hpp"

namespace gbmod::detail {

/// Z, or Z/p.
class Integers {
public:
    using Value = mpz_class;

    explicit Integers(Coefficients field) : p_(field.characteristic) {}

    static Value from_terms(const IntegerPolynomial& constant) { return constant.coefficients[0]; }
    static IntegerPolynomial to_terms(const Value& a) {
        IntegerPolynomial constant;
        constant.push_back({}, a);
        return constant;
    }
    static Value one() { return 1; }
    static bool is_zero(const Value& a) { return sgn(a) == 0; }
    static bool is_one(const Value& a) { return a == 1; }
    static bool is_number(const Value& /*a*/) { return true; }
    /// In bits.
    static std::size_t length(const Value& a) { return bits(a); }

    [[nodiscard]] Value negative(const Value& a) const { return reduced(-a); }
    [[nodiscard]] Value sum(const Value& a, const Value& b) const { return reduced(a + b); }
    [[nodiscard]] Value product(const Value& a, const Value& b) const { return reduced(a * b); }
    [[nodiscard]] Value gcd(const Value& a, const Value& b) const {
        return p_ == 0 ? Value(::gcd(a, b)) : a;
    }
    /// a / b, if that is exact.
    [[nodiscard]] std::optional<Value> divide(const Value& a, const Value& b) const {
        if (p_ != 0) {
            return reduced(a * inverse_modulo(b, p_));
        }
        Value quotient;
        Value remainder;
        mpz_tdiv_qr(quotient.get_mpz_t(), remainder.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
        return is_zero(remainder) ? std::optional(std::move(quotient)) : std::nullopt;
    }
    static std::vector<Value> factors(const Value& /*a*/) { return {}; }
    static slong degree(const Value& /*a*/) { return 0; }

private:
    [[nodiscard]] Value reduced(Value a) const {
        if (p_ != 0) {
            a = residue(a, p_);
        }
        return a;
    }

    std::uint64_t p_;
};

/// Z[parameters], or (Z/p)[parameters].
class ParameterPolynomials {
public:
    using Value = FlintPolynomial;

    explicit ParameterPolynomials(Coefficients field)
        : ParameterPolynomials(field.parameters, field.characteristic) {}
    ParameterPolynomials(std::size_t parameters, std::uint64_t characteristic)
        : ring_(std::make_shared<FlintRing>(parameters)), p_(characteristic) {}

    [[nodiscard]] Value from_terms(const IntegerPolynomial& f) const { return {*ring_, f}; }
    static IntegerPolynomial to_terms(const Value& a) { return a.terms(); }
    [[nodiscard]] Value one() const;
    static bool is_zero(const Value& a) { return a.get()->length == 0; }
    static bool is_one(const Value& a) { return fmpz_mpoly_is_one(a.get(), a.context()) != 0; }
    static bool is_number(const Value& a) { return fmpz_mpoly_is_fmpz(a.get(), a.context()) != 0; }
    static std::size_t length(const Value& a);

    [[nodiscard]] Value negative(const Value& a) const;
    [[nodiscard]] Value sum(const Value& a, const Value& b) const;
    [[nodiscard]] Value product(const Value& a, const Value& b) const;
    [[nodiscard]] Value gcd(const Value& a, const Value& b) const;
    [[nodiscard]] std::optional<Value> divide(const Value& a, const Value& b) const;
    static slong degree(const Value& a) { return fmpz_mpoly_total_degree_si(a.get(), a.context()); }
    /// The distinct irreducible factors that are not numbers.
    [[nodiscard]] std::vector<Value> factors(const Value& a) const;
    /// With respect to the symbol at that position.
    [[nodiscard]] Value resultant(const Value& a, const Value& b, std::size_t symbol) const;

private:
    [[nodiscard]] Value reduced(Value a) const;

    std::shared_ptr<const FlintRing> ring_;
    std::uint64_t p_;
};

/// a / b, which must be exact.
template <class Domain, class Value>
Value quotient(const Domain& domain, const Value& a, const Value& b) {
    if (domain.is_one(b)) {
        return a;
    }
    std::optional<Value> result = domain.divide(a, b);
    if (!result) {
        throw Error("internal error: a division is not exact");
    }
    return std::move(*result);
}

/// Divides a nonzero a by b, which is no unit, as often as that is exact. Says how often.
template <class Domain, class Value>
Exponent remove_factor(const Domain& domain, Value& a, const Value& b) {
    Exponent times = 0;
    for (; std::optional<Value> rest = domain.divide(a, b); ++times) {
        a = std::move(*rest);
    }
    return times;
}

/// The field of fractions of a domain, in lowest terms.
template <class Base>
class Fractions {
public:
    struct Value {
        typename Base::Value numerator;
        typename Base::Value denominator;
    };

    explicit Fractions(Coefficients field) : base_(field) {}

    [[nodiscard]] const Base& base() const { return base_; }
    [[nodiscard]] Value from_terms(const IntegerPolynomial& f) const {
        return {base_.from_terms(f), base_.one()};
    }
    [[nodiscard]] Value one() const { return {base_.one(), base_.one()}; }
    static bool is_zero(const Value& a) { return Base::is_zero(a.numerator); }
    [[nodiscard]] bool is_one(const Value& a) const {
        return Base::is_zero(base_.sum(a.numerator, base_.negative(a.denominator)));
    }
    static bool is_number(const Value& /*a*/) { return true; }
    static std::size_t length(const Value& a) {
        return std::max(Base::length(a.numerator), Base::length(a.denominator));
    }

    [[nodiscard]] Value negative(const Value& a) const {
        return {base_.negative(a.numerator), a.denominator};
    }
    [[nodiscard]] Value sum(const Value& a, const Value& b) const {
        return lowest(base_.sum(base_.product(a.numerator, b.denominator),
                                base_.product(b.numerator, a.denominator)),
                      base_.product(a.denominator, b.denominator));
    }
    [[nodiscard]] Value product(const Value& a, const Value& b) const {
        return lowest(base_.product(a.numerator, b.numerator),
                      base_.product(a.denominator, b.denominator));
    }
    static Value gcd(const Value& a, const Value& /*b*/) { return a; }
    [[nodiscard]] std::optional<Value> divide(const Value& a, const Value& b) const {
        return product(a, {b.denominator, b.numerator});
    }
    static std::vector<Value> factors(const Value& /*a*/) { return {}; }
    static slong degree(const Value& /*a*/) { return 0; }

private:
    [[nodiscard]] Value lowest(const typename Base::Value& numerator,
                               const typename Base::Value& denominator) const {
        const typename Base::Value common = base_.gcd(denominator, numerator);
        return {quotient(base_, numerator, common), quotient(base_, denominator, common)};
    }

    Base base_;
};

}  // namespace gbmod::detail
