#include "lib/read/expression.hpp"

#include <fmt/format.h>

#include <charconv>
#include <optional>

#include "lib/polynomial/factors.hpp"
#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/names.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod::detail {
namespace {

constexpr unsigned max_nesting = 500;
constexpr long max_decimal_exponent = 1'000'000;

/// A product, kept as one term for as long as its factors are numbers and names.
struct Product {
    Term term;
    std::optional<Fraction> rest;
};

class Evaluator {
public:
    Evaluator(const Source& source, const Ring& ring, const Expression& expression,
              bool multiplies_denominators)
        : source_(source),
          ring_(ring),
          expression_(expression),
          multiplies_denominators_(multiplies_denominators),
          one_(ring, 1) {}

    Fraction equation() {
        Fraction value = sum();
        if (accept(TokenKind::equals)) {
            const Fraction right = sum();
            value = add(value, {-right.numerator, right.denominator});
        }
        if (!done()) {
            unexpected();
        }
        return value;
    }

private:
    [[nodiscard]] bool done() const { return next_ == expression_.tokens.size(); }
    [[nodiscard]] const Token& peek() const {
        return done() ? *expression_.end : expression_.tokens[next_];
    }
    [[nodiscard]] bool sees(TokenKind kind) const { return !done() && peek().kind == kind; }
    bool accept(TokenKind kind) {
        const bool seen = sees(kind);
        next_ += seen ? 1 : 0;
        return seen;
    }

    [[noreturn]] void unexpected() const {
        const Token& token = peek();
        if (done()) {
            const std::string_view last = next_ > 0 ? expression_.tokens.back().text : token.text;
            source_.fail(last, "the polynomial ends too early");
        }
        const bool operand = sees(TokenKind::name) || sees(TokenKind::number) ||
                             sees(TokenKind::ratio) || sees(TokenKind::open);
        if (operand && token.starts_line) {
            source_.fail(token.text, "missing comma or operator before this line");
        }
        if (operand) {
            source_.fail(token.text, "missing operator before this number");
        }
        if (sees(TokenKind::colon) && (&token)[1].kind == TokenKind::equals) {
            source_.fail(token.text, "an assignment cannot be read; list the polynomials alone");
        }
        if (sees(TokenKind::colon)) {
            source_.fail(
                token.text,
                "unexpected ':'; header lines come first, and a title needs a # before it");
        }
        source_.fail(token.text, fmt::format("unexpected '{}'", token.text));
    }

    [[nodiscard]] Fraction add(const Fraction& a, const Fraction& b) const {
        if (!multiplies_denominators_ || a.denominator == b.denominator) {
            return sum_of(a, b);
        }
        return {a.numerator * b.denominator + b.numerator * a.denominator,
                a.denominator * b.denominator};
    }

    Fraction sum() {
        std::vector<Term> terms;
        std::optional<Fraction> fractions;
        do {
            Product summand = product();
            if (!summand.rest) {
                terms.push_back(std::move(summand.term));
                continue;
            }
            Fraction& value = *summand.rest;
            value.numerator = value.numerator * Polynomial::from_terms(ring_, {summand.term});
            if (value.denominator == one_) {
                std::ranges::move(value.numerator.terms(), std::back_inserter(terms));
            } else {
                fractions = fractions ? add(*fractions, value) : value;
            }
        } while (sees(TokenKind::plus) || sees(TokenKind::minus));
        const Fraction plain{Polynomial::from_terms(ring_, terms), one_};
        return fractions ? add(*fractions, plain) : plain;
    }

    Product product() {
        Product value{{1, std::vector<Exponent>(symbols_of(ring_).size())}, {}};
        std::uint64_t degree = 0;
        for (bool divides = false;;) {
            while (sees(TokenKind::plus) || sees(TokenKind::minus)) {
                value.term.coefficient *= sees(TokenKind::minus) ? -1 : 1;
                ++next_;
            }
            source_.at(peek().text, [&] { check_degree(degree += factor(value, divides)); });
            divides = accept(TokenKind::divide);
            const bool implied =
                (sees(TokenKind::name) || sees(TokenKind::ratio) || sees(TokenKind::open)) &&
                !peek().starts_line;
            if (!divides && !implied && !accept(TokenKind::times)) {
                return value;
            }
        }
    }

    /// Multiplies or divides `value` by the next factor. Returns the degree added to its term.
    std::uint64_t factor(Product& value, bool divides) {
        const Token& token = peek();
        std::optional<Fraction> base;
        std::optional<std::size_t> symbol;
        mpq_class number;
        if (accept(TokenKind::name)) {
            symbol = position_of(token);
        } else if (accept(TokenKind::number)) {
            number = number_of(token.text);
        } else if (accept(TokenKind::ratio)) {
            number = ratio_of(token.text);
        } else {
            base = parenthesised();
        }
        const auto [negative, power] = exponent();
        divides = divides != negative;
        if (symbol && !divides) {
            value.term.exponents[*symbol] += power;
            return power;
        }
        if (symbol) {
            base = {Polynomial::variable(ring_, token.text), one_};
        } else if (!base && power == 1 && !divides) {
            value.term.coefficient *= number;
            return 0;
        } else if (!base) {
            base = {Polynomial(ring_, number), one_};
        }
        if (power != 1) {
            base = {base->numerator.pow(power), base->denominator.pow(power)};
        }
        absorb(value, divides ? inverse(*base) : *base);
        return 0;
    }

