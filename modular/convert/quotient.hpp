// The residue ring of a finite system, as a vector space on its standard monomials.
#pragma once

#include "lib/support/integers.hpp"
#include "modular/image/image.hpp"
#include "modular/matrix/schedule.hpp"

namespace gbmod::detail {

/// The part that depends on the monomials alone, and so serves every prime.
class Quotient {
public:
    /// `basis` is that of a reduced basis with finitely many standard monomials, and at least one.
    /// `factor` has the descending monomials of a polynomial to multiply by, if there is one.
    Quotient(const Layout& basis, Ordering ordering, const MonomialList& factor = {});

    [[nodiscard]] std::size_t dimension() const { return staircase_.size(); }
    /// The standard monomials, 1 first.
    [[nodiscard]] const MonomialList& staircase() const { return staircase_.list(); }
    /// The standard monomials, each times the variable.
    [[nodiscard]] MonomialList shifted(std::size_t variable) const;

    [[nodiscard]] std::optional<std::uint32_t> position(Exponents m) const {
        const std::optional<Monomial> found = staircase_.find(m);
        return found ? std::optional(index(*found)) : std::nullopt;
    }

    /// The pool for an image of the basis, and the factor's coefficients.
    template <class Field>
    [[nodiscard]] std::vector<typename Field::Element> pool(
        const Field& field, const Image& basis,
        const std::vector<std::int64_t>& factor = {}) const {
        std::vector<typename Field::Element> elements = elements_of(field, basis);
        elements.push_back(field.one());
        for (const std::int64_t c : factor) {
            elements.push_back(field.element(residue(c, field.prime())));
        }
        return elements;
    }

private:
    friend class NormalForms;

    Ordering ordering_;
    /// The basis, then the polynomial 1, then the factor.
    Supports supports_;
    std::uint32_t one_;
    DivisorIndex leads_;
    MonomialTable staircase_;
};

/// How to find the normal forms of some monomials, or of their products with the quotient's factor.
/// Most monomials are standard, and most of the others lead an element of the basis; only the rest
/// need a reduction.
class NormalForms {
public:
    NormalForms(const Quotient& quotient, const MonomialList& monomials, Meter& meter,
                bool times_factor = false);

    struct Place {
        /// If so, `index` is a position in the staircase, and otherwise a row of rows().
        bool standard;
        std::uint32_t index;
    };
    [[nodiscard]] const std::vector<Place>& places() const { return places_; }

    /// The coordinates of the monomials that are not standard.
    template <class Field>
    Dense<typename Field::Element> rows(const Field& field, const typename Field::Element* pool,
                                        Run& run) const;

private:
    struct Tail {
        std::uint32_t row;
        std::uint32_t first;
        std::vector<std::uint32_t> positions;
    };

    std::size_t dimension_;
    std::vector<Place> places_;
    std::vector<Tail> tails_;
    std::optional<Schedule> schedule_;
    std::vector<std::uint32_t> scheduled_rows_;
    /// The position in the staircase of each free column.
    std::vector<std::uint32_t> positions_;
};

}  // namespace gbmod::detail
