#include <gbmod/polynomial.hpp>

#include "lib/polynomial/access.hpp"
#include "lib/support/integers.hpp"

namespace gbmod {

using detail::Access;
using detail::IntegerPolynomial;

namespace {

std::size_t position_of(const Ring& ring, std::string_view name) {
    const auto position = Access::position(ring, name);
    if (!position) {
        throw InputError("'" + std::string(name) + "' is not a variable or parameter of the ring");
    }
    return *position;
}

}  // namespace

Polynomial Access::polynomial(const Ring& ring, IntegerPolynomial numerator,
                              mpz_class denominator) {
    const std::uint64_t p = ring.characteristic();
    if (denominator == 0 || (p != 0 && residue(denominator, p) == 0)) {
        throw InputError(denominator == 0 ? "division by zero"
                                          : "division by a multiple of the characteristic");
    }
    if (denominator != 1 && (p != 0 || denominator < 0)) {
        const mpz_class unit = p != 0 ? mpz_class(inverse_modulo(denominator, p)) : -1;
        for (mpz_class& c : numerator.coefficients) {
            c *= unit;
        }
        denominator = p != 0 ? 1 : mpz_class(-denominator);
    }
    normalise(numerator, ordering(ring), p);
    check_degree(total_degree(numerator));
    denominator /= remove_common_divisor(numerator.coefficients, denominator);
    return Polynomial(std::make_shared<const Polynomial::Data>(
        Polynomial::Data{ring, std::move(numerator), std::move(denominator)}));
}

detail::System Access::system(const Ideal& ideal) {
    System system;
    for (const Polynomial& f : ideal.generators()) {
        if (!f.is_zero()) {
            make_canonical(system.emplace_back(numerator(f)), ideal.ring().characteristic());
        }
    }
    return system;
}

Basis Access::basis(const Ring& ring, System reduced, Status status, Statistics statistics) {
    std::vector<Polynomial> polynomials;
    std::uint64_t tallest = 0;
    for (IntegerPolynomial& f : reduced) {
        tallest = std::max(tallest, height(f));
        polynomials.push_back(Polynomial(
            std::make_shared<const Polynomial::Data>(Polynomial::Data{ring, std::move(f), 1})));
    }
    statistics["basis_size"] = polynomials.size();
    statistics["basis_coefficient_bits"] = tallest;
    return {Ideal(ring, std::move(polynomials)), status, std::move(statistics)};
}

detail::MonomialList detail::leading_monomials(const Basis& basis) {
    MonomialList leads(basis.ring().variables().size());
    for (const Polynomial& f : basis.polynomials()) {
        leads.push_back(Access::numerator(f).monomials[0]);
    }
    return leads;
}

Polynomial::Polynomial(const Ring& ring, const mpq_class& value)
    : Polynomial(
          from_terms(ring, {{value, std::vector<std::uint32_t>(Access::symbols(ring).size())}})) {}

Polynomial Polynomial::from_terms(const Ring& ring, const std::vector<Term>& terms) {
    IntegerPolynomial numerator(Access::symbols(ring).size());
    mpz_class denominator = 1;
    for (const Term& term : terms) {
        if (term.exponents.size() != numerator.monomials.width()) {
            throw InputError("a term needs one exponent for each variable and parameter");
        }
        if (term.coefficient.get_den() == 0) {
            throw InputError("division by zero");
        }
        if (term.coefficient.get_den() != 1) {
            denominator = lcm(denominator, term.coefficient.get_den());
        }
    }
    for (const Term& term : terms) {
        numerator.push_back(term.exponents,
                            denominator / term.coefficient.get_den() * term.coefficient.get_num());
    }
    return Access::polynomial(ring, std::move(numerator), denominator);
}

Polynomial Polynomial::variable(const Ring& ring, std::string_view name) {
    Term term{1, std::vector<std::uint32_t>(Access::symbols(ring).size())};
    term.exponents[position_of(ring, name)] = 1;
    return from_terms(ring, {term});
}

const Ring& Polynomial::ring() const {
    return data_->ring;
}

std::size_t Polynomial::size() const {
    return data_->numerator.size();
}

Term Polynomial::term(std::size_t index) const {
    if (index >= size()) {
        throw InputError("the polynomial has no term " + std::to_string(index));
    }
    const detail::Exponents m = data_->numerator.monomials[index];
    Term term{{data_->numerator.coefficients[index], data_->denominator}, {m.begin(), m.end()}};
    term.coefficient.canonicalize();
    return term;
}

std::vector<Term> Polynomial::terms() const {
    std::vector<Term> all;
    all.reserve(size());
    for (std::size_t i = 0; i < size(); ++i) {
        all.push_back(term(i));
    }
    return all;
}

Polynomial Polynomial::in(const Ring& ring) const {
    const Ring& source = data_->ring;
    if (ring == source) {
        return *this;
    }
    if (source.characteristic() != 0 && source.characteristic() != ring.characteristic()) {
        throw InputError("a polynomial modulo " + std::to_string(source.characteristic()) +
                         " has no value in characteristic " +
                         std::to_string(ring.characteristic()));
    }
    const std::vector<std::string>& names = Access::symbols(source);
    std::vector<std::optional<std::size_t>> places(names.size());
    IntegerPolynomial moved(Access::symbols(ring).size());
    for (std::size_t i = 0; i < size(); ++i) {
        moved.push_back({}, data_->numerator.coefficients[i]);
        for (std::size_t v = 0; v < names.size(); ++v) {
            if (const detail::Exponent exponent = data_->numerator.monomials[i][v]) {
                const std::size_t place = places[v] ? *places[v] : position_of(ring, names[v]);
                places[v] = place;
                moved.monomials.edit(i)[place] = exponent;
            }
        }
    }
    return Access::polynomial(ring, std::move(moved), data_->denominator);
}

}  // namespace gbmod
