#include <gbmod/polynomial.hpp>

#include "lib/monomial/divisor_index.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/integers.hpp"
#include "lib/support/invariant.hpp"

namespace gbmod {

using namespace detail;

namespace {

std::size_t position_of(const Ring& ring, std::string_view name) {
    const auto position = find_symbol(ring, name);
    if (!position) {
        throw InputError("'" + std::string(name) + "' is not a variable or parameter of the ring");
    }
    return *position;
}

/// Whether the terms descend, and each coefficient is a nonzero integer or residue.
bool is_normal(const IntegerPolynomial& f, const Ring& ring) {
    const std::uint64_t p = ring.characteristic();
    for (std::size_t i = 0; i < f.size(); ++i) {
        const mpz_class& c = f.coefficients[i];
        if (c == 0 || (p != 0 && (c < 0 || c >= p)) ||
            (i > 0 && !ordering_of(ring).less(f.monomials[i], f.monomials[i - 1]))) {
            return false;
        }
    }
    return f.monomials.size() == f.size() && f.monomials.width() == symbols_of(ring).size();
}

bool is_canonical(const IntegerPolynomial& f, const Ring& ring) {
    IntegerPolynomial scaled = f;
    make_canonical(scaled, ring.characteristic());
    return !f.empty() && is_normal(f, ring) && scaled == f;
}

/// Whether the leads ascend, and none divides a term of a later element. It cannot divide a
/// smaller.
bool is_reduced(const System& basis, const Ring& ring) {
    const std::size_t variables = ring.variables().size();
    DivisorIndex leads(variables);
    for (std::size_t i = 0; i < basis.size(); ++i) {
        const MonomialList& monomials = basis[i].monomials;
        for (std::size_t j = 0; j < monomials.size(); ++j) {
            if (leads.find(monomials[j].first(variables))) {
                return false;
            }
        }
        if (i > 0 && !ordering_of(ring).less(basis[i - 1].monomials[0], monomials[0])) {
            return false;
        }
        leads.add(monomials[0].first(variables));
    }
    return true;
}

}  // namespace

Polynomial detail::make_polynomial(const Ring& ring, IntegerPolynomial numerator,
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
    normalise(numerator, ordering_of(ring), p);
    reduce_algebraic(ring, numerator, denominator);
    check_degree(total_degree(numerator));
    denominator /= remove_common_divisor(numerator.coefficients, denominator);
    GBMOD_ASSERT(is_normal(numerator, ring) && denominator > 0 && (p == 0 || denominator == 1));
    return Access::wrap(ring, std::move(numerator), std::move(denominator));
}

System detail::system_of(const Ideal& ideal) {
    System system;
    for (const Polynomial& f : ideal.generators()) {
        if (!f.is_zero()) {
            make_canonical(system.emplace_back(numerator_of(f)), ideal.ring().characteristic());
        }
    }
    return system;
}

Basis detail::make_basis(const Ring& ring, System reduced, Status status, Statistics statistics) {
    GBMOD_ASSERT(
        std::ranges::all_of(reduced, [&](const auto& f) { return is_canonical(f, ring); }));
    GBMOD_ASSERT(is_reduced(reduced, ring));
    std::vector<Polynomial> polynomials;
    std::uint64_t tallest = 0;
    for (IntegerPolynomial& f : reduced) {
        tallest = std::max(tallest, height(f));
        polynomials.push_back(Access::wrap(ring, std::move(f), 1));
    }
    statistics["basis_size"] = polynomials.size();
    statistics["basis_coefficient_bits"] = tallest;
    return Access::wrap(Ideal(ring, std::move(polynomials)), status, std::move(statistics));
}

Basis Basis::restored(Ideal ideal, Status status, Statistics statistics) {
    refuse_roots(ideal.ring());
    System canonical = system_of(ideal);
    sort_by_leads(canonical, ordering_of(ideal.ring()));
    const auto is_same = [](const IntegerPolynomial& f, const Fraction& given) {
        return f == numerator_of(given.numerator) && denominator_of(given.numerator) == 1 &&
               total_degree(numerator_of(given.denominator)) == 0;
    };
    if (!std::ranges::equal(canonical, ideal.fractions(), is_same)) {
        throw InputError("these polynomials are not in the form of a basis");
    }
    return {std::move(ideal), status, std::move(statistics)};
}

Basis detail::eliminated_part(const Basis& basis, const Ring& ring) {
    const std::size_t gone = basis.ring().variables().size() - ring.variables().size();
    System kept;
    for (const Polynomial& f : basis.polynomials()) {
        if (total_degree(numerator_of(f).monomials[0].first(gone)) == 0) {
            kept.push_back(numerator_of(f.in(ring)));
        }
    }
    return make_basis(ring, std::move(kept), basis.status(), basis.statistics());
}

detail::MonomialList detail::leading_monomials(const Basis& basis) {
    MonomialList leads(basis.ring().variables().size());
    for (const Polynomial& f : basis.polynomials()) {
        leads.push_back(numerator_of(f).monomials[0]);
    }
    return leads;
}

Polynomial::Polynomial(const Ring& ring, const mpq_class& value)
    : Polynomial(from_terms(ring, {{value, std::vector<std::uint32_t>(symbols_of(ring).size())}})) {
}

Polynomial Polynomial::from_terms(const Ring& ring, const std::vector<Term>& terms) {
    IntegerPolynomial numerator(symbols_of(ring).size());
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
    return make_polynomial(ring, std::move(numerator), denominator);
}

Polynomial Polynomial::variable(const Ring& ring, std::string_view name) {
    Term term{1, std::vector<std::uint32_t>(symbols_of(ring).size())};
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
    check_same_numbers(source, ring);
    const std::vector<std::string>& names = symbols_of(source);
    std::vector<std::optional<std::size_t>> places(names.size());
    IntegerPolynomial moved(symbols_of(ring).size());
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
    return make_polynomial(ring, std::move(moved), data_->denominator);
}

}  // namespace gbmod
