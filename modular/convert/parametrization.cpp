#include "modular/convert/parametrization.hpp"

#include "modular/convert/projections.hpp"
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

template <class Field, class Poly>
std::optional<Image> from_fractions(const Field& field, std::vector<Poly> fractions,
                                    const std::shared_ptr<const Layout>& layout, Run& run) {
    const Univariates<Field> algebra(field, run.meter);
    const Poly f = std::move(fractions[0]);
    Poly slope = algebra.derivative(f);
    if (f.size() != layout->front().size() || !algebra.inverse(slope, f)) {
        return std::nullopt;
    }
    const auto inverse = algebra.inverse(fractions[1], f);
    if (!inverse) {
        return std::nullopt;
    }
    fractions.erase(fractions.begin(), fractions.begin() + 2);
    std::ranges::transform(slope, slope.begin(), [&](auto c) { return field.negative(c); });
    const auto scale = algebra.multiply({slope}, *inverse, f)[0];
    return assemble(field, layout, f, algebra.multiply(fractions, scale, f));
}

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
    const auto plan = std::make_shared<const Projections>(*basis.layout, ordering, form, run.meter);
    const auto layout = dense_layout(form.size() + 1, plan->dimension(), indices(form.size()));
    const Replay compute = [plan, layout, form](const Image& input, Run& again) {
        return with_field(input.prime, again.kernel, [&](const auto& field) {
            return from_fractions(field, plan->fractions(field, input, form, again), layout, again);
        });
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