    void absorb(Product& value, const Fraction& factor) const {
        if (factor.denominator == one_ && factor.numerator.size() == 1 &&
            total_degree(numerator_of(factor.numerator)) == 0) {
            value.term.coefficient *= factor.numerator.term(0).coefficient;
        } else if (value.rest) {
            value.rest = {value.rest->numerator * factor.numerator,
                          value.rest->denominator * factor.denominator};
        } else {
            value.rest = factor;
        }
    }

    [[nodiscard]] Fraction inverse(const Fraction& value) const {
        if (value.numerator.is_zero()) {
            throw InputError(ring_.characteristic() == 0 ? "division by zero"
                                                         : fmt::format("division by zero modulo {}",
                                                                       ring_.characteristic()));
        }
        if (!is_constant(value.numerator)) {
            throw InputError("division by a variable; multiply the equation by its denominator");
        }
        if (total_degree(numerator_of(value.numerator)) == 0) {
            return {value.denominator / value.numerator.term(0).coefficient, one_};
        }
        return {value.denominator, value.numerator};
    }

    Fraction parenthesised() {
        const Token& open = peek();
        if (!accept(TokenKind::open)) {
            unexpected();
        }
        if (++depth_ > max_nesting) {
            throw InputError(fmt::format("parentheses nest more than {} deep", max_nesting));
        }
        Fraction value = sum();
        --depth_;
        if (done()) {
            source_.fail(open.text, "this parenthesis is not closed");
        }
        if (!accept(TokenKind::close)) {
            unexpected();
        }
        return value;
    }

    /// The sign and size of the exponent that follows, which is 1 if none does.
    std::pair<bool, Exponent> exponent() {
        std::string_view place = peek().text;
        std::string digits;
        bool negative = false;
        if (accept(TokenKind::superscript)) {
            digits = superscript_digits(place);
        } else if (accept(TokenKind::power)) {
            const bool wrapped = accept(TokenKind::open) || accept(TokenKind::open_list);
            negative = !accept(TokenKind::plus) && accept(TokenKind::minus);
            if (done()) {
                unexpected();
            }
            digits = place = peek().text;
            if (!accept(TokenKind::number) ||
                digits.find_first_not_of("0123456789") != std::string::npos ||
                (wrapped && !accept(TokenKind::close) && !accept(TokenKind::close_list))) {
                source_.fail(place, "an exponent must be a whole number");
            }
        } else {
            return {false, 1};
        }
        Exponent power = 0;
        if (std::from_chars(digits.data(), digits.data() + digits.size(), power).ec !=
                std::errc() ||
            power > max_degree) {
            source_.fail(place, "the exponent passes the limit of 2^31 - 1");
        }
        if (sees(TokenKind::power) || sees(TokenKind::superscript)) {
            source_.fail(peek().text, "a power of a power needs parentheses");
        }
        return {negative, power};
    }

    [[nodiscard]] std::size_t position_of(const Token& token) const {
        if (const auto position = find_symbol(ring_, token.text)) {
            return *position;
        }
        const std::string_view stem =
            token.text.substr(0, token.text.find_last_not_of("0123456789") + 1);
        if (find_symbol(ring_, stem)) {
            throw InputError(fmt::format(
                "'{}' is not declared; add it to 'variables:', or for a power write {}^{}",
                token.text, stem, token.text.substr(stem.size())));
        }
        throw InputError(fmt::format(
            "'{}' is not declared; add it to 'variables:' or 'parameters:', or put * between names",
            token.text));
    }

    [[nodiscard]] mpq_class number_of(std::string_view text) const {
        const std::size_t mark = std::min(text.find('e'), text.find('E'));
        long shift = 0;
        if (mark != std::string_view::npos) {
            const std::string_view tail = text.substr(mark);
            if (find_symbol(ring_, tail) || find_symbol(ring_, tail.substr(0, 1))) {
                throw InputError(fmt::format(
                    "'{}' is ambiguous, as {} is also a name; write a * before it, or use 10^n",
                    text, tail[0]));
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
        return ring_.characteristic() == 0 ? value : reduced(value);
    }

    [[nodiscard]] mpq_class ratio_of(std::string_view call) const {
        const std::size_t open = word_length(call);
        const std::size_t first = call.find_first_of("([", open) + 1;
        const std::size_t comma = call.find(',');
        const auto integer = [&](std::size_t begin, std::size_t end) {
            std::string digits(call.substr(begin, end - begin));
            std::erase(digits, ' ');
            return mpz_class(digits, 10);
        };
        const Polynomial value =
            Polynomial(ring_, integer(first, comma)) / integer(comma + 1, call.size() - 1);
        return value.is_zero() ? 0 : value.term(0).coefficient;
    }

    [[nodiscard]] mpq_class reduced(const mpq_class& value) const {
        const Polynomial constant(ring_, value);
        return constant.is_zero() ? 0 : constant.term(0).coefficient;
    }

    const Source& source_;
    const Ring& ring_;
    const Expression& expression_;
    bool multiplies_denominators_;
    Polynomial one_;
    std::size_t next_ = 0;
    unsigned depth_ = 0;
};

}  // namespace

Fraction evaluate(const Source& source, const Ring& ring, const Expression& expression,
                  bool multiply_denominators) {
    const Token& first = expression.tokens.empty() ? *expression.end : expression.tokens[0];
    return source.at(first.text, [&] {
        return Evaluator(source, ring, expression, multiply_denominators).equation();
    });
}

}  // namespace gbmod::detail
