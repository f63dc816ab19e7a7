#include <filesystem>
#include <fstream>
#include <sstream>

#include "tests/support/catch.hpp"

namespace gbmod::test::misreadings {

struct Reading {
    Strings polynomials;
    std::string notes;
};

Reading read(const std::string& text) {
    std::string notes;
    const Ideal ideal =
        parse_ideal(text, {.note = [&](const std::string& note) { notes += note + '\n'; }});
    return {strings(ideal.generators()), notes};
}

TEST_CASE("the only plausible reading is taken", "[misreadings]") {
    for (const char* text :
         {"2\n x^2 + y - 1/2;\n x*y - 2;",
          "2 2\n-Rational(1,2) + x**2 + y; x*y - 2;\n\nTITLE : it's; a test",
          "x^2 + y + Rational(-1, 2), x*y - 2", "variables: x, y\nxx + y - 1/2, xy = 2",
          "-- a comment\nx^2 + y - 1/2 -- the first one\n-- x + 1\nx*y - 2",
          "// it's so\nvariables: x, y\nx^2 + y - 1/2, // one\nx*y - 2",
          "x^2 + y\n= 1/2\nx\n* y - 2"}) {
        INFO(text);
        CHECK(read(text).polynomials == Strings{"x^2 + y - 1/2", "x*y - 2"});
        CHECK(read(text).notes.empty());
    }
    for (const char* text : {"1. x + y = 3\n2. x*y = 2", "x + y = 3   (1)\nx*y = 2   (2)",
                             " 9) x + y = 3\n10) x*y = 2", "x + y = 3, (4.1)\nx*y = 2 (4.2)",
                             "(1) x + y = 3,\n(2) x*y = 2"}) {
        INFO(text);
        CHECK(read(text).polynomials == Strings{"x + y - 3", "x*y - 2"});
        CHECK(contains(read(text).notes, "labels"));
    }
    CHECK(read("variables: x1, x₂\nx₁² + x2, x₁x₂").polynomials == Strings{"x1^2 + x2", "x1*x2"});
    CHECK(read("variables: a, b, ab\nab - b^2").polynomials == Strings{"-b^2 + ab"});
    CHECK(read("1. x + 2. y\n2. x - y").polynomials == Strings{"x + 2*y", "2*x - y"});
}

TEST_CASE("a doubtful name stays, with a note that a declaration silences", "[misreadings]") {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"x + y, xy = 1", "x*y"},   {"xy - 1, yz - 2", "x*y"},  {"ab + bc + ca", "a*b"},
        {"x2 + y2 - 1", "x^2"},     {"x2y - x^2 + y", "x^2*y"}, {"f1 = x + y", "f1 ="},
        {"G[1] = x + y", "G[1] ="}, {"x + I", "imaginary"},     {"x - pi", "constant"},
        {"x - S(1)/2", "number"},   {"f(x) = x^2", "function"}, {"sinx - x", "function"},
        {"x - sqrt2", "function"},  {"Katsura\nx - 1", "word"}, {"x - 1_000", "number"},
        {"x + \u0445", "Cyrillic"}};
    for (const auto& [text, remedy] : cases) {
        const Reading plain = read(text);
        INFO(text << '\n' << plain.notes);
        CHECK(contains(plain.notes, remedy));
        std::string header = "variables:";
        const Ideal ideal = parse_ideal(text);
        for (const std::string& name : ideal.ring().variables()) {
            header += ' ' + name;
        }
        const Reading declared = read(header.append("\n").append(text));
        CHECK(declared.polynomials == plain.polynomials);
        CHECK(declared.notes.empty());
    }
}

TEST_CASE("a doubtful layout stays, with a note", "[misreadings]") {
    const std::vector<std::array<std::string, 3>> cases{
        {"x + y\n+ z", "x + y", "<input>:2:1: this line"},
        {"x^2\n-z = 3", "x^2", "continues"},
        {"x = 2 (3)", "x - 6", "equation number"},
        {"x -- y", "x + y", "comment"},
        {"2\nx - 1\ny - 1", "2", "counts"},
        {"3\n-x; y;", "-x + 3", "counts"},
        {"x^1/2", "1/2*x", "root"}};
    for (const auto& [text, first, doubt] : cases) {
        INFO(text);
        CHECK(read(text).polynomials[0] == first);
        CHECK(contains(read(text).notes, doubt));
    }
}

TEST_CASE("ordinary input gets no note", "[misreadings]") {
    for (const char* text :
         {"x1 + x2, x2*x3", "y = x^2, z = x^3", "x + y\n-x + 1", "x(y + 1) - alpha*a", "vx*vy - 1",
          "a + b + c + d + e", "x₂ + y₂", "x(1) + x(2)", "mass*speed - 1"}) {
        CHECK(read(text).notes.empty());
    }
    for (const auto& entry : std::filesystem::directory_iterator(GBMOD_SOURCE_DIR "/problems")) {
        std::ostringstream text;
        text << std::ifstream(entry.path()).rdbuf();
        CHECK((entry.path().extension() != ".ideal" || read(text.str()).notes.empty()));
    }
}

TEST_CASE("the rest is refused with its true cause", "[misreadings]") {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"sinh(x) - y", "function"},
        {"sin x - y", "function"},
        {"cos^2(x)", "function"},
        {"ArcTan[x]", "function"},
        {"\u221ax^2", "unclear"},
        {"1/x(x + 1)", "unclear"},
        {"sqrt x", "sqrt(...)"},
        {"x \u00b1 1", "U+00B1"},
        {"f(x) := x + 1", "'f' is not understood"},
        {"variables: x\nx2", "x^2"},
        {"variables: x\nparameters: a, b\nx/ab", "(a*b)"},
        {"variables: a, b, c, ab, bc\nabc", "not declared"},
        {"x - Rational(1,0)", "division by zero"}};
    for (const auto& row : cases) {
        const std::string message = refusal([&] { parse_ideal(row.first); });
        INFO(message);
        CHECK(contains(message, row.second));
    }
}

TEST_CASE("fractions add up over the least common denominator", "[misreadings]") {
    std::string text = "parameters: a, b\n0";
    for (int i = 0; i < 5; ++i) {
        text += " + x/(a + b) + y/(a^2 - b^2)";
    }
    CHECK(parse_ideal(text).fractions()[0].to_string() == "((5*a - 5*b)*x + 5*y)/(a^2 - b^2)");
    const Fraction longer = parse_ideal(text, {.multiply_denominators = true}).fractions()[0];
    const Fraction shorter = parse_ideal(text).fractions()[0];
    CHECK(longer.numerator * shorter.denominator == shorter.numerator * longer.denominator);
}

}  // namespace gbmod::test::misreadings
