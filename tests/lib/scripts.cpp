#include <sstream>

#include "tests/support/catch.hpp"

// NOLINTBEGIN(bugprone-suspicious-missing-comma): a script takes several lines
namespace gbmod::test::scripts {

std::string printed(const std::string& text) {
    std::ostringstream out;
    out << parse_ideal(text);
    return out.str();
}

void check_all(const std::string& own, const Strings& scripts) {
    for (const std::string& script : scripts) {
        INFO(script);
        std::string text;
        CHECK(refusal([&] { text = printed(script); }) == "accepted");
        CHECK(text == printed(own));
    }
}

TEST_CASE("a system is read as people type it elsewhere", "[scripts]") {
    check_all(
        "order: lex\n3x^2*y - y^3 - 4, x^2 + x*y^3 - 9",
        {"LIB \"solve.lib\";\nring r = 0, (x,y), lp;  // it's short\noption(redSB);\n"
         "ideal I = 3x2y-y3-4,\n  x2+xy3-9;\nideal G = std(I);\nG;\nvdim(G); quit;",
         "ring r=QQ,(x,y),(c,lp); poly f = 3*x^2*y - y^3; /* one; two */ ideal i;\n"
         "i[1] = f - 4; i[2] = x^2 + x*y^3 - 9; groebner(i);",
         "R = QQ[x,y, MonomialOrder => Lex] -- an example\nI = ideal(3*x^2*y-y^3-4,\n "
         "x^2+x*y^3-9)\n"
         "gens gb I\ndim I",
         "kk = QQ; R = kk[x..y, MonomialOrder=>{Lex=>2}]; f = 3*x^2*y-y^3-4; "
         "I = ideal f + ideal(x^2+x*y^3-9);",
         "Q := RationalField();\nP<x,y> := PolynomialRing(Q, 2);\n"
         "I := ideal<P | 3*x^2*y - y^3 - 4, x^2 + x*y^3 - 9>;\ntime G := GroebnerBasis(I);\nprint "
         "G;",
         "P<x,y>:=PolynomialRing(Rationals(),2,\"lex\");\nL := [3*x^2*y-y^3-4, P.1^2+x*y^3-9];\n"
         "GroebnerBasis(L);",
         "R.<x,y> = PolynomialRing(QQ, order='lex')\nI = R.ideal([3*x^2*y - y^3 - 4, x^2 + x*y^3 - "
         "9])\n"
         "B = I.groebner_basis(); B",
         "R.<x,y> = PolynomialRing(QQ, order='lex')\nI = (3*x^2*y - y^3 - 4, x^2 + x*y^3 - 9)*R",
         "sage: R = PolynomialRing(QQ, 2, 'xy', order='lex')\nsage: x, y = R.gens()\n"
         "sage: I = Ideal(3*x^2*y - y^3 - 4, x^2 + x*y^3 - 9)\nsage: I.dimension()\n0",
         "from sympy import *\nx, y = symbols('x y')\nf = 3*x**2*y - y**3 - S(8)/2\n"
         "G = groebner([f, x**2 + x*y**3 - 9], x, y)\nprint(G)",
         "import sympy as sp\nfrom sympy.abc import x, y\neqs = [sp.Eq(3*x**2*y - y**3, 4),\n"
         "  Poly(x**2 + x*y**3 - 9, x, y)]\nprint(sp.groebner(eqs, [x, y], order='lex'))",
         "restart:\nwith(Groebner):\nF := [3*x^2*y - y^3 - 4, x^2 + x*y^3 - 9];\nBasis(F, plex(x, "
         "y));",
         "e1 := 3*x^2*y - y^3 = 4:\ne2 := x^2 + x*y^3 = 9:\nGroebner:-Basis([e1, e2], plex(x, y));",
         "(* two curves *)\nGroebnerBasis[{3 x^2 y - y^3 - 4, x^2 + x y^3 - 9}, {x, y}]",
         "order: lex\n[Eq(3*x**2*y - y**3, 4), Eq(x**2 + x*y**3, 9)]"});
    check_all("variables: y, x\nparameters: a\nx/y - a, y^2 + sqrt(-1)*sqrt(2), x > 0",
              {"Solve[x/y == a && y^2 + I Sqrt[2] == 0 && x > 0, {y, x}]",
               "eqs = {1/y x == a, y^2 == -I 2^(1/2), x > 0};\nsol = NSolve[eqs, {y, x}] // N",
               "solve({x/y = a, y^2 + I*sqrt(2) = 0, x > 0}, [y, x]);",
               "x = Symbol('x', positive=True)\ny, a = symbols('y, a')\n"
               "solve([x/y - a, y**2 + I*2**Rational(1, 2)], (y, x), dict=True)",
               "var('x y a')\nsolve([x/y == a, y^2 + i*sqrt(2) == 0, x > 0], y, x)"});
}

TEST_CASE("a script's ring gives the coefficients, the names and the order", "[scripts]") {
    check_all("variables: x, y\nparameters: a\ncharacteristic: 7\nx*a - y^2",
              {"ring r = (7,a),(x,y),dp; ideal I = xa - y2;",
               "R = (frac(ZZ/7[a]))[x,y]; ideal(x*a - y^2)",
               "F<a> := FunctionField(GF(7)); P<x,y> := PolynomialRing(F, 2, \"grevlex\");\n"
               "I := Ideal([x*a - y^2]);",
               "P.<a> = GF(7)[]\nR.<x,y> = P.fraction_field()[]\nI = ideal(x*a - y^2)",
               "groebner([x*a - y**2], x, y, order='grevlex', modulus=7)",
               "Basis([x*a - y^2], tdeg(x, y), characteristic = 7);",
               "GroebnerBasis[{x a - y^2}, {x, y}, Modulus -> 7, MonomialOrder -> "
               "DegreeReverseLexicographic]"});
    check_all("variables: x\nalgebraic: w^2 - 2\nx^2 - w^3",
              {"ring r = (0,w),x,dp; minpoly = w2-2; ideal I = x2-w3;",
               "K = toField(QQ[w]/(w^2-2)); R = K[x]; I = ideal(x^2-w^3)",
               "K.<w> = NumberField(t^2 - 2)\nR.<x> = K[]\nI = ideal(x^2 - w^3)",
               "K<w> := QuadraticField(2); P<x> := PolynomialRing(K, 1, \"grevlex\"); I := ideal<P "
               "| x^2-w^3>;",
               "alias(w = RootOf(_Z^2 - 2)): F := [x^2 - w^3]:"});
    check_all("variables: x(1), x(2), y\norder: weighted(2,1),lex(1)\nx(1)*y - x(2)",
              {"int n = 2; ring r = 0, (x(1..n), y), (wp(2,1), lp); ideal I = x(1)*y - x(n);"});
    check_all("variables: x_1, x_2, x_3\norder: grevlex(1),grevlex(2)\nx_1 - x_3",
              {"R = QQ[x_1..x_3, MonomialOrder => {1, 2}]\nI = ideal {x_1 - x_3}"});
    check_all("order: lex\nx[1]*x[2] - 1",
              {"P<[x]> := PolynomialRing(Rationals(), 2); L := [x[1]*x[2] - 1];"});
    check_all("variables: x, y\n1/2x - 9x^4*y^2",
              {"ring r = 0,(x,y),dp; ideal I = 1/2x - 3x2y^2;"});
    check_all("variables: I, x\nI*x",
              {"ring r = 0,(I,x),dp; ideal J = I*x;", "I, x = symbols('I x')\nF = [I*x]"});
}

TEST_CASE("what could change the system is refused by name", "[scripts]") {
    const std::string ring = "ring r = 0,(x,y),dp; ideal I = x, y2;\n";
    for (const auto& row : std::vector<std::pair<std::string, std::string>>{
             {ring + "ideal J = x;", "I, J"},
             {ring + "I = subst(I, x, 1);", "'subst'"},
             {ring + "ideal J = eliminate(I, x);", "'eliminate'"},
             {ring + "qring q = std(I);", "'qring'"},
             {ring + "std(I, x + y);", "argument of std"},
             {ring + "for (int i = 1; i < 3; i++) { I = I, x^i; }", "'for'"},
             {"ring r = 0,(x,y),ds; ideal I = x;", "order 'ds'"},
             {"ring r = 0,(x,y),dp; ideal I = x/y;", "remainder"},
             {"ring r = 0,(x,y),dp;\nideal I = x + z;", ":2:15: 'z'"},
             {"ring r = 0,(x,y),dp;\nideal I = x + 1/0;", ":2:17: division"},
             {"R = QQ[x,y]; S = R/(x*y); I = ideal(x + y)", "not understood"},
             {"R = ZZ[x,y]; I = ideal(2*x)", "field"},
             {"R = QQ[x,y]; I = ideal(x*y); J = saturate(I, x)", "'saturate'"},
             {"x, y = symbols('x y')\nF = [x - y]\nF.append(x)", "'append'"},
             {"x = Symbol('x', integer=True)\nsolve([x**2 - 2])", "'integer'"},
             {"x = Symbol('x')\nsolve([x - pi])", "not algebraic"},
             {"x = Symbol('x')\nF = [x - 1]\nG = [x - 2]", "F, G"},
             {"f := x - 1: g := evalf(y - 2):", "'evalf'"},
             {"F := [x - a]: a := 2:", "after it was used"},
             {"F := [sin(x) - 1]:", "s^2 + c^2"},
             {"eqs = {x == 1} /. x -> y", "'/.'"},
             {"Solve[{x == (-8)^(1/3)}, {x}]", "not real"},
             {"GroebnerBasis[{x - t, y - t^2}, {x, y}, {t}]", "argument of GroebnerBasis"}}) {
        const std::string message = refusal([&] { parse_ideal(row.first); });
        INFO(row.first << '\n' << message);
        CHECK(contains(message, row.second));
    }
}

TEST_CASE("every script that is written reads back", "[scripts]") {
    Random random(9);
    const Strings names{"x",   "I", "y[1]", "z(2)", "\u03b1", "lambda",
                        "a_b", "E", "G",    "vars", "sqrt"};
    for (int round = 0; round < rounds(30); ++round) {
        Strings symbols;
        for (std::size_t i = random.below(names.size()); symbols.size() < 5; i += 1 + i % 2) {
            symbols.push_back(names[i % names.size()]);
        }
        Ring ring({symbols.begin(), symbols.begin() + 3}, random_order(random, 3),
                  round % 3 == 0 ? 101 : 0,
                  Strings(symbols.begin() + 3, symbols.end() - round % 2 * 2));
        Polynomial number(ring, 1);
        if (round % 6 == 1) {
            number = parse_polynomial(ring, "sqrt(1 + 2^(1/3)) + 2^(2/3) + sqrt(-5)");
        } else if (round % 6 >= 3 && ring.parameters().empty()) {
            number = parse_polynomial(adjoin(ring, parse_polynomial(Ring({"w"}), "w^2 - 2")), "w");
        }
        std::vector<Polynomial> list = random_ideal(random, ring, 2).generators();
        list[0] = list[0].in(number.ring()) * number / 3;
        const Ideal ideal(number.ring(), list);
        for (const Format format : {Format::singular, Format::macaulay2, Format::maple,
                                    Format::mathematica, Format::sympy}) {
            std::ostringstream out;
            if (refusal([&] { write(out, ideal, {.format = format}); }) != "accepted") {
                CHECK(!number.ring().algebraic().empty());
                continue;
            }
            INFO(out.str());
            const Ideal again = parse_ideal(out.str());
            CHECK(again.ring().variables() == ring.variables());
            CHECK(again.ring().parameters() == ring.parameters());
            CHECK(again.ring().characteristic() == ring.characteristic());
            CHECK(strings(again.in(ideal.ring().with_order(again.ring().order())).generators()) ==
                  strings(ideal.generators()));
        }
    }
}

}  // namespace gbmod::test::scripts
// NOLINTEND(bugprone-suspicious-missing-comma)
