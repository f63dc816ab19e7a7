#include "lifting/proof/exact_quotient.hpp"

#include "lib/monomial/hilbert.hpp"
#include "lib/support/integers.hpp"

namespace gbmod::detail {

ExactQuotient::ExactQuotient(const System& basis, std::size_t variables, const Monitor& monitor)
    : basis_(basis),
      monitor_(monitor),
      leads_(minimal_generators(leading_monomials(basis, variables))),
      table_(variables) {
    const MonomialList standard = standard_monomials(leads_.monomials());
    dimension_ = standard.size();
    for (std::size_t i = 0; i < dimension_; ++i) {
        table_.insert(standard[i]);
    }
}

const ExactQuotient::Form* ExactQuotient::stored(Monomial m) const {
    if (index(m) >= forms_.size()) {
        return nullptr;
    }
    const std::optional<Form>& form = forms_[index(m)];
    return form ? &*form : nullptr;
}

Monomial ExactQuotient::shift(Monomial m, std::size_t variable, int step) {
    std::vector<Exponent> exponents(table_[m].begin(), table_[m].end());
    exponents[variable] += static_cast<Exponent>(step);
    return table_.insert(exponents);
}

ExactQuotient::Form ExactQuotient::combine(
    const std::vector<std::pair<Monomial, const mpz_class*>>& terms) const {
    Form sum{std::vector<mpz_class>(dimension_)};
    for (const auto& [m, coefficient] : terms) {
        if (const Form* const form = stored(m)) {
            sum.denominator = lcm(sum.denominator, form->denominator);
        }
    }
    for (const auto& [m, coefficient] : terms) {
        monitor_.poll();
        if (is_standard(m)) {
            sum.numerators[index(m)] += *coefficient * sum.denominator;
            continue;
        }
        const Form& form = *stored(m);
        const mpz_class factor = *coefficient * exact_quotient(sum.denominator, form.denominator);
        for (std::size_t j = 0; j < dimension_; ++j) {
            if (sgn(form.numerators[j]) != 0) {
                mpz_addmul(sum.numerators[j].get_mpz_t(), factor.get_mpz_t(),
                           form.numerators[j].get_mpz_t());
            }
        }
    }
    return sum;
}

std::optional<ExactQuotient::Form> ExactQuotient::derive(Monomial m,
                                                         std::vector<Monomial>& missing) {
    std::vector<std::pair<Monomial, const mpz_class*>> terms;
    std::size_t variable = table_.variables();
    while (variable > 0 &&
           (table_[m][variable - 1] == 0 || is_standard(shift(m, variable - 1, -1)))) {
        --variable;
    }
    mpz_class divisor;
    if (variable-- == 0) {
        // Every divisor of m is standard, so m leads an element of the basis.
        const IntegerPolynomial& g = basis_[leads_.find(table_[m]).value()];
        for (std::size_t i = 1; i < g.size(); ++i) {
            terms.emplace_back(table_.insert(g.monomials[i]), &g.coefficients[i]);
        }
        divisor = -g.coefficients[0];
    } else if (const Form* const below = stored(shift(m, variable, -1))) {
        for (std::uint32_t j = 0; j < dimension_; ++j) {
            if (sgn(below->numerators[j]) != 0) {
                terms.emplace_back(shift(Monomial{j}, variable, 1), &below->numerators[j]);
            }
        }
        divisor = below->denominator;
    } else {
        missing.push_back(shift(m, variable, -1));
        return std::nullopt;
    }
    const std::size_t before = missing.size();
    for (const auto& [term, coefficient] : terms) {
        if (!is_standard(term) && stored(term) == nullptr) {
            missing.push_back(term);
        }
    }
    if (missing.size() > before) {
        return std::nullopt;
    }
    Form form = combine(terms);
    form.denominator *= divisor;
    divide_exactly(form.denominator, remove_common_divisor(form.numerators, abs(form.denominator)));
    return form;
}

void ExactQuotient::compute(Monomial wanted) {
    // Whatever a monomial waits for is smaller in the basis's order, so this ends.
    std::vector<Monomial> waiting{wanted};
    while (!waiting.empty()) {
        const Monomial m = waiting.back();
        if (is_standard(m) || stored(m) != nullptr) {
            waiting.pop_back();
        } else if (std::optional<Form> form = derive(m, waiting)) {
            forms_.resize(table_.size());
            forms_[index(m)] = std::move(form);
        }
    }
}

bool ExactQuotient::contains(const System& polynomials) {
    return std::ranges::all_of(polynomials, [&](const IntegerPolynomial& f) {
        std::vector<std::pair<Monomial, const mpz_class*>> terms;
        for (std::size_t i = f.size(); i-- > 0;) {
            compute(terms.emplace_back(table_.insert(f.monomials[i]), &f.coefficients[i]).first);
        }
        return std::ranges::all_of(combine(terms).numerators,
                                   [](const mpz_class& c) { return c == 0; });
    });
}

}  // namespace gbmod::detail
