#include <sstream>

#include "tests/support/catch.hpp"

namespace gbmod::test::reader {

Strings read(const std::string& text) {
    return strings(parse_ideal(text).generators());
}

std::string printed(const std::string& text) {
    std::ostringstream out;
    out << parse_ideal(text);
    return out.str();
}

TEST_CASE("expressions have their usual values", "[reader]") {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"2x + 3(x+1) + x y", "x*y + 5*x + 3"},
        {"x**2 = y^(2) - 0.25", "x^2 - y^2 + 1/4"},
        {"-x^2 - -y*-2", "-x^2 - 2*y"},
        {"x*y*x - y*6 + y^2/5 + x/2y", "x^2*y + 1/2*x*y + 1/5*y^2 - 6*y"},
        {"x^3 + 2*x - x^3 + 010*x", "12*x"},
        {"(x - (y - 1/2))^2 - (x+y)(x-y)", "-2*x*y + 2*y^2 + x - y + 1/4"},
        {"1.5e3 x + 25E-2 + .5 + 10^-1", "1500*x + 17/20"},
        {"x/(1 + 2) + 2^65", "1/3*x + 36893488147419103232"},
        {"x^2147483647", "x^2147483647"},
        {"x\u00b2 \u2212 3\u00b7y\u00a0+ 1", "x^2 - 3*y + 1"},
        {"sqrt(2)*sqrt(3) - \u221a6 + sqrt(8)/2^0.5*x", "2*x"},
        {"x/(1 + sqrt(2)) + sqrt(3 + 2*sqrt(2))", "(sqrt(2) - 1)*x + (sqrt(2) + 1)"},
        {"(-8)^(1/3) + |1 - 3|*x + cbrt(4)*2^(1/3) + sqrt(-2)*sqrt(-8)", "2*x - 4"},
        {"sqrt(sqrt(-2)*sqrt(-1))^4 + (sqrt(-3) - 1)^3", "10"},
        {"2^(2/3)*x + sqrt(1/2)", "2^(2/3)*x + 1/2*sqrt(2)"},
        {"0*x + 0^0", "1"}};
    for (const auto& [text, value] : cases) {
        CHECK(read("variables: x, y\n" + text) == Strings{value});
    }
    CHECK(read("characteristic: 7\nx/2 - 0.1 + 7*y") == Strings{"4*x + 2"});
    CHECK(read("parameters: a\nx/a + 1/(a + 1)") == Strings{"(a + 1)*x + a"});
}

TEST_CASE("all layouts of a list mean the same", "[reader]") {
    const std::string clean = printed("variables: x, y\nx^2 + y - 1,\nx*y - 2\n");
    for (const char* text :
         {"x^2 + y - 1; x*y - 2;", "x^2 + y - 1\n\n# note\nx*y - 2 # note",
          "x^2 +\ny - 1\nx*(y\n- 0) - 2", "x^2\n  + y\n  - 1\nx*y - 2",
          "x^2\r\n+ y - 1,\r\nx*y - 2", "x^2+y-1\rx*y-2\r", "x,y\n0\nx^2+y-1,\nx*y-2\n",
          "\xef\xbb\xbfVARIABLES : x y\n# caf\xe9\nx^2+y-1, x*y-2",
          "variables: x,\n  y\n[x**2 + y - 1, x*y - 2]", "{x^2 + y == 1, x y == 2}",
          "(x^2 + y - 1, x*y - 2)", "[x^2+y-1,\nx*y-2]:"}) {
        CHECK(printed(text) == clean);
    }
    std::string wide = "\xff\xfe";
    for (const char c : clean) {
        wide += {c, '\0'};
    }
    CHECK(printed(wide) == clean);
    CHECK(printed(std::string(1, '\0') + wide.substr(2, wide.size() - 3)) == clean);
}

TEST_CASE("headers, names and overrides", "[reader]") {
    CHECK(parse_ideal("parameters: a\nx10 + x2*a + b").ring().variables() ==
          Strings{"b", "x2", "x10"});
    CHECK(parse_ideal("x[10] + x[2], y(1)*\u03b1").ring().variables() ==
          Strings{"x[2]", "x[10]", "y(1)", "\u03b1"});
    CHECK(read("variables: x\nx(2)") == Strings{"2*x"});
    const std::string full =
        "variables: x, y\nparameters: a\ncharacteristic: 18446744073709551557\n"
        "order: weighted(2,1)\nnonzero: x, y + 1\n(a + 1)*x + a*y,\n0\n";
    CHECK(printed(full) == full);
    const Ring ring = parse_ideal(full, {.order = Order::lex(), .characteristic = 0}).ring();
    CHECK(ring == Ring({"x", "y"}, Order::lex(), 0, {"a"}));
    CHECK(read("variables: x").empty());
}

