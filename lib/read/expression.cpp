#include "lib/read/expression.hpp"

#include <fmt/format.h>

#include <charconv>
#include <optional>

#include "lib/polynomial/factors.hpp"
#include "lib/polynomial/names.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/read/numbers.hpp"
#include "lib/read/quotients.hpp"

namespace gbmod::detail {
namespace {

constexpr unsigned max_nesting = 500;

/// A product, kept as one term for as long as its factors are numbers and names.
struct Product {
    Term term;
    std::optional<Fraction> rest;
};

struct Power {
    bool negative;
    Exponent power;
    unsigned index;
};

class Evaluator {
public:
    Evaluator(const Source& source, Scope& scope, const Expression& expression,
              bool multiplies_denominators)
        : source_(source),
          scope_(scope),
          ring_(scope.ring()),
          expression_(expression),
          multiplies_denominators_(multiplies_denominators),
          one_(ring_, 1) {}

    std::vector<Relation> relations() {
        std::vector<Relation> list;
        Fraction left = sum();
        while (!done() && is_relation(peek())) {
            const TokenKind kind = peek().kind;
            const bool ordered = kind != TokenKind::equals && kind != TokenKind::unequal;
            if (!list.empty() && (!ordered || list[0].kind < Relation::Kind::positive)) {
                unexpected();
            }
            if (ordered && ring_.characteristic() != 0) {
                source_.fail(peek().text, "there are no signs modulo p");
            }
            ++next_;
            Fraction right = sum();
            list.push_back(compared(left, kind, right));
            left = std::move(right);
        }
        if (!done()) {
            unexpected();
        }
        if (list.empty()) {
            list.push_back({std::move(left), Relation::Kind::zero});
        }
        lost_poles_.restore(list[0].value);
        return list;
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
        return add_fractions(a, b, multiplies_denominators_);
    }

    [[nodiscard]] Relation compared(const Fraction& left, TokenKind kind,
                                    const Fraction& right) const {
        using Kind = Relation::Kind;
        if (kind == TokenKind::less || kind == TokenKind::at_most) {
            return {add(right, {-left.numerator, left.denominator}),
                    kind == TokenKind::less ? Kind::positive : Kind::nonnegative};
        }
        constexpr std::array kinds{Kind::zero, Kind::nonzero,  Kind::zero,
                                   Kind::zero, Kind::positive, Kind::nonnegative};
        return {
            add(left, {-right.numerator, right.denominator}),
            kinds.at(static_cast<std::size_t>(kind) - static_cast<std::size_t>(TokenKind::equals))};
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
            const bool implied =
                (sees(TokenKind::name) || sees(TokenKind::ratio) || sees(TokenKind::open) ||
                 sees(TokenKind::function) || sees(TokenKind::radical) ||
                 (sees(TokenKind::bar) && !in_bars_)) &&
                !peek().starts_line;
            if (implied && divides && last_had_unknown_) {
                source_.fail(peek().text,
                             "it is unclear whether this divides too; write parentheses or a *");
            }
            divides = accept(TokenKind::divide);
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
            number = number_of(ring_, token.text);
        } else if (accept(TokenKind::ratio)) {
            number = ratio_of(ring_, token.text);
        } else {
            base = compound();
        }
        const auto [negative, power, index] = exponent();
        last_had_unknown_ = false;
        // In 1/x^-1 the two cancel, but x has still been divided by.
        const bool divides_twice = divides && negative && power != 0;
        divides = divides != negative;
        if (symbol && !divides && !divides_twice && index == 1 &&
            (power < 256 || !is_algebraic(*symbol))) {
            value.term.exponents[*symbol] += power;
            return power;
        }
        if (symbol) {
            base = {Polynomial::variable(ring_, token.text), one_};
        } else if (!base && power == 1 && index == 1 && !divides && !divides_twice) {
            value.term.coefficient *= number;
            return 0;
        } else if (!base) {
            base = {Polynomial(ring_, number), one_};
        }
        if (index != 1) {
            base = {scope_.root(*base, index), one_};
        }
        if (power == 0) {
            lost_poles_.remember(*base);
        }
        if (divides_twice) {
            lost_poles_.remember(inverse(*base));
        }
        if (power != 1) {
            base = {base->numerator.pow(power), base->denominator.pow(power)};
        }
        last_had_unknown_ = divides && !is_constant(base->numerator);
        absorb(value, divides ? inverse(*base) : *base);
        return 0;
    }

    [[nodiscard]] bool is_algebraic(std::size_t symbol) const {
        return symbol - ring_.variables().size() < ring_.algebraic().size();
    }

    /// What stands in parentheses or bars, or under a function or a root sign.
    Fraction compound() {
        if (++depth_ > max_nesting) {
            throw InputError(fmt::format("parentheses nest more than {} deep", max_nesting));
        }
        const std::string_view text = peek().text;
        Fraction value{one_, one_};
        if (accept(TokenKind::function)) {
            const Fraction argument = enclosed(TokenKind::open, TokenKind::close);
            value.numerator = text.ends_with('s') ? scope_.absolute_value(argument)
                                                  : scope_.root(argument, text == "cbrt" ? 3 : 2);
        } else if (accept(TokenKind::radical)) {
            value.numerator =
                scope_.root(radicand(), text == "\u221a" ? 2 : (text == "\u221b" ? 3 : 4));
        } else if (sees(TokenKind::bar)) {
            value.numerator = scope_.absolute_value(enclosed(TokenKind::bar, TokenKind::bar));
        } else {
            value = enclosed(TokenKind::open, TokenKind::close);
        }
        --depth_;
        return value;
    }

