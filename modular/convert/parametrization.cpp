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

/// Monic. The sequence must be at least twice as long as its degree.
Univariate minimal_polynomial(std::uint64_t prime, const std::vector<std::uint64_t>& sequence) {
    nmod_berlekamp_massey_struct state;
    nmod_berlekamp_massey_init(&state, prime);
    nmod_berlekamp_massey_add_points(&state, sequence.data(), static_cast<slong>(sequence.size()));
    nmod_berlekamp_massey_reduce(&state);
    Univariate f(prime);
    nmod_poly_make_monic(f.get(), nmod_berlekamp_massey_V_poly(&state));
    nmod_berlekamp_massey_clear(&state);
    return f;
}

/// N such that N / f is the sum of sequence[k] / t^(k + 1).
Univariate numerator(const Univariate& f, std::span<const std::uint64_t> sequence) {
    Univariate result(f.prime(), sequence.first(static_cast<std::size_t>(f.degree())));
    nmod_poly_mul(result.get(), result.get(), f.get());
    nmod_poly_shift_right(result.get(), result.get(), f.degree());
    return result;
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
        const std::vector<std::vector<std::uint64_t>> sequences = project(field, basis, run);
        const Univariate f = minimal_polynomial(basis.prime, sequences[0]);
        if (f.degree() != static_cast<slong>(quotient_.dimension()) ||
            nmod_poly_is_squarefree(f.get()) == 0) {
            return std::nullopt;
        }
        // The functional takes g(t) to a residue of g N / f, so x_i is N_i / N modulo f.
        const UnivariateQuotient ring(f);
        const std::optional<Univariate> inverse = ring.inverse(numerator(f, sequences[0]));
        if (!inverse) {
            return std::nullopt;
        }
        Univariate scale = ring.multiply(*inverse, f.derivative());
        nmod_poly_neg(scale.get(), scale.get());
        Image image{basis.prime, layout_, {}};
        f.append_to(image.residues, f.degree() + 1);
        for (std::size_t i = 1; i < sequences.size(); ++i) {
            image.residues.push_back(1);
            ring.multiply(numerator(f, sequences[i]), scale).append_to(image.residues, f.degree());
        }
        return image;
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
    std::vector<std::vector<std::uint64_t>> project(const Field& field, const Image& basis,
                                                    Run& run) const {
        const auto pool = quotient_.pool(field, basis);
        Evaluation<Field> step = multiplication(field, pool.data(), run);
        Evaluation<Field> at_variables(field, variables_.places(),
                                       variables_.rows(field, pool.data(), run));
        std::vector<typename Field::Element> functional(quotient_.dimension());
        std::ranges::generate(functional, [&] { return field.random(run.random); });
        std::vector<typename Field::Element> values;
        std::vector<std::vector<std::uint64_t>> sequences(1 + variables_.places().size());
        for (std::size_t k = 0; k < 2 * quotient_.dimension(); ++k) {
            run.meter.charge(step.work());
            sequences[0].push_back(field.residue(functional[0]));
            if (k < quotient_.dimension()) {
                at_variables(functional, values);
                for (std::size_t v = 0; v < values.size(); ++v) {
                    sequences[v + 1].push_back(field.residue(values[v]));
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

std::optional<Image> divide_out(const Image& parametrization,
                                std::shared_ptr<const Layout> layout) {
    const std::size_t length = parametrization.layout->front().size();
    const std::span<const std::uint64_t> residues = parametrization.residues;
    const Univariate f(parametrization.prime, residues.first(length));
    const UnivariateQuotient ring(f);
    const std::optional<Univariate> inverse = ring.inverse(f.derivative());
    if (!inverse) {
        return std::nullopt;
    }
    Image image{f.prime(), std::move(layout), {}};
    f.append_to(image.residues, f.degree() + 1);
    for (std::size_t i = image.layout->size() - 1; i > 0; --i) {
        const Univariate v(f.prime(), residues.subspan(i * length + 1, length - 1));
        image.residues.push_back(1);
        ring.multiply(v, *inverse).append_to(image.residues, f.degree());
    }
    return image;
}

/// The same polynomials with a residue for every monomial of `layout`, as dense_layout makes it.
Image spread(const Image& sparse, const std::shared_ptr<const Layout>& layout) {
    const std::size_t length = layout->front().size();
    Image dense{sparse.prime, layout, std::vector<std::uint64_t>(layout->size() * length)};
    auto next = sparse.residues.begin();
    for (std::size_t i = 0; i < layout->size(); ++i) {
        const MonomialList& monomials = (*sparse.layout)[i];
        for (std::size_t k = 0; k < monomials.size(); ++k) {
            dense.residues[i * length + (k == 0 ? 0 : length - 1 - monomials[k].back())] = *next++;
        }
    }
    return dense;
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
    const Replay compute = [source = dense_layout(variables + 1, degree, indices(variables)),
                            target = dense_layout(variables, degree, leads)](const Image& input,
                                                                             Run& /*run*/) {
        return divide_out(spread(input, source), target);
    };
    if (replay != nullptr) {
        *replay = compute;
    }
    return compute(parametrization, run);
}

}  // namespace gbmod::detail
