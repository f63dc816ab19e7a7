#include "lifting/proof/generic_proof.hpp"

#include <map>

#include "lib/monomial/hilbert.hpp"
#include "lib/rational/division.hpp"

namespace gbmod::detail {
namespace {

/// The normal forms of monomials. They are far shorter than the candidate's coefficients, which
/// thus take part in one product each, and in no gcd.
class GenericForms {
public:
    GenericForms(const System& known, Coefficients field, const Ordering& graded, Meter& meter)
        : variables_(graded.variables()), division_(field, graded, {}, meter) {
        std::vector<std::uint32_t> divisors;
        for (const IntegerPolynomial& f : known) {
            divisors.push_back(division_.store(division_.from_terms(f)));
        }
        division_.use(divisors);
    }

    bool contains(const IntegerPolynomial& f, Monitor& monitor) {
        const ParameterPolynomials& domain = division_.domain();
        const std::vector<ParametricTerm> terms = collect(f, variables_);
        std::vector<const Form*> forms;
        Value common = domain.one();
        for (const ParametricTerm& term : terms) {
            const Value& own = forms.emplace_back(&form_of(term.monomial))->scale.multiplied;
            common = domain.product(common, quotient(domain, own, domain.gcd(own, common)));
        }
        std::map<Monomial, Value> sums;
        for (std::size_t i = 0; i < terms.size(); ++i) {
            const auto& [p, scale] = *forms[i];
            const Value factor = domain.product(
                domain.from_terms(terms[i].coefficient),
                domain.product(scale.divided, quotient(domain, common, scale.multiplied)));
            for (std::size_t k = 0; k < p.size(); ++k) {
                monitor.poll();
                Value& sum =
                    sums.try_emplace(p.monomials[k], domain.from_terms(IntegerPolynomial()))
                        .first->second;
                sum = domain.sum(sum, domain.product(factor, p.coefficients[k]));
            }
        }
        return std::ranges::all_of(
            sums, [](const auto& sum) { return ParameterPolynomials::is_zero(sum.second); });
    }

    /// Whether f's coefficients have no common factor.
    bool is_primitive(const IntegerPolynomial& f) {
        const ParameterPolynomials& domain = division_.domain();
        const std::vector<Value> coefficients = division_.from_terms(f).coefficients;
        Value common = coefficients[0];
        for (std::size_t i = 1; i < coefficients.size() && !ParameterPolynomials::is_number(common);
             ++i) {
            common = domain.gcd(common, coefficients[i]);
        }
        return ParameterPolynomials::is_number(common);
    }

private:
    using Value = ParameterPolynomials::Value;
    /// The normal form is p times `divided` over `multiplied`.
    struct Form {
        ExactPolynomial<Value> p;
        Division<ParameterPolynomials>::Scale scale;
    };

    const Form& form_of(Exponents m) {
        const ParameterPolynomials& domain = division_.domain();
        std::vector<Exponent> reached(variables_);
        const auto reduced = [&](Form form) {
            division_.reduce(form.p, 0, &form.scale);
            auto& [multiplied, divided] = form.scale;
            const Value common = domain.gcd(multiplied, divided);
            form.scale = {quotient(domain, multiplied, common), quotient(domain, divided, common)};
            return &forms_.emplace(reached, std::move(form)).first->second;
        };
        const Form* form = reduced(
            {{{division_.table().insert(reached)}, {domain.one()}}, {domain.one(), domain.one()}});
        for (std::size_t v = variables_; v-- > 0;) {
            while (reached[v] < m[v]) {
                ++reached[v];
                if (const auto found = forms_.find(reached); found != forms_.end()) {
                    form = &found->second;
                    continue;
                }
                Form next = *form;
                for (Monomial& term : next.p.monomials) {
                    std::vector<Exponent> shifted(division_.table()[term].begin(),
                                                  division_.table()[term].end());
                    ++shifted[v];
                    term = division_.table().insert(shifted);
                }
                form = reduced(std::move(next));
            }
        }
        return *form;
    }

    std::size_t variables_;
    Division<ParameterPolynomials> division_;
    std::map<std::vector<Exponent>, Form> forms_;
};

}  // namespace

Argument prove_generic_conversion(Monitor& monitor, const System& known, const System& candidate,
                                  Coefficients field, const Ordering& target) {
    const Monitor::Timer timer(monitor, "proof");
    const std::size_t n = target.variables();
    System shapes;
    for (const IntegerPolynomial& f : candidate) {
        IntegerPolynomial& shape = shapes.emplace_back(n);
        for (const ParametricTerm& term : collect(f, n)) {
            shape.push_back(term.monomial, 1);
        }
    }
    const std::optional<mpz_class> degree = count_standard_monomials(leading_monomials(known, n));
    if (!degree || count_standard_monomials(leading_monomials(candidate, n)) != degree ||
        in_ordering(shapes, target) != shapes || !is_reduced(shapes, target)) {
        return std::nullopt;
    }
    const Ordering graded(Order::grevlex(), n);
    Meter meter(monitor);
    GenericForms forms(known, field, graded, meter);
    const auto holds = [&](const IntegerPolynomial& f) {
        return forms.is_primitive(f) && forms.contains(f, monitor);
    };
    return std::ranges::all_of(candidate, holds) ? Argument("normal forms") : std::nullopt;
}

}  // namespace gbmod::detail
