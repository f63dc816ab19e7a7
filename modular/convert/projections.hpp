// Wiedemann's method on the residue ring of a finite system (see Faugère and Mou, "Sparse FGLM
// algorithms"). For a linear form t, a random functional takes g(t) to a residue of g N / f, where
// f is the minimal polynomial of t. So x_i is N_i / N at the roots of f.
#pragma once

#include "modular/convert/evaluation.hpp"
#include "modular/convert/quotient.hpp"

namespace gbmod::detail {

/// What depends on the monomials of the basis and of the form alone.
class Projections {
public:
    /// `basis` is as for Quotient. Later forms must have their zero weights where this one has.
    Projections(const Layout& basis, const Ordering& ordering,
                const std::vector<std::int64_t>& form, Meter& meter);

    [[nodiscard]] std::size_t dimension() const { return quotient_.dimension(); }

    /// f, N and each N_i, from the constant term up. With bad luck f is a proper divisor.
    template <class Field>
    std::vector<std::vector<typename Field::Element>> fractions(
        const Field& field, const Image& basis, const std::vector<std::int64_t>& form,
        Run& run) const;

    /// Evaluation at the form times each standard monomial.
    template <class Field>
    Evaluation<Field> multiplication(const Field& field, const Image& basis,
                                     const std::vector<std::int64_t>& form, Run& run) const;

private:
    [[nodiscard]] std::vector<std::int64_t> weights_of(const std::vector<std::int64_t>& form) const;
    template <class Field>
    Evaluation<Field> multiplication(const Field& field, const typename Field::Element* pool,
                                     const std::vector<std::int64_t>& weights, Run& run) const;
    /// Evaluation at 1, at each variable, and at some random elements.
    template <class Field>
    Evaluation<Field> readings(const Field& field, const typename Field::Element* pool,
                               Run& run) const;

    /// The variables of the form, descending.
    std::vector<std::uint32_t> terms_;
    Quotient quotient_;
    NormalForms variables_;
    /// For each term of the form, pairs of a standard monomial and its standard product.
    std::vector<std::vector<std::pair<std::uint32_t, std::uint32_t>>> shifts_;
    /// The other standard monomials, and their products with the form.
    std::vector<std::uint32_t> owners_;
    std::optional<NormalForms> products_;
};

}  // namespace gbmod::detail