    /// After a root sign.
    Fraction radicand() {
        const Token& token = peek();
        Fraction value{one_, one_};
        if (accept(TokenKind::number)) {
            value.numerator = Polynomial(ring_, number_of(ring_, token.text));
        } else if (accept(TokenKind::name)) {
            value.numerator = Polynomial::variable(ring_, symbols_of(ring_)[position_of(token)]);
        } else {
            value = compound();
        }
        if (sees(TokenKind::power) || sees(TokenKind::superscript)) {
            source_.fail(peek().text,
                         "it is unclear whether the root sign covers this power; write sqrt(...)");
        }
        return value;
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

    Fraction inverse(const Fraction& value) {
        lost_poles_.remember(value);
        return reciprocal(value);
    }

    Fraction enclosed(TokenKind opening, TokenKind closing) {
        const Token& open = peek();
        if (!accept(opening)) {
            unexpected();
        }
        const bool outer = std::exchange(in_bars_, opening == TokenKind::bar);
        Fraction value = sum();
        in_bars_ = outer;
        if (done()) {
            source_.fail(open.text, opening == TokenKind::bar ? "this bar is not closed"
                                                              : "this parenthesis is not closed");
        }
        if (!accept(closing)) {
            unexpected();
        }
        return value;
    }

    /// The exponent power / index that follows, which is 1 if none does.
    Power exponent() {
        std::string_view place = peek().text;
        mpq_class value;
        if (accept(TokenKind::superscript)) {
            value = mpz_class(superscript_digits(place), 10);
        } else if (accept(TokenKind::power)) {
            place = peek().text;
            const bool negative = !accept(TokenKind::plus) && accept(TokenKind::minus);
            if (done()) {
                unexpected();
            }
            const std::string_view digits = peek().text;
            Exponent whole = 0;
            const auto [end, error] = std::from_chars(digits.begin(), digits.end(), whole);
            if (error == std::errc() && end == digits.end() && whole <= max_degree) {
                ++next_;
                return last_power({negative, whole, 1});
            }
            value = rational_exponent() * (negative ? -1 : 1);
        } else {
            return {false, 1, 1};
        }
        if (abs(value.get_num()) > max_degree || value.get_den() > max_degree) {
            source_.fail(place, "the exponent passes the limit of 2^31 - 1");
        }
        return last_power({value < 0, static_cast<Exponent>(value.get_num().get_ui()),
                           static_cast<unsigned>(value.get_den().get_ui())});
    }

    [[nodiscard]] Power last_power(Power power) const {
        if (sees(TokenKind::power) || sees(TokenKind::superscript)) {
            source_.fail(peek().text, "a power of a power needs parentheses");
        }
        return power;
    }

    /// It is a rational number in every characteristic.
    mpq_class rational_exponent() {
        const std::size_t first = next_;
        const bool wrapped = sees(TokenKind::open) || sees(TokenKind::open_list);
        int depth = 0;
        do {
            const TokenKind kind = peek().kind;
            depth += kind == TokenKind::open || kind == TokenKind::open_list ? 1 : 0;
            depth -= kind == TokenKind::close || kind == TokenKind::close_list ? 1 : 0;
            const bool scientific = kind == TokenKind::number &&
                                    peek().text.find_first_of("eE") != std::string_view::npos;
            if (done() || scientific || kind == TokenKind::name ||
                (kind >= TokenKind::power && kind <= TokenKind::bar)) {
                source_.fail(expression_.tokens[first].text,
                             "an exponent must be a whole number or a fraction");
            }
            ++next_;
        } while (depth > 0);
        const std::size_t margin = wrapped ? 1 : 0;
        const auto inner = expression_.tokens.subspan(first + margin, next_ - first - 2 * margin);
        Scope rationals{Ring({})};
        const Polynomial value =
            evaluate(source_, rationals, {inner, inner.data() + inner.size()})[0].value.numerator;
        return value.is_zero() ? 0 : value.term(0).coefficient;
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

    const Source& source_;
    Scope& scope_;
    const Ring ring_;
    const Expression& expression_;
    bool multiplies_denominators_;
    Polynomial one_;
    std::size_t next_ = 0;
    unsigned depth_ = 0;
    bool in_bars_ = false;
    /// Whether the latest factor put an unknown into a denominator.
    bool last_had_unknown_ = false;
    LostPoles lost_poles_;
};

}  // namespace

std::vector<Relation> evaluate(const Source& source, Scope& scope, const Expression& expression,
                               bool multiply_denominators) {
    const Token& first = expression.tokens.empty() ? *expression.end : expression.tokens[0];
    while (true) {
        try {
            return source.at(first.text, [&] {
                return Evaluator(source, scope, expression, multiply_denominators).relations();
            });
        } catch (const Scope::Grown&) {
            continue;
        }
    }
}

}  // namespace gbmod::detail
