#include "modular/convert/membership.hpp"

#include <map>

#include "lib/monomial/hilbert.hpp"
#include "modular/convert/multiplication.hpp"
#include "modular/field/fields.hpp"
#include "modular/matrix/reduction.hpp"

namespace gbmod::detail {
namespace {

template <class Field>
class Horner {
public:
    using Element = typename Field::Element;
    using Vector = std::vector<Element>;

    Horner(const Field& field, const Image& f, const Image& basis, const Ordering& ordering,
           Run& run)
        : field_(field),
          f_(f),
          run_(run),
          quotient_(*basis.layout, ordering),
          pool_(quotient_.pool(field, basis)),
          powers_(1, quotient_.dimension()) {
        powers_[0][0] = field.one();
    }

    /// The normal form of these terms, without their first v variables, in which they agree. They
    /// descend in lex.
    Vector value(std::span<const std::uint32_t> terms, std::size_t v) {
        const MonomialList& monomials = (*f_.layout)[0];
        Vector sum(powers_.padded());
        if (v + 1 == monomials.width()) {
            while (powers_.rows() <= monomials[terms[0]][v]) {
                const std::size_t last = powers_.rows() - 1;
                powers_.resize(last + 2);
                by(v).apply(powers_[last], powers_[last + 1], run_.meter);
            }
            std::vector<std::uint32_t> rows;
            Vector weights;
            for (const std::uint32_t i : terms) {
                rows.push_back(monomials[i][v]);
                weights.push_back(field_.negative(field_.element(f_.residues[i])));
            }
            run_.meter.charge(rows.size() * sum.size() / 5);
            field_.subtract({sum.data(), powers_[0], powers_.stride(), rows.data(), weights.data(),
                             rows.size(), sum.size()});
            return sum;
        }
        for (Exponent e = monomials[terms[0]][v];; --e) {
            const auto end =
                std::ranges::find_if(terms, [&](std::uint32_t i) { return monomials[i][v] != e; });
            if (end != terms.begin()) {
                std::ranges::transform(sum, value({terms.begin(), end}, v + 1), sum.begin(),
                                       [&](Element a, Element b) { return field_.add(a, b); });
                terms = {end, terms.end()};
            }
            if (e == 0) {
                return sum;
            }
            Vector product(sum.size());
            by(v).apply(sum.data(), product.data(), run_.meter);
            sum = std::move(product);
        }
    }

private:
    const Multiplication<Field>& by(std::size_t v) {
        if (!shifts_.contains(v)) {
            const auto shift = shifts_.try_emplace(v, quotient_, quotient_.shifted(v), run_.meter);
            multiplications_.try_emplace(v, shift.first->second, field_, pool_.data(), run_);
        }
        return multiplications_.at(v);
    }

    const Field& field_;
    const Image& f_;
    Run& run_;
    Quotient quotient_;
    Vector pool_;
    std::map<std::size_t, NormalForms> shifts_;
    std::map<std::size_t, Multiplication<Field>> multiplications_;
    /// Of the last variable.
    Dense<Element> powers_;
};

bool has_no_remainder(const Image& f, const Image& basis, const Ordering& ordering, Run& run) {
    Supports supports(ordering.variables());
    for (const MonomialList& monomials : *basis.layout) {
        supports.add(monomials);
    }
    const DivisorIndex leads = supports.reducers(indices(supports.size()));
    const std::vector<std::uint32_t> terms = ordering.descending((*f.layout)[0]);
    const std::uint32_t row = supports.add((*f.layout)[0].at(terms));
    Matrix matrix(supports, ordering, run.meter, run.threads);
    matrix.add_row(supports.lead(row), row);
    matrix.complete(leads);
    return with_field(f.prime, run.kernel, [&](const auto& field) {
        auto pool = elements_of(field, basis);
        for (const std::uint32_t i : terms) {
            pool.push_back(field.element(f.residues[i]));
        }
        return echelon_form(matrix, field, pool.data(), run, {.certain = true}).values.empty();
    });
}

}  // namespace

bool lies_in(const Image& f, const Image& basis, const Ordering& ordering, Run& run) {
    const MonomialList leads = leading_monomials(*basis.layout, ordering.variables());
    const mpz_class degree = count_standard_monomials(leads).value_or(0);
    if (degree > 0 && degree <= max_matrix_degree) {
        const std::vector<std::uint32_t> terms =
            Ordering(Order::lex(), ordering.variables()).descending((*f.layout)[0]);
        return with_field(f.prime, run.kernel, [&](const auto& field) {
            return std::ranges::none_of(Horner(field, f, basis, ordering, run).value(terms, 0),
                                        std::identity());
        });
    }
    return has_no_remainder(f, basis, ordering, run);
}

}  // namespace gbmod::detail
