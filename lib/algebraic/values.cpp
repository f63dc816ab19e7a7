#include "lib/algebraic/values.hpp"

#include "lib/algebraic/norms.hpp"
#include "lib/numeric/aberth.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod::detail {
namespace {

Ball root_from(Ball radicand, const Radical& radical, slong precision) {
    // On the negative axis the principal root jumps, so a real radicand must be seen to be so.
    if (radical.sign != 0) {
        arb_zero(acb_imagref(radicand.get()));
    }
    acb_root_ui(radicand.get(), radicand.get(), radical.index, precision);
    return radicand;
}

/// The discs of its conjugates are disjoint, so a narrow ball meets just one, and the loop ends.
bool is_real(const Polynomial& number) {
    const auto radicals = radicals_of(number.ring());
    const Ring line = make_ring({.variables = {"t"}, .field = {radicals.begin(), radicals.end()}});
    const IntegerUnivariate minimal(numerator_of(
        irreducible_factors(norm_of(Polynomial::variable(line, "t") - number.in(line)))[0]));
    const Newton newton(minimal);
    std::vector<Ball> roots;
    for (const Estimate& estimate : separate_roots(minimal, {}, Monitor({}))) {
        roots.push_back(newton.disc(estimate));
    }
    for (slong precision = 64;; precision *= 2) {
        const Ball value = value_of(number, precision);
        const auto meets = [&](const Ball& z) { return acb_overlaps(z.get(), value.get()) != 0; };
        if (std::ranges::count_if(roots, meets) == 1) {
            return arb_contains_zero(std::ranges::find_if(roots, meets)->im()) != 0;
        }
    }
}

}  // namespace

Ball ball_of(const mpq_class& value, slong precision) {
    Ball ball;
    arb_fmpz_div_fmpz(ball.re(), FlintInteger(value.get_num()).get(),
                      FlintInteger(value.get_den()).get(), precision);
    return ball;
}

Ball evaluate(const IntegerPolynomial& f, std::span<const Ball> values, slong precision) {
    Ball sum;
    Ball power;
    Ball product;
    for (std::size_t k = 0; k < f.size(); ++k) {
        const Exponents exponents = f.monomials[k];
        acb_set_round_fmpz(product.get(), FlintInteger(f.coefficients[k]).get(), precision);
        for (std::size_t v = 0; v < values.size(); ++v) {
            if (exponents[v] != 0) {
                acb_pow_ui(power.get(), values[v].get(), exponents[v], precision);
                acb_mul(product.get(), product.get(), power.get(), precision);
            }
        }
        acb_add(sum.get(), sum.get(), product.get(), precision);
    }
    return sum;
}

Ball evaluate(const Polynomial& f, std::span<const Ball> values, slong precision) {
    Ball value = evaluate(numerator_of(f), values, precision);
    acb_div_fmpz(value.get(), value.get(), FlintInteger(denominator_of(f)).get(), precision);
    return value;
}

Ball value_of(const Radical& radical, slong precision) {
    return root_from(value_of(radical.radicand, precision), radical, precision);
}

Ball value_of(const Polynomial& number, slong precision) {
    const Ring& ring = number.ring();
    std::vector<Ball> values(ring.variables().size() + ring.algebraic().size());
    const auto radicals = radicals_of(ring);
    for (std::size_t known = 0; known < radicals.size(); ++known) {
        const Radical& next = *radicals[radicals.size() - 1 - known].radical;
        values[values.size() - 1 - known] = root_from(
            evaluate(next.radicand, std::span(values).last(known), precision), next, precision);
    }
    return evaluate(number, values, precision);
}

// The loop ends because the number is not zero.
int sign_of(const Polynomial& number) {
    for (slong precision = 64;; precision *= 2) {
        const Ball value = value_of(number, precision);
        if (arb_contains_zero(value.im()) == 0) {
            return 0;
        }
        if (arb_contains_zero(value.re()) == 0) {
            return value.is_real() || is_real(number) ? arf_sgn(arb_midref(value.re())) : 0;
        }
    }
}

bool has_real_radicals(const Ring& ring) {
    return std::ranges::all_of(radicals_of(ring),
                               [](const Algebraic& number) { return number.radical->sign > 0; });
}

}  // namespace gbmod::detail
