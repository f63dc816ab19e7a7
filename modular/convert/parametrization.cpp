#include "modular/convert/parametrization.hpp"

#include "lib/support/integers.hpp"
#include "modular/convert/evaluation.hpp"
#include "modular/convert/quotient.hpp"
#include "modular/field/fields.hpp"
#include "modular/field/univariate.hpp"

namespace gbmod::detail {
namespace {

/// A polynomial of that degree in the last variable, then each of `leads` with a dense tail in it.
std::shared_ptr<const Layout> dense_layout(std::size_t variables, std::size_t degree,
                                           const std::vector<std::uint32_t>& leads) {
    auto layout = std::make_shared<Layout>(leads.size() + 1, MonomialList(variables));
    for (std::size_t i = 0; i < layout->size(); ++i) {
        MonomialList& monomials = (*layout)[i];
        for (std::size_t k = 0; k <= degree; ++k) {
            monomials.push_back({});
            if (i > 0 && k == 0) {
                monomials.edit(0)[leads[i - 1]] = 1;
            } else {
                monomials.edit(k).back() = static_cast<Exponent>(degree - k);
            }
        }
    }
    return layout;
}

/// Appends the coefficients, the highest first.
template <class Field>
void append(Image& image, const Field& field, const std::vector<typename Field::Element>& f) {
    std::transform(f.rbegin(), f.rend(), std::back_inserter(image.residues),
                   [&](auto c) { return field.residue(c); });
}

/// f, and then each tail after a leading 1.
template <class Field, class Poly>
Image assemble(const Field& field, std::shared_ptr<const Layout> layout, const Poly& f,
               const std::vector<Poly>& tails) {
    Image image{field.prime(), std::move(layout), {}};
    append(image, field, f);
    for (const Poly& tail : tails) {
        image.residues.push_back(1);
        append(image, field, tail);
    }
    return image;
}

/// With this many sequences for the recurrence, it takes 1.25 D steps in place of 2 D.
constexpr std::size_t projections = 4;

class Parametrizer {
public:
    Parametrizer(const Layout& basis, const Ordering& ordering,
                 const std::vector<std::int64_t>& form, Meter& meter)
        : terms_(terms_of(form, ordering)),
          quotient_(basis, ordering, terms_.monomials),
          variables_(quotient_, variables(form.size()), meter),
          layout_(dense_layout(form.size() + 1, quotient_.dimension(), indices(form.size()))),
          shifts_(terms_.weights.size()) {
        // A product whose terms are all standard needs no normal form.
        const bool single = terms_.weights == std::vector<std::int64_t>{1};
        MonomialList others(form.size());
        std::vector<Exponent> product(form.size());
        for (std::uint32_t i = 0; i < quotient_.dimension(); ++i) {
            const Exponents m = quotient_.staircase()[i];
            std::vector<std::uint32_t> positions;
            for (std::size_t k = 0; k < shifts_.size(); ++k) {
                std::ranges::transform(m, terms_.monomials[k], product.begin(), std::plus<>());
                if (const std::optional<std::uint32_t> position = quotient_.position(product)) {
                    positions.push_back(*position);
                }
            }
            for (std::size_t k = 0; positions.size() == shifts_.size() && k < shifts_.size(); ++k) {
                shifts_[k].emplace_back(i, positions[k]);
            }
            if (positions.size() < shifts_.size()) {
                owners_.push_back(i);
                others.push_back(single ? product : m);
            }
        }
        products_.emplace(quotient_, others, meter, !single);
    }

    template <class Field>
    std::optional<Image> compute(const Field& field, const Image& basis, Run& run) const {
        const Univariates<Field> algebra(field, run.meter);
        auto sequences = project(field, basis, run);
        const auto f = algebra.minimal_polynomial(std::span(sequences).last(projections));
        sequences.resize(sequences.size() - projections);
        auto slope = algebra.derivative(f);
        if (f.size() != quotient_.dimension() + 1 || !algebra.inverse(slope, f)) {
            return std::nullopt;
        }
        // The functional takes g(t) to a residue of g N / f, so x_i is N_i / N modulo f.
        for (auto& sequence : sequences) {
            sequence = algebra.numerator(f, sequence);
        }
        const auto inverse = algebra.inverse(sequences[0], f);
        if (!inverse) {
            return std::nullopt;
        }
        sequences.erase(sequences.begin());
        std::ranges::transform(slope, slope.begin(), [&](auto c) { return field.negative(c); });
        const auto scale = algebra.multiply({slope}, *inverse, f)[0];
        return assemble(field, layout_, f, algebra.multiply(sequences, scale, f));
    }

private:
    struct Terms {
        MonomialList monomials;
        std::vector<std::int64_t> weights;
    };

    static Terms terms_of(const std::vector<std::int64_t>& form, const Ordering& ordering) {
        const MonomialList all = variables(form.size());
        Terms terms{MonomialList(form.size()), {}};
        for (const std::uint32_t v : ordering.descending(all)) {
            if (form[v] != 0) {
                terms.monomials.push_back(all[v]);
                terms.weights.push_back(form[v]);
            }
        }
        return terms;
    }

    static MonomialList variables(std::size_t count) {
        MonomialList list(count);
        for (std::size_t v = 0; v < count; ++v) {
            list.push_back({});
            list.edit(v)[v] = 1;
        }
        return list;
    }

