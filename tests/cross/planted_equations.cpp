// Equations with denominators, roots and signs, which are solved beforehand by undoing their steps.
#include <fmt/format.h>

#include "tests/support/corners.hpp"

namespace gbmod::test::planted_equations {

/// A real number, and how it is written.
struct Value {
    Ball ball;
    std::string text;

    Value(Ball number, std::string written) : ball(std::move(number)), text(std::move(written)) {}
    explicit Value(const mpq_class& number)
        : Value(planted(number), '(' + number.get_str() + ')') {}

    [[nodiscard]] int sign() const {
        return arb_contains_zero(ball.re()) != 0 ? 0 : arf_sgn(arb_midref(ball.re()));
    }
    [[nodiscard]] Value plus(const mpq_class& factor, const Value& other) const {
        return {plus_product(ball, planted(factor), other.ball),
                fmt::format("({} + ({})*{})", text, factor.get_str(), other.text)};
    }
    [[nodiscard]] Value negative() const { return Value(0).plus(-1, *this); }
    [[nodiscard]] Value power(slong exponent) const {
        Value result{{}, fmt::format("({}^({}))", text, exponent)};
        acb_pow_si(result.ball.get(), ball.get(), exponent, planted_bits);
        return result;
    }
    /// The real one, which is not negative unless the number is.
    [[nodiscard]] Value root(ulong index) const {
        if (sign() <= 0) {
            return sign() == 0 ? Value(0) : negative().root(index).negative();
        }
        Value result{{}, fmt::format("({}^(1/{}))", text, index)};
        arb_root_ui(result.ball.re(), ball.re(), index, planted_bits);
        return result;
    }
};

using Values = std::vector<Value>;

/// A function of U, and the arguments at which it has a value.
struct Step {
    const char* text;
    Values (*undo)(const Value& v);
};

Values both_signs(const Value& v) {
    return v.sign() < 0 ? Values() : (v.sign() == 0 ? Values{v} : Values{v, v.negative()});
}

Values inverted(const Value& v) {
    return v.sign() == 0 ? Values() : Values{v.power(-1)};
}

Values unless_zero(const Value& v) {
    return v.sign() == 0 ? Values() : Values{v};
}

const std::vector<Step> steps{
    {"1/U", inverted},
    {"U^-1", inverted},
    {"1/(1/U)", unless_zero},
    {"1/U^(-1)", unless_zero},
    {"(U^-1)^-1", unless_zero},
    {"U^2/U", unless_zero},
    {"U + 0/U", unless_zero},
    {"abs(U)", both_signs},
    {"sqrt(U^2)", both_signs},
    {"U^2", [](const Value& v) { return both_signs(v.root(2)); }},
    {"U^3", [](const Value& v) { return Values{v.root(3)}; }},
    {"cbrt(U)", [](const Value& v) { return Values{v.power(3)}; }},
    {"sqrt(U)", [](const Value& v) { return v.sign() < 0 ? Values() : Values{v.power(2)}; }},
    {"1/U^(-1/2)", [](const Value& v) { return v.sign() <= 0 ? Values() : Values{v.power(2)}; }},
    {"U^(2/3)", [](const Value& v) { return both_signs(v.power(3).root(2)); }}};

/// An equation in `unknown`, and the values that it allows.
std::string with_values(Random& random, const std::string& unknown, int depth, Values& values) {
    values = {Value(corner_or_zero(random))};
    std::string text = "U = " + values[0].text;
    const auto insert = [&](const std::string& inner) {
        for (std::size_t at = text.size(); at-- > 0;) {
            if (text[at] == 'U') {
                text.replace(at, 1, '(' + inner + ')');
            }
        }
    };
    for (; depth > 0; --depth) {
        const Step& step = steps[random.below(steps.size())];
        const mpq_class scale = corner_number(random);
        const Value shift(corner_or_zero(random));
        insert(step.text);
        insert(fmt::format("({})*U + {}", scale.get_str(), shift.text));
        for (const Value& outer : std::exchange(values, {})) {
            for (const Value& inner : step.undo(outer)) {
                values.push_back(Value(0).plus(1 / scale, inner.plus(-1, shift)));
            }
        }
    }
    insert(unknown);
    return text;
}

/// A condition on x whose boundary is one of the values, or lies next to it.
std::string condition_on(Random& random, Values& values) {
    const mpq_class offset = random.below(2) == 0 ? 0 : corner_number(random);
    const Value bound = values[random.below(values.size())].plus(offset, Value(1));
    const std::array<std::string, 5> relations{"<", "<=", ">", ">=", "!="};
    const std::string& relation = relations.at(random.below(relations.size()));
    std::erase_if(values, [&](const Value& value) {
        const int side = value.plus(-1, bound).sign();
        return relation == "!=" ? side == 0 : !contains(relation, {"<=>"[side + 1]});
    });
    return ", x " + relation + ' ' + bound.text;
}

TEST_CASE("equations have the solutions that undoing them gives", "[planted_equations]") {
    for (int round = 0; round < rounds(6); ++round) {
        Random random(2000 + round);
        Values xs;
        Values rests;
        const mpq_class slope = corner_or_zero(random);
        const int depth = 1 + static_cast<int>(random.below(2));
        std::string text = "variables: x, y\n" + with_values(random, "x", depth, xs) + ", ";
        text += with_values(random, fmt::format("y - ({})*x", slope.get_str()),
                            static_cast<int>(random.below(4 - depth) / 2 + random.below(3 - depth)),
                            rests);
        text += xs.empty() || random.below(3) == 0 ? "" : condition_on(random, xs);
        const unsigned digits = corner_digits(random);
        INFO("round " << round << ", digits " << digits << '\n' << text);
        std::vector<PlantedPoint> points;
        for (const Value& x : xs) {
            for (const Value& rest : rests) {
                points.push_back({{x.ball, rest.plus(slope, x).ball}});
            }
        }
        const Solutions found = solve(ModularEngine({.seed = round}), parse_ideal(text),
                                      {.real = true, .digits = digits});
        compare(found.points, points, digits);
    }
}

TEST_CASE("a number is the same however its roots are written", "[planted_equations]") {
    CHECK(contains(refusal([] {
                       parse_ideal(
                           "x = sqrt(2) + sqrt(3) + sqrt(5) + sqrt(7) + sqrt(11) + sqrt(13) + "
                           "sqrt(17) + sqrt(19) + sqrt(23)");
                   }),
                   "limit of 256"));
    for (const char* zero :
         {"sqrt(2)*sqrt(3)*sqrt(5) - sqrt(30)", "sqrt(2) + sqrt(3) - sqrt(5 + 2*sqrt(6))",
          "sqrt(2)*2^(1/3) - 32^(1/6)", "sqrt(-2)*sqrt(-3) + sqrt(6)",
          "sqrt(1009)*sqrt(1013) - sqrt(1009*1013)"}) {
        INFO(zero);
        CHECK(parse_polynomial(Ring({"x"}), zero).is_zero());
    }
    CHECK(contains(refusal([] { parse_ideal("x/0^-1"); }), "division by zero"));
}

}  // namespace gbmod::test::planted_equations
