// The one way into the public value types, and back out. Of the modular engine, only the
// entry uses it: everything below that works on System and Ordering.
#pragma once

#include <optional>
#include <unordered_map>

#include <gbmod/basis.hpp>

#include "lib/polynomial/ring_parts.hpp"

namespace gbmod {

struct Ring::Data {
    detail::RingParts parts;
    std::vector<std::string> algebraic;
    /// The variables, the algebraic numbers and the parameters, as in an exponent vector.
    std::vector<std::string> symbols;
    std::unordered_map<std::string, std::size_t> positions;
    detail::Ordering ordering;
    /// If it has algebraic numbers.
    std::optional<Ring> lowered;
};

/// numerator / denominator in lowest terms, with a positive denominator that is 1 modulo p.
struct Polynomial::Data {
    Ring ring;
    detail::IntegerPolynomial numerator;
    mpz_class denominator;
};

namespace detail {

constexpr std::size_t max_symbols = 10'000;

/// The friend of the three types.
struct Access {
    static const auto& data(const Ring& ring) { return *ring.data_; }
    static const auto& data(const Polynomial& f) { return *f.data_; }
    static Ring wrap(RingParts parts);
    static std::shared_ptr<const Ring::Data> ring_data(RingParts parts);
    /// The fraction must be as Polynomial::Data describes.
    static Polynomial wrap(const Ring& ring, IntegerPolynomial numerator, mpz_class denominator) {
        return Polynomial(std::make_shared<const Polynomial::Data>(
            Polynomial::Data{ring, std::move(numerator), std::move(denominator)}));
    }
    static Basis wrap(Ideal ideal, Status status, Statistics statistics) {
        return {std::move(ideal), status, std::move(statistics)};
    }
};

inline const std::vector<std::string>& symbols_of(const Ring& ring) {
    return Access::data(ring).symbols;
}
std::optional<std::size_t> find_symbol(const Ring& ring, std::string_view name);
/// `wanted`, with as many underscores appended as it takes to be no name of the ring.
std::string fresh_name(const Ring& ring, std::string wanted);
/// On all the symbols.
inline const Ordering& ordering_of(const Ring& ring) {
    return Access::data(ring).ordering;
}
inline Ordering variable_ordering(const Ring& ring) {
    return {ring.order(), ring.variables().size()};
}
/// Algebraic numbers count as parameters.
inline Coefficients coefficients_of(const Ring& ring) {
    return {ring.characteristic(), symbols_of(ring).size() - ring.variables().size()};
}

inline const IntegerPolynomial& numerator_of(const Polynomial& f) {
    return Access::data(f).numerator;
}
inline const mpz_class& denominator_of(const Polynomial& f) {
    return Access::data(f).denominator;
}
/// The terms may come in any order, and the fraction in any form.
Polynomial make_polynomial(const Ring& ring, IntegerPolynomial numerator,
                           mpz_class denominator = 1);

/// The nonzero generators, each scaled by make_canonical.
System system_of(const Ideal& ideal);
/// `reduced` is in canonical form and sorted.
Basis make_basis(const Ring& ring, System reduced, Status status, Statistics statistics);
/// The elements without the first variables, which the order eliminates and `ring` lacks.
Basis eliminated_part(const Basis& basis, const Ring& ring);

/// The leading monomials, in the variables alone.
MonomialList leading_monomials(const Basis& basis);

inline bool is_unit(const Basis& basis) {
    const MonomialList leads = leading_monomials(basis);
    return !leads.empty() && total_degree(leads[0]) == 0;
}

}  // namespace detail
}  // namespace gbmod