    /// Evaluation at the form times each standard monomial.
    template <class Field>
    Evaluation<Field> multiplication(const Field& field, const typename Field::Element* pool,
                                     Run& run) const {
        std::vector<typename Evaluation<Field>::Singles> singles;
        for (std::size_t k = 0; k < shifts_.size(); ++k) {
            singles.push_back(
                {field.element(residue(terms_.weights[k], field.prime())), shifts_[k]});
        }
        return {field, quotient_.dimension(), std::move(singles), products_->rows(field, pool, run),
                owners_};
    }

    /// Evaluation at 1, at each variable, and at some random elements.
    template <class Field>
    Evaluation<Field> readings(const Field& field, const typename Field::Element* pool,
                               Run& run) const {
        std::vector<typename Evaluation<Field>::Singles> singles{{field.one(), {{0, 0}}}};
        auto rows = variables_.rows(field, pool, run);
        std::vector<std::uint32_t> owners;
        std::uint32_t count = 1;
        for (const NormalForms::Place place : variables_.places()) {
            if (place.standard) {
                singles[0].elements_and_monomials.emplace_back(count++, place.index);
            } else {
                owners.push_back(count++);
            }
        }
        rows.resize(owners.size() + projections);
        while (owners.size() < rows.rows()) {
            std::generate_n(rows[owners.size()], rows.columns(),
                            [&] { return field.random(run.random); });
            owners.push_back(count++);
        }
        return {field, count, std::move(singles), rows, owners};
    }

    /// A random functional's values at each of those elements times t^k, for k from 0 on.
    template <class Field>
    std::vector<std::vector<typename Field::Element>> project(const Field& field,
                                                              const Image& basis, Run& run) const {
        const auto pool = quotient_.pool(field, basis, terms_.weights);
        Evaluation<Field> step = multiplication(field, pool.data(), run);
        Evaluation<Field> read = readings(field, pool.data(), run);
        const std::size_t size = quotient_.dimension();
        std::vector<typename Field::Element> functional(size);
        std::ranges::generate(functional, [&] { return field.random(run.random); });
        std::vector<typename Field::Element> values;
        std::vector<std::vector<typename Field::Element>> sequences;
        // The spare terms make a wrong recurrence unlikely even at a short prime.
        const std::size_t spare = field.prime() < (1U << 20U) ? size : 2;
        for (std::size_t k = 0; k < size + size / projections + spare; ++k) {
            run.meter.charge(step.work() + read.work());
            read(functional, values);
            sequences.resize(values.size());
            for (std::size_t v = 0; v < values.size(); ++v) {
                sequences[v].push_back(values[v]);
            }
            step(functional, values);
            functional.swap(values);
        }
        return sequences;
    }

    Terms terms_;
    Quotient quotient_;
    NormalForms variables_;
    std::shared_ptr<const Layout> layout_;
    /// For each term of the form, pairs of a standard monomial and its standard product.
    std::vector<std::vector<std::pair<std::uint32_t, std::uint32_t>>> shifts_;
    /// The other standard monomials, and their products with the form.
    std::vector<std::uint32_t> owners_;
    std::optional<NormalForms> products_;
};

template <class Field>
std::optional<Image> divide_out(const Field& field, const Image& parametrization,
                                std::shared_ptr<const Layout> layout, Run& run) {
    using Poly = std::vector<typename Field::Element>;
    const std::size_t degree = layout->front().size() - 1;
    std::vector<Poly> tails;
    auto next = parametrization.residues.begin();
    for (const MonomialList& monomials : *parametrization.layout) {
        Poly& tail = tails.emplace_back(degree);
        for (std::size_t k = 1; ++next, k < monomials.size(); ++k) {
            tail[monomials[k].back()] = field.element(*next);
        }
    }
    // The last variable is t itself, and the others go in ascending order.
    tails.pop_back();
    std::ranges::reverse(tails);
    Poly f = std::move(tails.back());
    tails.pop_back();
    f.push_back(field.one());

    const Univariates<Field> algebra(field, run.meter);
    const std::optional<Poly> inverse = algebra.inverse(algebra.derivative(f), f);
    if (!inverse) {
        return std::nullopt;
    }
    return assemble(field, std::move(layout), f, algebra.multiply(tails, *inverse, f));
}

}  // namespace

std::optional<Image> parametrize(const Image& basis, const Ordering& ordering,
                                 const std::vector<std::int64_t>& form, Run& run, Replay* replay) {
    const auto plan =
        std::make_shared<const Parametrizer>(*basis.layout, ordering, form, run.meter);
    const Replay compute = [plan](const Image& input, Run& again) {
        return with_field(input.prime, again.kernel,
                          [&](const auto& field) { return plan->compute(field, input, again); });
    };
    if (replay != nullptr) {
        *replay = compute;
    }
    return compute(basis, run);
}

std::optional<Image> shape_basis(const Image& parametrization, Run& run, Replay* replay) {
    const std::size_t variables = parametrization.layout->size() - 1;
    const std::size_t degree = parametrization.layout->front()[0].back();
    std::vector<std::uint32_t> leads = indices(variables - 1);
    std::ranges::reverse(leads);
    const Replay compute = [layout = dense_layout(variables, degree, leads)](const Image& input,
                                                                             Run& again) {
        return with_field(input.prime, again.kernel, [&](const auto& field) {
            return divide_out(field, input, layout, again);
        });
    };
    if (replay != nullptr) {
        *replay = compute;
    }
    return compute(parametrization, run);
}

}  // namespace gbmod::detail
