#include "lib/read/numbers.hpp"

#include <fmt/format.h>

#include <charconv>

#include "lib/polynomial/names.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod::detail {
namespace {

constexpr long max_decimal_exponent = 1'000'000;

mpq_class reduced(const Ring& ring, const mpq_class& value) {
    const Polynomial constant(ring, value);
    return constant.is_zero() ? 0 : constant.term(0).coefficient;
}

}  // namespace

mpq_class number_of(const Ring& ring, std::string_view text) {
    const std::size_t mark = std::min(text.find('e'), text.find('E'));
    long shift = 0;
    if (mark != std::string_view::npos) {
        const std::string_view tail = text.substr(mark);
        if (find_symbol(ring, tail) || find_symbol(ring, tail.substr(0, 1))) {
            throw InputError(fmt::format(
                "'{}' is ambiguous, as {} is also a name; write a * before it, or use 10^n", text,
                tail[0]));
        }
        const char* const begin = tail.data() + (tail[1] == '+' ? 2 : 1);
        if (std::from_chars(begin, tail.data() + tail.size(), shift).ec != std::errc() ||
            shift > max_decimal_exponent || shift < -max_decimal_exponent) {
            throw InputError("the decimal exponent passes the limit of 1000000");
        }
    }
    std::string digits(text.substr(0, mark));
    if (const std::size_t point = digits.find('.'); point != std::string::npos) {
        digits.erase(point, 1);
        shift -= static_cast<long>(digits.size() - point);
    }
    mpq_class value(mpz_class(digits, 10));
    if (shift == 0) {
        return value;
    }
    mpz_class scale;
    mpz_ui_pow_ui(scale.get_mpz_t(), 10, static_cast<unsigned long>(std::abs(shift)));
    value = shift > 0 ? mpq_class(value * scale) : mpq_class(value / scale);
    return ring.characteristic() == 0 ? value : reduced(ring, value);
}

mpq_class ratio_of(const Ring& ring, std::string_view call) {
    const std::size_t open = word_length(call);
    const std::size_t first = call.find_first_of("([", open) + 1;
    const std::size_t comma = call.find(',');
    const auto integer = [&](std::size_t begin, std::size_t end) {
        std::string digits(call.substr(begin, end - begin));
        std::erase(digits, ' ');
        return mpz_class(digits, 10);
    };
    const Polynomial value =
        Polynomial(ring, integer(first, comma)) / integer(comma + 1, call.size() - 1);
    return value.is_zero() ? 0 : value.term(0).coefficient;
}

}  // namespace gbmod::detail
