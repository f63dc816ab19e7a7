#include "modular/convert/parametrization.hpp"

#include "lib/support/integers.hpp"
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

/// Linear functionals on the residue ring, as their values on the standard monomials, can be
/// evaluated at some elements. Those that are standard monomials cost nothing.
template <class Field>
class Evaluation {
public:
    using Element = typename Field::Element;

    Evaluation(const Field& field, std::vector<NormalForms::Place> places,
               const Dense<Element>& rows)
        : field_(field),
          places_(std::move(places)),
          columns_(rows.columns(), rows.rows()),
          all_(indices(rows.columns())),
          values_(columns_.padded()) {
        columns_.set_transposed(0, rows.columns(), rows[0], rows.stride());
    }

    void operator()(const std::vector<Element>& functional, std::vector<Element>& out) {
        std::ranges::fill(values_, 0);
        field_.subtract({values_.data(), columns_[0], columns_.stride(), all_.data(),
                         functional.data(), all_.size(), values_.size()});
        out.resize(places_.size());
        std::ranges::transform(places_, out.begin(), [&](NormalForms::Place place) {
            return place.standard ? functional[place.index] : field_.negative(values_[place.index]);
        });
    }

    [[nodiscard]] std::size_t work() const { return all_.size() * (20 + values_.size()) / 5; }

private:
    const Field& field_;
    std::vector<NormalForms::Place> places_;
    Dense<Element> columns_;
    std::vector<std::uint32_t> all_;
    AlignedVector<Element> values_;
};

class Parametrizer {
public:
    Parametrizer(const Layout& basis, const Ordering& ordering,
                 const std::vector<std::int64_t>& form, Meter& meter)
        : quotient_(basis, ordering),
          variables_(quotient_, variables(form.size()), meter),
          layout_(dense_layout(form.size() + 1, quotient_.dimension(), indices(form.size()))) {
        for (std::size_t v = 0; v < form.size(); ++v) {
            if (form[v] != 0) {
                shifts_.emplace_back(form[v], NormalForms(quotient_, quotient_.shifted(v), meter));
            }
        }
    }

    template <class Field>
    std::optional<Image> compute(const Field& field, const Image& basis, Run& run) const {
        const Univariates<Field> algebra(field, run.meter);
        auto sequences = project(field, basis, run);
        const auto f = algebra.minimal_polynomial(sequences[0]);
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
        if (shifts_.size() == 1 && shifts_[0].first == 1) {
            return {field, shifts_[0].second.places(), shifts_[0].second.rows(field, pool, run)};
        }
        Dense<typename Field::Element> sum(quotient_.dimension(), quotient_.dimension());
        std::vector<NormalForms::Place> places;
        for (std::uint32_t i = 0; i < quotient_.dimension(); ++i) {
            places.push_back({false, i});
        }
        for (const auto& [weight, forms] : shifts_) {
            const auto rows = forms.rows(field, pool, run);
            const auto c = field.element(residue(weight, field.prime()));
            const auto minus_c = field.negative(c);
            for (std::size_t i = 0; i < quotient_.dimension(); ++i) {
                const NormalForms::Place place = forms.places()[i];
                if (place.standard) {
                    sum[i][place.index] = field.add(sum[i][place.index], c);
                } else {
                    field.subtract(
                        {sum[i], rows[0], rows.stride(), &place.index, &minus_c, 1, sum.padded()});
                }
            }
        }
        return {field, std::move(places), sum};
    }

    /// A random functional's values at t^k for k < 2D, and then at each x_i t^k for k < D.
    template <class Field>
    std::vector<std::vector<typename Field::Element>> project(const Field& field,
                                                              const Image& basis, Run& run) const {
        const auto pool = quotient_.pool(field, basis);
        Evaluation<Field> step = multiplication(field, pool.data(), run);
        Evaluation<Field> at_variables(field, variables_.places(),
                                       variables_.rows(field, pool.data(), run));
        std::vector<typename Field::Element> functional(quotient_.dimension());
        std::ranges::generate(functional, [&] { return field.random(run.random); });
        std::vector<typename Field::Element> values;
        std::vector<std::vector<typename Field::Element>> sequences(1 + variables_.places().size());
        for (std::size_t k = 0; k < 2 * quotient_.dimension(); ++k) {
            run.meter.charge(step.work());
            sequences[0].push_back(functional[0]);
            if (k < quotient_.dimension()) {
                at_variables(functional, values);
                for (std::size_t v = 0; v < values.size(); ++v) {
                    sequences[v + 1].push_back(values[v]);
                }
            }
            step(functional, values);
            functional.swap(values);
        }
        return sequences;
    }

    Quotient quotient_;
    NormalForms variables_;
    std::shared_ptr<const Layout> layout_;
    std::vector<std::pair<std::int64_t, NormalForms>> shifts_;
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
