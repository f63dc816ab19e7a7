// Denominators, roots of unknowns and inequalities.
#include <cmath>
#include <sstream>

#include "tests/support/catch.hpp"

namespace gbmod::test::equations {

/// An expression as it is written, and as a function that is not finite where it has no value.
struct Formula {
    std::string text;
    std::function<double(double x, double y)> at;
};

Formula linear(Random& random, int constant) {
    const int a = static_cast<int>(random.below(5)) - 2;
    const int b = a == 0 ? 1 : static_cast<int>(random.below(5)) - 2;
    std::ostringstream text;
    text << '(' << a << "*x + " << b << "*y + " << constant << ')';
    return {text.str(), [=](double x, double y) { return a * x + b * y + constant; }};
}

/// It has a whole value at the origin.
Formula random_part(Random& random) {
    const int k = 1 + static_cast<int>(random.below(2));
    switch (random.below(5)) {
        case 0: {
            const Formula f = linear(random, k * k);
            // At a branch point, rounding can make the radicand negative.
            return {"sqrt" + f.text,
                    [=](double x, double y) { return std::sqrt(f.at(x, y) + 1e-12); }};
        }
        case 1: {
            const Formula f = linear(random, -k);
            return {"abs" + f.text, [=](double x, double y) { return std::abs(f.at(x, y)); }};
        }
        case 2: {
            const Formula f = linear(random, -1);
            return {f.text + "^(1/3)", [=](double x, double y) { return std::cbrt(f.at(x, y)); }};
        }
        default: {
            const Formula f = linear(random, k);
            return {"2/" + f.text, [=](double x, double y) { return 2 / f.at(x, y); }};
        }
    }
}

/// It vanishes at the origin.
Formula random_equation(Random& random) {
    const Formula f = random_part(random);
    const Formula g = random_part(random);
    const Formula h = linear(random, static_cast<int>(std::lround(f.at(0, 0) + g.at(0, 0))));
    return {f.text + " + " + g.text + " = x*y + " + h.text,
            [=](double x, double y) { return f.at(x, y) + g.at(x, y) - x * y - h.at(x, y); }};
}

TEST_CASE("a planted solution is found, and each point solves what was written", "[equations]") {
    Random random(71);
    int infinite = 0;
    for (int round = 0; round < rounds(12); ++round) {
        const Formula f = random_equation(random);
        const Formula side = linear(random, round % 2);
        const Formula g = round % 3 == 0 ? random_equation(random) : linear(random, 0);
        const std::string text =
            "variables: x, y\n" + f.text + ", " + g.text + ", " + side.text + " >= 0";
        INFO(text);
        const Solutions found = solve(ModularEngine(), parse_ideal(text), {.digits = 30});
        bool planted = false;
        for (const Point& point : found.points) {
            const double x = point.coordinates.at(0).re.get_d();
            const double y = point.coordinates.at(1).re.get_d();
            CHECK(std::abs(f.at(x, y)) + std::abs(g.at(x, y)) < 1e-4);
            CHECK((point.real && point.coordinates.size() == 2 && side.at(x, y) > -1e-9));
            planted = planted || (x == 0 && y == 0);
        }
        CHECK((planted || found.dimension > 0));
        CHECK((found.dimension > 0 || found.count == found.points.size()));
        infinite += found.dimension > 0 ? 1 : 0;
    }
    CHECK(infinite <= 1 + rounds(12) / 20);
}

TEST_CASE("signs are decided on the boundary and beside it", "[equations]") {
    for (const auto& [text, count] : std::vector<std::pair<const char*, std::size_t>>{
             {"(x^2 - 1)/(x - 1) = 2", 0},
             {"1/(1/x) = 0", 0},
             {"1/x^(-1) = 0", 0},
             {"1/(x - 1)^-2 = 0", 0},
             {"1/x^(-1/2) = 0", 0},
             {"x/x^-1 = x", 1},
             {"x/x^-0 = 0", 1},
             {"(1/x)^0 + x = 1", 0},
             {"0/x + x^2 = x", 1},
             {"x^-2 = 4, x != 1/2", 1},
             {"x^2 = x, 1/x > 0", 1},
             {"x^2 = 2, y^2 = 2, x >= y", 3},
             {"x^2 = 2, y^2 = 2, x > y", 1},
             {"x^2 = 2, y^2 = 2 + 1e-60, 0 < x < y", 1},
             {"x^2 = 2, x <= sqrt(2) - 1e-60", 1},
             {"x^4 = 4, x <= sqrt(2)", 2},
             {"sqrt(x + 5) = x - 1", 1},
             {"sqrt(x^2 + y^2) = -1", 0},
             {"sqrt(x) + sqrt(-x) = 0", 1},
             {"sqrt(x + sqrt(x)) = sqrt(2)", 1},
             {"x^(2/3) = 4", 2},
             {"||x| - 2| = 1", 4},
             {"x^2 = 4, 0*sqrt(x) = 0", 1}}) {
        INFO(text);
        CHECK(solve(ModularEngine(), parse_ideal(text)).count == count);
        CHECK(solve(RationalEngine(), parse_ideal(text)).points.size() == count);
    }
}

TEST_CASE("an infinite set lists the signs that were not applied", "[equations]") {
    for (const auto& [text, basis, sign] : std::vector<std::array<std::string, 3>>{
             {"sqrt(x) = y", "x - y^2", "y >= 0"},
             {"x = y, x > 1", "x - y", "x - 1 > 0"},
             {"parameters: a\nx = a, x < a^2", "x - a", "-x + a^2 > 0"}}) {
        const Solutions found = solve(ModularEngine(), parse_ideal(text));
        INFO(text);
        REQUIRE(found.decomposition.components.size() == 1);
        CHECK(same_ideal(
            *found.decomposition.components[0].basis,
            ModularEngine().basis(Ideal(found.decomposition.ring,
                                        {parse_polynomial(found.decomposition.ring, basis)}))));
        CHECK(found.unapplied.at(0).at(0).to_string() == sign);
        CHECK(!found.count);
    }
    const Solutions diagonals = solve(ModularEngine(), parse_ideal("|x| = |y|"));
    CHECK(std::ranges::count(diagonals.unapplied, 1U, &std::vector<Inequality>::size) == 4);
    CHECK(contains(refusal([] { (void)ModularEngine().basis(parse_ideal("sqrt(x) - y")); }),
                   "only solve"));
}

TEST_CASE("the ideal of fractions is that of the numerators, saturated", "[equations]") {
    Random random(73);
    const ModularEngine engine;
    for (int round = 0; round < rounds(12); ++round) {
        const Ring ring = ring_of(3, random_order(random, 3), round % 3 == 0 ? 101 : 0,
                                  Strings(round % 4 == 1, "a"));
        const Polynomial d = Polynomial::variable(ring, "x1") +
                             random_polynomial(random, ring, {.terms = 1, .degree = 1}) * 2;
        const Polynomial f = random_polynomial(random, ring, {.terms = 2});
        const Polynomial g = random_polynomial(random, ring, {.terms = 2, .degree = 1});
        const Ideal ideal =
            Ideal::of_fractions(ring, {{f * d, d * d}, {f * g + d, Polynomial(ring, 1)}});
        const Ideal other =
            Ideal::of_fractions(ring, {{f * d, d}, {g * d + f * d * d, Polynomial(ring, 1)}});
        for (const Ideal& fractions : {ideal, other}) {
            INFO(fractions);
            const Basis expected =
                saturate(RationalEngine(), Ideal(ring, fractions.generators()), d);
            CHECK(strings(engine.basis(fractions)) == strings(expected));
            CHECK(strings(eliminate(engine, fractions, {"x1"})) ==
                  strings(eliminate(engine, expected.ideal(), {"x1"})));
            CHECK(strings(quotient(engine, fractions, g)) ==
                  strings(quotient(engine, expected.ideal(), g)));
            CHECK(invariants(engine, fractions).degree ==
                  invariants(engine, expected.ideal()).degree);
            CHECK(verify(engine, fractions, expected.ideal()).accepted);
            std::ostringstream text;
            text << fractions;
            CHECK(strings(engine.basis(parse_ideal(text.str()))) == strings(expected));
        }
    }
}

TEST_CASE("commands on the list take the fractions themselves", "[equations]") {
    const ModularEngine engine;
    const Ideal circle = parse_ideal("(1 - t^2)/(1 + t^2), 2t/(1 + t^2)");
    CHECK(strings(relations(engine, circle)) == Strings{"u1^2 + u2^2 - 1"});
    CHECK(
        express(engine, circle, parse_fraction(circle.ring(), "2/(1 + t^2)")).value->to_string() ==
        "u1 + 1");
    CHECK(!express(engine, circle, parse_polynomial(circle.ring(), "t")).value);
    const Ideal pair = parse_ideal("x/y, x^2/y^2");
    CHECK(strings(syzygies(engine, pair).value.at(0)) == Strings{"x", "-y"});
    const Ideal line = parse_ideal("x^2*y/x^3");
    const Polynomial y = parse_polynomial(line.ring(), "y");
    const auto [multipliers, denominator] = cofactors(engine, line, {y}).value[0].value();
    CHECK(multipliers[0] * line.generators()[0] == denominator * y * line.poles()[0]);
    const Ideal point = parse_ideal("x^2 - 2");
    CHECK(
        minimal_polynomial(engine, point, parse_fraction(point.ring(), "1/x")).value.to_string() ==
        "2*t^2 - 1");
}

}  // namespace gbmod::test::equations
