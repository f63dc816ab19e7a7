#include "solver/points/decimals.hpp"

namespace gbmod::detail {
namespace {

mpz_class power_of_ten(std::size_t exponent) {
    mpz_class power;
    mpz_ui_pow_ui(power.get_mpz_t(), 10, exponent);
    return power;
}

mpq_class exact_value(const arf_struct* x) {
    FlintInteger mantissa;
    FlintInteger exponent;
    arf_get_fmpz_2exp(mantissa.get(), exponent.get(), x);
    const slong power = fmpz_get_si(exponent.get());
    const mpq_class value(to_mpz(mantissa.get()));
    return power >= 0 ? mpq_class(value << power) : mpq_class(value >> -power);
}

/// The last place for a number of this size.
mpq_class last_place(const mpq_class& size, unsigned digits) {
    std::size_t zeros = 0;
    if (sgn(size) > 0 && size < 1) {
        const mpz_class inverse = (size.get_den() - 1) / size.get_num();
        zeros = inverse.get_str().size() - 1;
    }
    return {1, power_of_ten(digits + zeros)};
}

/// Halves are common, and go up. So does what is just below one, as that may be a half seen through
/// a ball: the digits must not depend on which ball it was.
mpq_class rounded(const mpq_class& value, const mpq_class& unit) {
    const mpq_class scaled = abs(value) / unit + mpq_class(500'002, 1'000'003);
    return sgn(value) * mpz_class(scaled) * unit;
}

}  // namespace

std::optional<Coordinate> enclosure(const Ball& value, unsigned digits) {
    if (acb_is_finite(value.get()) == 0 || acb_contains_zero(value.get()) != 0) {
        return std::nullopt;
    }
    const mpq_class re = exact_value(arb_midref(value.re()));
    const mpq_class im = exact_value(arb_midref(value.im()));
    const mpq_class unit = last_place(std::max<mpq_class>(abs(re), abs(im)), digits);
    // Each part is then off by at most 0.7 units, and so the number by less than one.
    for (const arb_struct* part : {value.re(), value.im()}) {
        Ball radius;
        arb_get_rad_arb(radius.re(), part);
        if (5 * exact_value(arb_midref(radius.re())) > unit) {
            return std::nullopt;
        }
    }
    return Coordinate{rounded(re, unit), rounded(im, unit), unit, std::nullopt};
}

Coordinate exact_coordinate(const mpq_class& value, unsigned digits) {
    const mpq_class unit = last_place(abs(value), digits);
    const mpq_class re = rounded(value, unit);
    return {re, 0, re == value ? 0 : unit, value};
}

Coordinate approximation(const Coordinate& c, unsigned digits) {
    const mpq_class unit(1, power_of_ten(digits));
    return {rounded(c.re, unit), rounded(c.im, unit), unit, std::nullopt};
}

std::string decimal_text(const mpq_class& value, const mpq_class& unit) {
    mpz_class rest = lcm(value.get_den(), unit.get_den());
    const auto remove = [&](const mpz_class& prime) {
        return mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), prime.get_mpz_t());
    };
    const std::size_t places = std::max(remove(2), remove(5));
    std::string text = mpz_class(abs(value) * power_of_ten(places)).get_str();
    if (places > 0) {
        text.insert(0, places + 1 - std::min(text.size(), places + 1), '0');
        text.insert(text.size() - places, 1, '.');
    }
    return std::string(sgn(value) < 0 ? 1 : 0, '-').append(text);
}

}  // namespace gbmod::detail
