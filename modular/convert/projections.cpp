#include "modular/convert/projections.hpp"

#include "modular/field/fields.hpp"
#include "modular/field/univariate.hpp"

namespace gbmod::detail {
namespace {

/// With this many sequences for the recurrence, it takes 1.25 D steps in place of 2 D.
constexpr std::size_t recurrent_sequences = 4;

MonomialList variables_among(std::size_t count, const std::vector<std::uint32_t>& chosen) {
    MonomialList list(count);
    for (const std::uint32_t v : chosen) {
        list.push_back({});
        list.edit(list.size() - 1)[v] = 1;
    }
    return list;
}

std::vector<std::uint32_t> variables_in(const std::vector<std::int64_t>& form,
                                        const Ordering& ordering) {
    std::vector<std::uint32_t> all =
        ordering.descending(variables_among(form.size(), indices(form.size())));
    std::erase_if(all, [&](std::uint32_t v) { return form[v] == 0; });
    return all;
}

}  // namespace

Projections::Projections(const Layout& basis, const Ordering& ordering,
                         const std::vector<std::int64_t>& form, Meter& meter)
    : terms_(variables_in(form, ordering)),
      quotient_(basis, ordering, variables_among(form.size(), terms_)),
      variables_(quotient_, variables_among(form.size(), indices(form.size())), meter),
      shifts_(terms_.size()) {
    // A product whose terms are all standard needs no normal form.
    const bool single = weights_of(form) == std::vector<std::int64_t>{1};
    MonomialList others(form.size());
    std::vector<Exponent> product(form.size());
    for (std::uint32_t i = 0; i < dimension(); ++i) {
        const Exponents m = quotient_.staircase()[i];
        std::vector<std::uint32_t> positions;
        for (const std::uint32_t v : terms_) {
            std::ranges::copy(m, product.begin());
            ++product[v];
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

std::vector<std::int64_t> Projections::weights_of(const std::vector<std::int64_t>& form) const {
    std::vector<std::int64_t> weights(terms_.size());
    std::ranges::transform(terms_, weights.begin(), [&](std::uint32_t v) { return form[v]; });
    return weights;
}

template <class Field>
Evaluation<Field> Projections::multiplication(const Field& field,
                                              const typename Field::Element* pool,
                                              const std::vector<std::int64_t>& weights,
                                              Run& run) const {
    std::vector<typename Evaluation<Field>::Singles> singles;
    for (std::size_t k = 0; k < shifts_.size(); ++k) {
        singles.push_back({field.element(residue(weights[k], field.prime())), shifts_[k]});
    }
    return {field, dimension(), std::move(singles), products_->rows(field, pool, run), owners_};
}

template <class Field>
Evaluation<Field> Projections::multiplication(const Field& field, const Image& basis,
                                              const std::vector<std::int64_t>& form,
                                              Run& run) const {
    const std::vector<std::int64_t> weights = weights_of(form);
    return multiplication(field, quotient_.pool(field, basis, weights).data(), weights, run);
}

template <class Field>
Evaluation<Field> Projections::readings(const Field& field, const typename Field::Element* pool,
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
    rows.resize(owners.size() + recurrent_sequences);
    while (owners.size() < rows.rows()) {
        std::generate_n(rows[owners.size()], rows.columns(),
                        [&] { return field.random(run.random); });
        owners.push_back(count++);
    }
    return {field, count, std::move(singles), rows, owners};
}

template <class Field>
std::vector<std::vector<typename Field::Element>> Projections::fractions(
    const Field& field, const Image& basis, const std::vector<std::int64_t>& form, Run& run) const {
    const std::vector<std::int64_t> weights = weights_of(form);
    const auto pool = quotient_.pool(field, basis, weights);
    Evaluation<Field> step = multiplication(field, pool.data(), weights, run);
    Evaluation<Field> read = readings(field, pool.data(), run);
    const std::size_t size = dimension();
    std::vector<typename Field::Element> functional(size);
    std::ranges::generate(functional, [&] { return field.random(run.random); });
    std::vector<typename Field::Element> values;
    std::vector<std::vector<typename Field::Element>> sequences;
    // The spare terms make a wrong recurrence unlikely even at a short prime.
    const std::size_t spare = field.prime() < (1U << 20U) ? size : 2;
    for (std::size_t k = 0; k < size + size / recurrent_sequences + spare; ++k) {
        run.meter.charge(step.work() + read.work());
        read(functional, values);
        sequences.resize(values.size());
        for (std::size_t v = 0; v < values.size(); ++v) {
            sequences[v].push_back(values[v]);
        }
        step(functional, values);
        functional.swap(values);
    }
    const Univariates<Field> algebra(field, run.meter);
    auto f = algebra.minimal_polynomial(std::span(sequences).last(recurrent_sequences));
    sequences.resize(sequences.size() - recurrent_sequences);
    for (auto& sequence : sequences) {
        sequence = algebra.numerator(f, sequence);
    }
    sequences.insert(sequences.begin(), std::move(f));
    return sequences;
}

#define GBMOD_INSTANTIATE(Field)                                                   \
    template std::vector<std::vector<Field::Element>> Projections::fractions(      \
        const Field&, const Image&, const std::vector<std::int64_t>&, Run&) const; \
    template Evaluation<Field> Projections::multiplication(                        \
        const Field&, const Image&, const std::vector<std::int64_t>&, Run&) const;
GBMOD_FIELDS(GBMOD_INSTANTIATE)
#undef GBMOD_INSTANTIATE

}  // namespace gbmod::detail
