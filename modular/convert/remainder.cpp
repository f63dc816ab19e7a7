#include "modular/convert/remainder.hpp"

#include <map>

#include "lib/monomial/hilbert.hpp"
#include "modular/convert/multiplication.hpp"
#include "modular/field/fields.hpp"
#include "modular/matrix/schedule.hpp"

namespace gbmod::detail {
namespace {

MonomialList tag_above(const MonomialList& monomials) {
    MonomialList tag(monomials.width());
    tag.push_back(monomials[0]);
    ++tag.edit(0).back();
    return tag;
}

/// What serves every prime, in the division by a finite basis.
struct HornerShape {
    HornerShape(const Layout& input, const Ordering& ordering, Meter& meter)
        : monomials(input.back()),
          first(count_terms(input) - monomials.size()),
          terms(Ordering(Order::lex(), ordering.variables()).descending(monomials)),
          quotient(Layout(input.begin(), input.end() - 1), ordering) {
        for (std::size_t v = 0; v < monomials.width(); ++v) {
            if (std::ranges::any_of(terms, [&](std::uint32_t i) { return monomials[i][v] != 0; })) {
                shifts.try_emplace(v, quotient, quotient.shifted(v), meter);
            }
        }
        MonomialList result = tag_above(monomials);
        for (const std::uint32_t i : ordering.descending(quotient.staircase())) {
            if (ordering.less(quotient.staircase()[i], result[0])) {
                result.push_back(quotient.staircase()[i]);
                places.push_back(i);
            }
        }
        layout = std::make_shared<const Layout>(1, result);
    }

    MonomialList monomials;
    /// Where f begins among the residues.
    std::size_t first;
    std::vector<std::uint32_t> terms;
    Quotient quotient;
    std::map<std::size_t, NormalForms> shifts;
    /// In the staircase, of the result's terms.
    std::vector<std::uint32_t> places;
    std::shared_ptr<const Layout> layout;
};

template <class Field>
class Horner {
public:
    using Element = typename Field::Element;
    using Vector = std::vector<Element>;

    Horner(const Field& field, const HornerShape& shape, const Image& input, Run& run)
        : field_(field),
          shape_(shape),
          input_(input),
          run_(run),
          pool_(elements_of(field, input)),
          powers_(1, shape.quotient.dimension()) {
        pool_[shape.first] = powers_[0][0] = field.one();
    }

    /// The normal form of these terms, without their first v variables, in which they agree. They
    /// descend in lex.
    Vector value(std::span<const std::uint32_t> terms, std::size_t v) {
        const MonomialList& monomials = shape_.monomials;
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
                weights.push_back(
                    field_.negative(field_.element(input_.residues[shape_.first + i])));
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
        return multiplications_.try_emplace(v, shape_.shifts.at(v), field_, pool_.data(), run_)
            .first->second;
    }

    const Field& field_;
    const HornerShape& shape_;
    const Image& input_;
    Run& run_;
    /// The basis, and then 1.
    Vector pool_;
    std::map<std::size_t, Multiplication<Field>> multiplications_;
    /// Of the last variable.
    Dense<Element> powers_;
};

Replay by_horner(const Layout& input, const Ordering& ordering, Meter& meter) {
    return [shape = std::make_shared<const HornerShape>(input, ordering, meter)](const Image& image,
                                                                                 Run& run) {
        Image result{image.prime, shape->layout, {1}};
        with_field(image.prime, run.kernel, [&](const auto& field) {
            const auto form = Horner(field, *shape, image, run).value(shape->terms, 0);
            for (const std::uint32_t i : shape->places) {
                result.residues.push_back(field.residue(form[i]));
            }
        });
        return result;
    };
}

Replay by_matrix(const Layout& input, const Ordering& ordering, Meter& meter, unsigned threads) {
    Supports supports(ordering.variables());
    for (const MonomialList& monomials : input) {
        supports.add(monomials);
    }
    const std::uint32_t row = supports.size() - 1;
    Matrix matrix(supports, ordering, meter, threads);
    matrix.add_row(supports.lead(row), row);
    matrix.complete(supports.reducers(indices(row)));
    std::vector<std::uint32_t> columns;
    const auto schedule = std::make_shared<const Schedule>(matrix, indices(1), columns);
    MonomialList result = tag_above(input.back());
    for (const std::uint32_t column : std::span(columns).subspan(schedule->pivots())) {
        result.push_back(matrix.monomial(column));
    }
    return [schedule, layout = std::make_shared<const Layout>(1, result)](const Image& image,
                                                                          Run& run) {
        Image found{image.prime, layout, {1}};
        with_field(image.prime, run.kernel, [&]<class Field>(const Field& field) {
            Dense<typename Field::Element> rest(0, schedule->free_columns());
            schedule->append_remainders(field, elements_of(field, image).data(), 0, 1, rest, run);
            for (std::size_t j = 0; j < rest.columns(); ++j) {
                found.residues.push_back(field.residue(rest[0][j]));
            }
        });
        return found;
    };
}

}  // namespace

Image tagged_remainder(const Image& input, const Ordering& ordering, Run& run, Replay* replay) {
    const Layout& layout = *input.layout;
    const MonomialList leads =
        leading_monomials(Layout(layout.begin(), layout.end() - 1), ordering.variables());
    const double degree = count_standard_monomials(leads).value_or(0).get_d();
    const Racer<Replay> matrix = [&](Meter& meter) {
        return by_matrix(layout, ordering, meter, run.threads);
    };
    // The matrix has all the monomials on the way down, which from a high degree are very many.
    std::optional<Replay> division =
        degree > 0 && degree <= max_matrix_degree
            ? attempt(run.meter, work_of::millisecond / 2 + 50 * degree * degree, matrix)
            : matrix(run.meter);
    if (!division) {
        division = by_horner(layout, ordering, run.meter);
    }
    if (replay != nullptr) {
        *replay = *division;
    }
    return (*division)(input, run).value();
}

bool lies_in(const Image& f, const Image& basis, const Ordering& ordering, Run& run) {
    const std::vector<std::uint32_t> terms = ordering.descending((*f.layout)[0]);
    auto layout = std::make_shared<Layout>(*basis.layout);
    layout->push_back((*f.layout)[0].at(terms));
    Image input{basis.prime, std::move(layout), basis.residues};
    for (const std::uint32_t i : terms) {
        input.residues.push_back(f.residues[i]);
    }
    const Image rest = tagged_remainder(input, ordering, run, nullptr);
    return std::ranges::none_of(std::span(rest.residues).subspan(1), std::identity());
}

}  // namespace gbmod::detail
