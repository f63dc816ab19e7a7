#include "lib/algebraic/adjoin.hpp"

#include <fmt/format.h>

#include "lib/algebraic/euclid.hpp"
#include "lib/algebraic/norms.hpp"
#include "lib/algebraic/values.hpp"
#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/names.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/integers.hpp"

namespace gbmod {
namespace detail {
namespace {

#ifdef GBMOD_FUZZING
constexpr std::size_t max_field_degree = 16;
#else
constexpr std::size_t max_field_degree = 256;
#endif
constexpr std::size_t max_numbers = 16;

void check_field_degree(const Ring& ring, std::uint64_t factor) {
    if (field_of(ring).size() == max_numbers) {
        throw InputError("there are more than 16 algebraic numbers");
    }
    if (degree_of(field_of(ring)) * factor > max_field_degree) {
        throw InputError(
            "the degree of the coefficient field would pass the limit of 256; make some of its "
            "numbers variables, each with its equation");
    }
}

Ring line_over(std::span<const Algebraic> field, const std::string& name, std::uint64_t p) {
    return make_ring({{name}, Order::lex(), p, {}, {field.begin(), field.end()}});
}

Ring with_latest(const Ring& ring, Algebraic number) {
    NumberField field = field_of(ring);
    field.insert(field.begin(), std::move(number));
    return with_field(ring, std::move(field));
}

/// Divides n by the powers of that index that are easy to find, and returns the root of those.
mpz_class take_powers(mpz_class& n, unsigned index) {
    mpz_class taken = 1;
    mpz_class rest = abs(n);
    mpz_class power;
    for (unsigned long p = 2; p < 1000 && rest > 1; ++p) {
        const auto times = mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), mpz_class(p).get_mpz_t());
        mpz_ui_pow_ui(power.get_mpz_t(), p, times / index);
        taken *= power;
    }
    if (mpz_root(power.get_mpz_t(), rest.get_mpz_t(), index) != 0) {
        taken *= power;
    }
    mpz_pow_ui(power.get_mpz_t(), taken.get_mpz_t(), index);
    n /= power;
    return taken;
}

/// Of the radical, over the field of `line`.
Polynomial minimal_polynomial_of(const Radical& radical, const Ring& line) {
    const Polynomial t = Polynomial::variable(line, line.variables()[0]);
    Polynomial f = t.pow(radical.index) - radical.radicand.in(line);
    if (is_irreducible_at_a_prime(f)) {
        return f;
    }
    auto [shift, factors] = norm_factors(f);
    if (factors.size() == 1) {
        return f;
    }
    // The factors are coprime, so just one vanishes there, and the loop ends.
    for (slong precision = 64; factors.size() > 1; precision *= 2) {
        Ball z = value_of(radical, precision);
        acb_add(z.get(), z.get(), value_of(shift, precision).get(), precision);
        std::erase_if(factors, [&](const Polynomial& g) {
            return acb_contains_zero(evaluate(g, {&z, 1}, precision).get()) == 0;
        });
    }
    Polynomial rest(line);
    auto reached = static_cast<Exponent>(degree_of(factors.at(0)));
    for (const auto& [power, coefficient] : powers_of(factors[0], 0)) {
        for (; reached > power; --reached) {
            rest = remainder(rest * (t + shift), f);
        }
        rest = rest + coefficient.in(line);
    }
    return monic_gcd(rest, f);
}

/// The radical as a rational multiple of a product of the field's, if it is one, as sqrt(6) is of
/// sqrt(2) and sqrt(3). That spares the factors of a norm, which take long in a large field.
std::optional<Polynomial> as_product(const Radical& radical) {
    constexpr unsigned highest_index = 16;
    if (radical.sign <= 0 || radical.index > highest_index) {
        return std::nullopt;
    }
    const Ring& numbers = radical.radicand.ring();
    Polynomials products{Polynomial(numbers, 1)};
    for (const Algebraic& number : field_of(numbers)) {
        const std::size_t known = products.size();
        for (std::size_t k = 0; k < known * (number.degree() - 1); ++k) {
            products.push_back(products[k] * Polynomial::variable(numbers, number.name()));
        }
    }
    for (const Polynomial& w : products) {
        const Polynomial power = w.pow(radical.index);
        const mpq_class ratio = radical.radicand.term(0).coefficient / power.term(0).coefficient;
        mpq_class scale = abs(ratio);
        const auto take_root = [&](mpz_class& n) {
            return mpz_root(n.get_mpz_t(), n.get_mpz_t(), radical.index) != 0;
        };
        // The radicand is positive, and so is its principal root.
        if (ratio > 0 && power * ratio == radical.radicand && take_root(scale.get_num()) &&
            take_root(scale.get_den()) && sign_of(w) != 0) {
            return w * scale * sign_of(w);
        }
    }
    return std::nullopt;
}

/// The radicand has integer coefficients, and no power is left to take out of them.
Polynomial principal_root(const Ring& ring, const Radical& radical) {
    const std::string name = root_name({radical.radicand, radical.radicand.pow(0)}, radical.index);
    if (std::ranges::count(ring.algebraic(), name) > 0) {
        return Polynomial::variable(ring, name);
    }
    if (const std::optional<Polynomial> product = as_product(radical)) {
        return product->in(ring);
    }
    check_field_degree(radical.radicand.ring(), radical.index);
    const Ring line = line_over(radicals_of(ring), name, 0);
    const Polynomial f = minimal_polynomial_of(radical, line);
    if (degree_of(f) == 1) {
        return (Polynomial::variable(line, name) - f).in(ring);
    }
    Ring larger = with_latest(with_field(ring, field_of(line)), {canonical(f), radical});
    for (const Polynomial& definition : definitions(ring)) {
        larger = adjoin(larger, definition);
    }
    return Polynomial::variable(larger, name);
}

}  // namespace

