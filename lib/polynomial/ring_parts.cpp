#include "lib/polynomial/ring_parts.hpp"

#include "lib/polynomial/unwrap.hpp"

namespace gbmod::detail {
namespace {

/// Higher powers are for Polynomial::pow, which squares.
constexpr Exponent highest_written_power = 10'000;

/// Replaces the terms with that power of the symbol at `place`, which is the definition's variable.
IntegerPolynomial replace_power(const IntegerPolynomial& f, std::size_t place, Exponent power,
                                const IntegerPolynomial& definition) {
    IntegerPolynomial result(f.monomials.width());
    for (std::size_t i = 0; i < f.size(); ++i) {
        if (f.monomials[i][place] != power) {
            result.push_back(f.monomials[i], f.coefficients[i] * definition.coefficients[0]);
            continue;
        }
        for (std::size_t k = 1; k < definition.size(); ++k) {
            result.push_back(f.monomials[i], -f.coefficients[i] * definition.coefficients[k]);
            const auto m = result.monomials.edit(result.size() - 1).subspan(place);
            m[0] -= definition.monomials[0][0];
            std::ranges::transform(definition.monomials[k], m, m.begin(), std::plus<>());
        }
    }
    return result;
}

}  // namespace

Exponent Algebraic::degree() const {
    return numerator_of(definition).monomials[0][0];
}

Ring with_field(const Ring& ring, NumberField field) {
    RingParts parts = parts_of(ring);
    parts.field = std::move(field);
    return make_ring(std::move(parts));
}

std::size_t degree_of(std::span<const Algebraic> field) {
    std::size_t degree = 1;
    for (const Algebraic& number : field) {
        degree *= number.degree();
    }
    return degree;
}

std::span<const Algebraic> radicals_of(const Ring& ring) {
    const NumberField& field = field_of(ring);
    return {std::ranges::find_if(field, [](const Algebraic& a) { return a.radical.has_value(); }),
            field.end()};
}

bool has_algebraic(const Polynomial& f) {
    const Ring& ring = f.ring();
    if (ring.algebraic().empty()) {
        return false;
    }
    return std::ranges::any_of(indices(f.size()), [&](std::uint32_t i) {
        const Exponents m = numerator_of(f).monomials[i];
        return total_degree(m.subspan(ring.variables().size(), ring.algebraic().size())) > 0;
    });
}

bool have_same_field(const Ring& a, const Ring& b) {
    return std::ranges::equal(field_of(a), field_of(b), [](const Algebraic& x, const Algebraic& y) {
        return x.name() == y.name() && numerator_of(x.definition) == numerator_of(y.definition);
    });
}

void check_same_numbers(const Ring& a, const Ring& b) {
    for (const Algebraic& one : field_of(a)) {
        for (const Algebraic& other : field_of(b)) {
            // A radical's name says which number it is.
            if (one.name() == other.name() && !one.radical &&
                &numerator_of(one.definition) != &numerator_of(other.definition) &&
                a.characteristic() == b.characteristic() &&
                one.definition.to_string() != other.definition.to_string()) {
                throw InputError("'" + one.name() + "' has two definitions");
            }
        }
    }
}

void reduce_algebraic(const Ring& ring, IntegerPolynomial& f, mpz_class& denominator) {
    std::size_t place = ring.variables().size();
    for (const Algebraic& number : field_of(ring)) {
        const IntegerPolynomial& definition = numerator_of(number.definition);
        while (true) {
            Exponent top = 0;
            for (std::size_t i = 0; i < f.size(); ++i) {
                top = std::max(top, f.monomials[i][place]);
            }
            if (top < number.degree()) {
                break;
            }
            if (top > highest_written_power) {
                throw InputError("a term has a power of " + number.name() + " above 10000");
            }
            f = replace_power(f, place, top, definition);
            denominator *= definition.coefficients[0];
            normalise(f, ordering_of(ring), ring.characteristic());
        }
        ++place;
    }
}

void refuse_roots(const Ring& ring) {
    if (!parts_of(ring).roots.empty()) {
        throw InputError("only solve takes " + parts_of(ring).roots[0].name +
                         "; otherwise name it by a new variable, and add the equation for its "
                         "power");
    }
}

Ring lowered(const Ring& ring) {
    return field_of(ring).empty() ? ring : *Access::data(ring).lowered;
}

std::vector<Polynomial> lowered_definitions(const Ring& ring) {
    std::vector<Polynomial> list;
    for (const Algebraic& number : field_of(ring)) {
        list.insert(list.begin(), number.definition.in(lowered(ring)));
    }
    return list;
}

Ideal lowered(const Ideal& ideal) {
    std::vector<Polynomial> generators = ideal.generators();
    std::ranges::copy(lowered_definitions(ideal.ring()), std::back_inserter(generators));
    return {lowered(ideal.ring()), std::move(generators)};
}

Basis lowered(const Basis& basis) {
    const Ring ring = lowered(basis.ring());
    System list = is_unit(basis) ? System() : system_of({ring, lowered_definitions(basis.ring())});
    std::ranges::move(system_of(basis.ideal()), std::back_inserter(list));
    return make_basis(ring, std::move(list), basis.status(), basis.statistics());
}

Basis raised(const Basis& basis, const Ring& ring) {
    System list;
    for (const Polynomial& f : basis.polynomials()) {
        const Exponents lead = numerator_of(f).monomials[0];
        if (total_degree(lead.subspan(ring.variables().size(), ring.algebraic().size())) == 0) {
            list.push_back(numerator_of(f));
        }
    }
    return make_basis(ring, std::move(list), basis.status(), basis.statistics());
}

}  // namespace gbmod::detail