TEST_CASE("bad input is refused with its place and cause", "[reader]") {
    const std::vector<std::array<std::string, 3>> cases{
        {"characteristic: 91\nx", "1:17", "neither 0 nor a prime"},
        {"characteristic: 18446744073709551629\nx", "1:17", "below 2^64"},
        {"variables: x, y\nparameters: y\nx", "2:13", "declared twice"},
        {"variables: x\nx + z", "2:5", "not declared"},
        {"order: lex(3)\nx", "1:8", "3 variables"},
        {"ordering: lex\nx", "1:1", "unknown header"},
        {"x,\ny - 5*x\nx^2", "3:1", "missing comma"},
        {"x + 1/0", "1:7", "division by zero"},
        {"characteristic: 5\nx/10", "2:3", "modulo 5"},
        {"1/(x - x)", "1:3", "division by zero"},
        {"1/(sqrt(8) - 2*sqrt(2))", "1:3", "division by zero"},
        {"x^2147483648", "1:3", "limit"},
        {"x^18446744073709551619", "1:3", "limit"},
        {"x^2147483647*y", "1:14", "limit"},
        {"(x^65536)^65536", "1:1", "limit"},
        {"(w + x + y + z + 1)^100000", "1:1", "too large"},
        {"x - 99999^2000000000", "1:5", "too large"},
        {"x^y", "1:3", "whole number"},
        {"x^2^3", "1:4", "parentheses"},
        {"(x + 1", "1:1", "not closed"},
        {"x + 1)", "1:6", "unexpected ')'"},
        {"x +", "1:3", "ends too early"},
        {"x,, y", "1:3", "missing"},
        {"x = y = 1", "1:7", "unexpected '='"},
        {"0 < x = 1", "1:7", "unexpected '='"},
        {"characteristic: 5\nx > 1", "2:3", "no signs"},
        {"characteristic: 5\nx - sqrt(2)", "2:5", "algebraic:"},
        {"algebraic: a^2 - 4\nx - a", "1:12", "irreducible"},
        {"algebraic: a^2 - b\nx - a", "1:12", "one new name"},
        {"algebraic: a^2 - 2\nx - sqrt(a)", "2:5", "singled out"},
        {"algebraic: a^2 - 2\nx - sqrt(2)", "2:5", "irreducible"},
        {"x - 2^(1/300)", "1:5", "limit of 256"},
        {"x^(1/5000)", "1:1", "limit of 4096"},
        {"|x - 1", "1:1", "not closed"},
        {"1 000*x", "1:3", "missing operator"},
        {"x - 1,5", "1:6", "ambiguous"},
        {"x - 1,5*y; y", "1:6", "ambiguous"},
        {"2e3 + e", "1:1", "ambiguous"},
        {"sin(2)*x", "1:1", "s^2 + c^2"},
        {"My system\nvariables: x\nx", "1:1", "title"},
        {"Katsura 3\nx", "1:1", "title"},
        {"\u03b1 + \xe9", "1:5", "UTF-8"},
        {"", "1:1", "no polynomials"},
        {std::string(600, '(') + "x" + std::string(600, ')'), "1:", "nest"}};
    for (const auto& row : cases) {
        const std::string message = refusal([&] { parse_ideal(row[0], {.source = "f"}); });
        INFO(message);
        CHECK(message.starts_with("f:" + row[1]));
        CHECK(contains(message, row[2]));
        CHECK(message.ends_with(" ^"));
    }
}

TEST_CASE("a written basis reads back as the same ideal", "[reader]") {
    Random random(5);
    for (int round = 0; round < rounds(30); ++round) {
        const Ring ring =
            ring_of(2, random_order(random, 2), round % 5 == 0 ? 11 : 0, Strings(round % 2, "a"));
        const Basis basis = RationalEngine().basis(random_ideal(random, ring, 2));
        for (const bool monic : {false, true}) {
            std::ostringstream out;
            write(out, basis, {.monic = monic});
            CHECK(strings(RationalEngine().basis(parse_ideal(out.str()))) == strings(basis));
        }
    }
}

TEST_CASE("a given header overrides the text's", "[reader]") {
    const std::string header = "variables: y, x\nparameters: a\nalgebraic: w^2 - 2\n";
    for (const std::string own : {"", "variables: a, w, x, y\n", "a,w,x,y\n0\n"}) {
        std::ostringstream out;
        out << parse_ideal(own + "a*x - w^3*y", {.header = header});
        CHECK(out.str() == printed(header + "a*x - w^3*y"));
    }
    for (const char* const wrong : {"variables: 1", "order: lex", "x"}) {
        CHECK(contains(refusal([&] { parse_ideal("x", {.header = wrong}); }), "<header>:1:"));
    }
}

}  // namespace gbmod::test::reader