std::string root_name(const Fraction& radicand, unsigned index) {
    const std::string text = radicand.to_string();
    if (index == 2) {
        return "sqrt(" + text + ')';
    }
    const bool bare = is_name(text) || std::ranges::all_of(text, is_digit);
    return fmt::format("{}^(1/{})", bare ? text : '(' + text + ')', index);
}

bool is_definite_number(const Polynomial& f) {
    const Ring& ring = f.ring();
    const std::size_t before =
        ring.variables().size() + ring.algebraic().size() - radicals_of(ring).size();
    return f.is_zero() ||
           (total_degree(numerator_of(f).monomials[0].first(before)) == 0 && !has_parameters(f));
}

Ring with_numbers_of(const Ring& ring, const Ring& other) {
    check_same_numbers(ring, other);
    Ring larger = ring;
    for (auto number = field_of(other).rbegin(); number != field_of(other).rend(); ++number) {
        if (const std::optional<Radical>& radical = number->radical) {
            larger = root(in_numbers_of(radical->radicand, larger), radical->index).ring();
        } else if (std::ranges::count(larger.algebraic(), number->name()) == 0) {
            const Ring line = line_over(field_of(larger), number->name(), ring.characteristic());
            larger = adjoin(larger, in_numbers_of(number->definition, line));
        }
    }
    return larger;
}

Polynomial in_numbers_of(const Polynomial& f, const Ring& ring) {
    RingParts parts = parts_of(ring);
    for (const Algebraic& number : radicals_of(f.ring())) {
        if (!find_symbol(ring, number.name())) {
            parts.parameters.push_back(number.name());
        }
    }
    const Ring both = make_ring(std::move(parts));
    Polynomial g = f.in(both);
    for (const Algebraic& number : radicals_of(f.ring())) {
        if (!find_symbol(ring, number.name())) {
            const Polynomial value =
                root(in_numbers_of(number.radical->radicand, ring), number.radical->index);
            g = substitute(g, *find_symbol(both, number.name()), value.in(both),
                           Polynomial(both, 1));
        }
    }
    return g.in(ring);
}

}  // namespace detail

using namespace detail;

Ring adjoin(const Ring& ring, const Polynomial& definition) {
    const std::vector<std::size_t> names = occurring(definition);
    if (names.size() != 1 || has_parameters(definition)) {
        throw InputError("a definition must hold one new name, and no variable or parameter");
    }
    check_field_degree(ring, degree_of(definition));
    const std::string& name = definition.ring().variables()[names[0]];
    const Polynomial given = definition.in(line_over(field_of(ring), name, ring.characteristic()));
    if (is_constant(given) || (!is_irreducible_at_a_prime(monic(given)) &&
                               norm_factors(monic(given)).factors.size() != 1)) {
        throw InputError(fmt::format(
            "{} is not irreducible over the field {}; define {} by one of its factors",
            definition.to_string(),
            field_of(ring).empty() ? "of the coefficients" : "of the other algebraic numbers",
            name));
    }
    return with_latest(ring, {canonical(monic(given))});
}

std::vector<Polynomial> definitions(const Ring& ring) {
    std::vector<Polynomial> list;
    for (const Algebraic& number : field_of(ring)) {
        if (!number.radical) {
            list.insert(list.begin(), number.definition);
        }
    }
    return list;
}

Polynomial root(const Polynomial& number, unsigned index) {
    const Ring& ring = number.ring();
    if (ring.characteristic() != 0 || !is_definite_number(number) || index == 0) {
        throw InputError(index == 0
                             ? "a root needs a positive index"
                             : "no root of this is singled out; name one on an 'algebraic:' line");
    }
    if (number.is_zero() || index == 1) {
        return number;
    }
    const int sign = sign_of(number);
    if (sign < 0 && index % 2 == 1) {
        return -root(-number, index);
    }
    // number = c g, where g is primitive, and c = (above / below)^index times an integer.
    IntegerPolynomial terms = numerator_of(number);
    mpz_class top = remove_common_divisor(terms.coefficients);
    mpz_class bottom = denominator_of(number);
    const mpz_class above = take_powers(top, index);
    mpz_class below = take_powers(bottom, index);
    if (bottom != 1) {
        check_field_degree(Ring({}), index);
        below *= bottom;
        mpz_pow_ui(bottom.get_mpz_t(), bottom.get_mpz_t(), index - 1);
        top *= bottom;
    }
    const mpq_class scale = mpq_class(above * take_powers(top, index)) / below;
    const auto radicals = radicals_of(ring);
    const Ring numbers = make_ring({.variables = {}, .field = {radicals.begin(), radicals.end()}});
    const Polynomial radicand = (make_polynomial(ring, std::move(terms)) * top).in(numbers);
    return radicand == Polynomial(numbers, 1)
               ? Polynomial(ring, scale)
               : principal_root(ring, {radicand, index, sign}) * scale;
}

}  // namespace gbmod
