#pragma once

#include "modular/convert/quotient.hpp"

namespace gbmod::detail {

/// Multiplication by one variable at one prime.
template <class Field>
class Multiplication {
public:
    using Element = typename Field::Element;

    Multiplication(const NormalForms& forms, const Field& field, const Element* pool, Run& run)
        : forms_(forms), field_(field), rows_(forms.rows(field, pool, run)) {}

    /// `out` must be zero.
    void apply(const Element* vector, Element* out, Meter& meter) const {
        std::vector<std::uint32_t> used;
        std::vector<Element> coefficients;
        for (std::size_t i = 0; i < forms_.places().size(); ++i) {
            const NormalForms::Place place = forms_.places()[i];
            if (place.standard) {
                out[place.index] = vector[i];
            } else if (vector[i] != 0) {
                used.push_back(place.index);
                coefficients.push_back(field_.negative(vector[i]));
            }
        }
        meter.charge((20 + used.size()) * rows_.padded() / 5);
        if (!used.empty()) {
            field_.subtract({out, rows_[0], rows_.stride(), used.data(), coefficients.data(),
                             used.size(), rows_.padded()});
        }
    }

private:
    const NormalForms& forms_;
    const Field& field_;
    Dense<Element> rows_;
};

}  // namespace gbmod::detail
