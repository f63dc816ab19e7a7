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
             {ring + "ideal J = eliminate(I, x); std(J);", "'eliminate'"},
             {ring + "I = eliminate(I, x);", "'eliminate'"},
             {ring + "qring q = std(I);", "'qring'"},
             {ring + "std(I, x + y);", "argument of std"},
             {ring + "for (int i = 1; i < 3; i++) { I = I, x^i; }", "'for'"},
             {"ring r = 0,(x,y),ds; ideal I = x;", "order 'ds'"},
             {"ring r = 0,(x,y),dp; ideal I = x/y;", "remainder"},
             {"ring r = 0,(x,y),dp;\nideal I = x + z;", ":2:15: 'z'"},
             {"ring r = 0,(x,y),dp;\nideal I = x + 1/0;", ":2:17: division"},
             {"R = QQ[x,y]; S = R/(x*y); I = ideal(x + y)", "not understood"},
             {"R = ZZ[x,y]; I = ideal(2*x)", "field"},
             {"R = QQ[x,y]; I = ideal(x*y); J = saturate(I, x); gb J", "'saturate'"},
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

using Rows = std::vector<std::pair<std::string, std::string>>;

/// Each script, after the opening, is the system in x and y beside it.
void check_rows(const std::string& opening, const Rows& rows) {
    for (const auto& [script, own] : rows) {
        check_all("variables: x, y\n" + own, {opening + script});
    }
}

void check_refused(const std::string& opening, const Rows& rows) {
    for (const auto& [script, cause] : rows) {
        const std::string text = opening + script;
        const std::string message = refusal([&] { parse_ideal(text); });
        INFO(text.substr(0, 300) << '\n' << message);
        CHECK(contains(message.substr(0, message.find('\n')), cause));
    }
}

std::string notes_of(const std::string& script) {
    std::string notes;
    parse_ideal(script, {.note = [&](const std::string& note) { notes += note + '\n'; }});
    return notes;
}

const std::string in_singular = "ring r = 0,(x,y),dp;\n";
const std::string in_macaulay2 = "R = QQ[x,y]\n";
const std::string in_magma = "P<x,y> := PolynomialRing(Rationals(), 2, \"grevlex\");\n";
const std::string in_sage = "R.<x,y> = QQ[]\n";
const std::string in_sympy = "from sympy import *\nx, y = symbols('x y')\n";

TEST_CASE("each language has its own numbers and precedence", "[scripts]") {
    check_rows(
        in_singular,
        {{"ideal I = 3/2y^2 - x, 5/2^2*y, x/3/4;", "9/4*y^2 - x, 25/4*y, 4/3*x"},
         {"int m = 9; int n = 4; ideal I = y - m/n, x - 9 / 4, x*m/n;", "y - 2, x - 2, 9/4*x"},
         {"bigint b = 9; ideal I = x - (-9) div 4, y - (-b) div 4, b/2;", "x + 2, y + 3, 9/2"},
         {"ideal I = x - 2^32, y - bigint(2)^32, x^2^3, -3x^2;", "x, y - 2^32, x^6, -9*x^2"},
         {"poly f = 1; f = 9; ideal I = x - f/2, 0x1;", "x - 9/2, 0"}});
    check_rows(in_macaulay2,
               {{"I = ideal(x^2^3, y - 2^-1^2, -9//2*x, (-9)//2*y)", "x^6, y - 1/4, -4*x, -5*y"},
                {"I = ideal(x**3 - 0x10, y - 3! - 9 % -4)", "3*x - 16, y - 7"},
                {"I = ideal x^2 + y", "x^2, y"},
                {"L = {x, y}; I = ideal(L_1, L#0 - R_1)", "y, x - y"}});
    check_rows(in_magma, {{"I := ideal<P | x - 2^3^2, y + -9 div 2, x - 9 mod -4>;",
                           "x - 512, y - 5, x + 3"}});
    check_rows(in_sage, {{"I = R.ideal(x - 1_0, y + -9//2, x^2^3, (x^2 - 1)/(x - 1))",
                          "x - 10, y - 5, x^8, x + 1"},
                         {"y, x = R.gens()\nI = R.ideal(x - 2*y)", "y - 2*x"}});
    check_rows(in_sympy, {{"F = [x - 2_500, y - 0X1f - 0b11, -9//2*x, 9 % -4*y]",
                           "x - 2500, y - 34, -5*x, -3*y"},
                          {"n = 6^3\nF = [x - n, y^2 - 2^3]", "x - 5, y^2 - 8"},
                          {"L = [[x, y], [1]]\nsolve([L[0][1] - S.Half, L[0][0]])", "y - 1/2, x"}});
    check_rows("", {{"F := [x - 4!, y = -9 mod 4]:", "x - 24, y - 3"},
                    {"Solve[{x == 3*^2, y == 2^3^2 + 1/2 x}, {x, y}]", "x - 300, y - 512 - x/2"},
                    {"Solve[{x == 12\\\n34, y == 0}]", "x - 1234, y"},
                    {"Solve[x == y == Mod[-9, 4], {x, y}]", "x - y, y - 3"}});
    check_refused("", {{"with(Groebner): F := [3(x + 1)]:", "call"},
                       {"with(Groebner): F := [x^2^3]:", "parentheses"},
                       {"Solve[x**2 == 1, x]", "no power"},
                       {"Solve[{x = 1, y == 2}]", "assigns"},
                       {"Solve[x == Prime[3], x]", "'Prime'"},
                       {"R.<x> = QQ[]\nI = R.ideal((x + 1)(x - 1))", "call"},
                       {"R.<x> = QQ[]\nI = R.ideal(x^2 == 1)", "test"},
                       {"R = QQ[x]\nI = ideal(x^2/x)", "fractions"}});
    check_refused(in_sympy, {{"solve([x**2 == 1])", "Eq("},
                             {"F = [x - (1 + 2^3)]", "exclusive or"},
                             {"F = [x - Rational(0.1)]", "rounded"},
                             {"F = [x // 2]", "whole numbers"}});
}

TEST_CASE("a name stands for its value at the time", "[scripts]") {
    struct Style {
        std::string opening;
        std::string declaration;
        std::string assignment;
        std::string ending;
        std::string power;
    };
    const Ring ring({"x", "y"});
    const Polynomial x = Polynomial::variable(ring, "x");
    std::vector<Polynomial> steps{x, x};
    while (steps.size() <= 400) {
        steps.push_back(3 * x * steps.back() - steps.end()[-2]);
    }
    std::vector<Term> terms{{1, {1, 0}}};
    for (std::uint32_t i = 1; i <= 5000; ++i) {
        terms.push_back({i, {0, i % 1000}});
    }
    for (const Style& style : {Style{in_singular, "poly ", " = ", "ideal I = t400, f;", "^"},
                               Style{in_macaulay2, "", " = ", "I = ideal(t400, f)", "^"},
                               Style{in_magma, "", " := ", "I := Ideal([t400, f]);", "^"},
                               Style{in_sage, "", " = ", "I = R.ideal(t400, f)", "^"},
                               Style{in_sympy, "", " = ", "solve([t400, f], [x, y])", "**"},
                               Style{"", "", " := ", "solve({t400, f}, [x, y]);", "^"},
                               Style{"", "", " = ", "Solve[{t400, f} == 0, {x, y}]", "^"}}) {
        std::ostringstream script;
        script << style.opening;
        for (const char* const name : {"t0", "t1", "f"}) {
            script << style.declaration << name << style.assignment << "x;\n";
        }
        for (int i = 2; i <= 400; ++i) {
            script << style.declaration << 't' << i << style.assignment << "3*x*t" << i - 1
                   << " - t" << i - 2 << ";\n";
        }
        for (int i = 1; i <= 5000; ++i) {
            script << 'f' << style.assignment << "f + " << i << "*y" << style.power << i % 1000
                   << ";\n";
        }
        INFO(style.ending);
        CHECK(strings(parse_ideal(script.str() + style.ending).generators()) ==
              strings({steps.back(), Polynomial::from_terms(ring, terms)}));
    }
    check_rows(in_sympy, {{"f = x\ng = f\nf += y\nf *= 2\nF = [f, g]", "2*x + 2*y, x"},
                          {"F = [x]\nG = F\nG += [y]\nsolve(F)", "x, y"}});
    check_rows("",
               {{"a = 1; f := x - a; g = y - a; a = 2; Solve[{f, g} == 0, {x, y}]", "x - 2, y - 1"},
                {"solve({x = 1, y = 2}); x := 3;", "x - 1, y - 2"}});
}

TEST_CASE("a polynomial stays in the ring in which it was made", "[scripts]") {
    check_all("variables: x, y\nx - 5*y",
              {"R = QQ[x,y]\nf = x - 5*y\nS = ZZ/5[x,y]\nI = ideal f",
               "R = QQ[x,y]\nS = ZZ/5[x,y]\nuse R\nI = ideal(x - 5*y)",
               "R.<x,y> = QQ[]\nS = PolynomialRing(GF(5), 'x,y')\nI = ideal(x - 5*y)",
               "ring r = 0,(x,y),dp; poly f = x - 5y; ring s = 5,(x,y),dp; poly f = x;\n"
               "setring r; ideal I = f;"});
    check_all(
        "variables: x\nalgebraic: w^2 + 2\nx - w^3",
        {"ring r = (0,w),x,dp; minpoly = w2+2; ring s = 0,y,dp; setring r; ideal I = x - w3;"});
    check_all("variables: x\nalgebraic: w^2 - 8\norder: lex\nx - w",
              {"K<w> := QuadraticField(8); P<x> := PolynomialRing(K); I := ideal<P | x - w>;"});
    check_all("variables: t\nt^2 - 4, t^3 - 8", {"ring r=0,t,dp;\nideal I=t2-4,t3-8;"});
    check_all("variables: ring, r\nring*r", {"variables: ring, r\nring r = 0"});
    check_all("variables: x(3), x(2), x(1)\norder: grevlex(1),lex(2)\nx(2), x(3)",
              {"ring r = 0,(x(3..1)),(dp,lp); ideal I = x(2..3);"});
    check_all("variables: x, y\ncharacteristic: 5\nx", {"ring r = ZZ/5[x,y]; ideal I = x;"});
    check_all("variables: z, t, b, x1a\norder: lex\nb*t - z*x1a",
              {"b, t, x1a, z = symbols('b t x1a z')\ngroebner([b*t - z*x1a])"});
    check_refused(
        "",
        {{"R = QQ[x]\nf = x\nS = ZZ/5[x]\nI = ideal(f + x)", ":4:15: these belong"},
         {"ring r = 0,x,dp; poly f = x; ring s = 0,x,dp; ideal I = f;", "another ring"},
         {"R = QQ[['x']]\nI = R.ideal(x)", "power series"},
         {"R = QQ[x, Degrees => {2}]\nS = QQ[x]\nT = R\nI = ideal x", "'Degrees'"},
         {"ring r = 0,x,dp; poly f = x; if (1) { f = 1; } ring s = 0,x,dp; setring r; ideal I = f;",
          "'if'"},
         {"R = QQ[x]\nS = R ** (QQ[y])\nI = ideal x", "'**'"},
         {"R = QQ[x,y]\nS = newRing(R, Degrees => {1,2})\nI = ideal x", "'newRing'"}});
}

TEST_CASE("roots, constants and assumptions are the language's own", "[scripts]") {
    CHECK(parse_ideal(in_sympy + "solve([x**Rational(1, 5) + 1], [x])").inequalities().size() == 1);
    CHECK(parse_ideal(in_sympy + "solve([real_root(x, 5) + 1], [x])").inequalities().empty());
    check_all("x^2 + 1, 1 > 0",
              {"x = Symbol('x', real=True)\nsolve([x**2 + 1])", "Solve[x^2 + 1 == 0, x, Reals]",
               "with(RealDomain): solve({x^2 + 1});"});
    check_all("x^2 - 1", {"x = Symbol('x', positive=True)\nnonlinsolve([x**2 - 1], [x])",
                          "x = Symbol('x', positive=True)\nx = Symbol('x')\nsolve([x**2 - 1])",
                          "x = Symbol('x', integer=True)\ngroebner([x**2 - 1], order='grevlex')"});
    check_all("x + 3", {"Solve[x == CubeRoot[-27], x]", "solve({x = surd(-27, 3)});"});
    check_all("x - (1 + sqrt(5))/2", {"Solve[x == GoldenRatio, x]"});
    check_all("variables: I\nI - sqrt(-1)",
              {"import sympy as s\nI = s.Symbol('I')\ns.solve(I - s.I)",
               "interface(imaginaryunit = j): solve({I = j});"});
    check_refused(
        "", {{"n = Symbol('n', integer=True)\nsolve([3*n - 1], [n])", "'integer'"},
             {"Solve[3 n == 1, Integers]", "argument of Solve"},
             {"Solve[x == EulerGamma, x]", "not algebraic"},
             {"solve({x = gamma});", "'gamma'"},
             {"var('x')\nassume(x > 0)\nsolve([x^2 == 1], x)", "'assume'"},
             {"u = Symbol('x', positive=True)\nx = Symbol('x')\nsolve([x - u])", "two different"}});
}

TEST_CASE("comments, strings, output and what follows the end decide nothing", "[scripts]") {
    check_all(
        "x^2 - 3, y",
        {"ring r = 0,(x,y),dp; ideal I = x2 - 3, y; // from sympy import *\nexit;\nI = x; ((",
         "R = QQ[x,y] -- ring r = 0,x,dp;\nI = ideal(x^2 - 3, y)\nend\nring r = 5,x,dp; ((",
         "i1 : R = QQ[x,y];\n\ni2 : I = ideal(x^2 - 3,\n     y)\n\n     2\no2 = ideal (x  - 3, y)",
         "In[1]:= Solve[{x^2 == 3, y == 0}, {x, y}]\n\nOut[1]= {{x -> -Sqrt[3], y -> 0}}",
         "> with(Groebner):\n> F := [x^2 - 3, y];\n       2\n F := [x  - 3, y]\n> quit",
         "(* Solve[x] *) F := [x^2 - 3, y]: done\nF := [x]:",
         "Print[\"R = QQ[x]\"]; F = {x^2 - 3, y} (* a (* b *) c *)\nQuit[]\nF = {x}",
         "import sys, sympy\n'''\n>>> R.<x> = QQ[]\n'''\nF = [x**2 - 3, y]\nsys.exit(0)\nF = [x]",
         "# order lex, characteristic 3\nx, y = symbols('x y')\nF = [x**2 - 3, y]",
         "# as in Singular: ring r = 3,(x,y),lp;\nx^2 - 3, y"});
    check_refused(in_macaulay2,
                  {{"f = 2*x\nI = ideal(f // leadCoefficient f)", "'leadCoefficient'"}});
}

TEST_CASE("an option of a call is applied or refused", "[scripts]") {
    check_all("variables: y, x\ncharacteristic: 5\norder: lex\nx^2 - 6*y",
              {"tord := plex(y, x): Basis([x^2 - 6*y], tord, characteristic = 5, method = fgb);",
               "x, y = symbols('x y')\ngroebner([x**2 - 6*y], y, x, domain='GF(5)')",
               "x, y = symbols('x y')\ngroebner([x**2 - 6*y], 'y', 'x', modulus=5)",
               "o = Lexicographic; GroebnerBasis[{x^2 - 6 y}, {y, x}, Modulus -> 5, MonomialOrder "
               "-> o]"});
    check_all("x^2 - y",
              {"solve({x^2 = y}, {x, y}, explicit);", "F := [x^2 - y]: Basis(F, 'tord');",
               "F = [x**2 - y]\ngroebner(F, modulus=5)\ngroebner(F, order='grevlex')"});
    check_all("order: weighted(1,3)\nx^2 - y", {"F := [x^2 - y]: Basis(F, wdeg([1, 3], [x, y]));"});
    check_refused(
        "", {{"GroebnerBasis[{x}, {x, y}, ParameterVariables -> {y}]", "'ParameterVariables'"},
             {"R = QQ[x]\ngb(ideal x, DegreeLimit => 1)", "'DegreeLimit'"},
             {"J := PolynomialIdeal(x, characteristic = 5);", "'characteristic'"},
             {"solve({x^2 = 1}) assuming x > 0;", "'assuming'"},
             {"x = Symbol('x')\ngroebner([Poly(x - 6, x, modulus=5)])", "Poly"},
             {"x = Symbol('x')\nF = [x]\nfor p in [5]: groebner(F, modulus=p)", "'for'"}});
    check_all("order: lex\nx - y^2", {"GroebnerBasis[{x - y^2}, {x, y}, Sort -> True]"});
    check_rows(in_magma, {{"GroebnerBasis([x, y^3], 2);", "x, y^3"}});
    check_refused(
        "", {{"Groebner[Basis]([x], plex(x), order = tdeg(x));", "argument of Basis"},
             {"P<x> := PolynomialRing(GF(NextPrime(9))); I := ideal<P | x>;", "'NextPrime'"}});
}

TEST_CASE("the field of a variety is applied or refused", "[scripts]") {
    const std::string sage = in_sage + "I = R.ideal(x^2 - 3, y)\n";
    const std::string magma = in_magma + "I := ideal<P | x^2 - 3, y>;\n";
    check_all("x^2 - 3, y, 1 > 0",
              {sage + "I.variety(RR)", sage + "I.variety(ring=AA)",
               sage + "for s in I.variety(RealField(99)): print(s)",
               magma + "Variety(I, RealField(30));", "RealDomain:-solve({x^2 = 3, y}, {x, y});",
               "F := {x^2 = 3, y}: RealDomain[solve](F, {x, y});"});
    check_all("x^2 - 3, y",
              {sage + "I.variety(QQ)", sage + "I.variety(QQbar)", sage + "I.variety(ring=CDF)",
               sage + "I.variety(ring=ComplexField(99))", magma + "Variety(I, Rationals());"});
    check_refused(sage, {{"I.variety(GF(5))", "own field"},
                         {"I.variety(ring=GF(5))", "own field"},
                         {"I.variety(ring=Qp(5))", "own field"},
                         {"for s in I.variety(GF(5)): print(s)", "'for'"}});
    check_refused(magma, {{"Variety(I, GF(5));", "own field"},
                          {"for v in Variety(I, GF(5)) do print v; end for;", "'for'"}});
    const std::string finite = "R.<x,y> = GF(7)[]\na = GF(7)(3)\n";
    check_all("characteristic: 7\nx - 3, y",
              {finite + "R.ideal(x - a, y).variety(GF(7))",
               finite + "R.ideal(x - a, y).variety(ring=GF(49, 'b'))"});
    check_refused(finite, {{"R.ideal(x, y).variety(RR)", "own field"},
                           {"I = R.ideal(x^(a*3) - 1, y)", "finite field"}});
}

TEST_CASE("a call in skipped code counts if nothing else is asked", "[scripts]") {
    for (const char* const shown :
         {"print([g.lm() for g in I.groebner_basis()])", "print([s[x] for s in I.variety()])",
          "print(sorted(I.groebner_basis(), key=lambda g: g.degree()))",
          "for g in I.groebner_basis():\n    print(g)", "for s in I.variety():\n    print(s)",
          "try:\n    gb = I.groebner_basis()\nexcept Exception:\n    pass",
          "with open('a', 'w') as f:\n    f.write(str(I.groebner_basis()))",
          "timeit(lambda: I.groebner_basis())",
          "print([J.groebner_basis() for J in I.primary_decomposition()])"}) {
        check_all("x^2 - 3, y", {in_sage + "I = R.ideal(x^2 - 3, y)\n" + shown});
    }
    const std::string list = in_sympy + "F = [x**2 - 3, y]\n";
    check_rows(list, {{"print([s[0] for s in solve(F, [x, y])])", "x^2 - 3, y"},
                      {"for s in solve(F, [x, y]):\n    print(s)", "x^2 - 3, y"},
                      {"for x, y in solve(F, [x, y]):\n    print(x, y)", "x^2 - 3, y"},
                      {"print([x for x in solve(F, x, y)])", "x^2 - 3, y"},
                      {"print([solve(f) for f in F])", "x^2 - 3, y"},
                      {"for f in F:\n    solve(f)\nsolve(F)", "x^2 - 3, y"},
                      {"print([x for x in range(3)])\nsolve(F + [x*y])", "x^2 - 3, y, x*y"},
                      {"print(sorted(F, key=lambda f: 1), max(F, key=lambda f, g=1: g))\nsolve(F)",
                       "x^2 - 3, y"}});
    check_all("variables: y, x\ncharacteristic: 5\norder: lex\nx^2 - 3, y",
              {list + "for g in groebner(F, y, x, modulus=5):\n    print(g)",
               list + "def main():\n    groebner(F, y, x, modulus=5)\nexit(main())",
               list + "timeit(lambda: groebner(F, y, x, modulus=5), number=1)",
               "F = {x^2 - 3, y}; Factor /@ GroebnerBasis[F, {y, x}, Modulus -> 5]"});
    check_refused(list, {{"if 0:\n    groebner(F, modulus=5)", "'if'"},
                         {"p = 3\nprint([groebner(F, modulus=p) for p in [5]])", "'for'"},
                         {"try:\n    groebner(F, modulus=5)\n    groebner(F)", "'try'"},
                         {"try:\n    solve(F)\n    solve([x])", "'try'"},
                         {"def f(F):\n    return groebner(F)\nf([x])", "'f'"},
                         {"def f():\n    return groebner(f())\nf()", "'f'"}});
    check_refused("",
                  {{"F = {x == 1, y == 2}; G = Solve /@ F; Print[F]; GroebnerBasis /@ F", "'/@'"},
                   {"F = {x}; g[f_] := GroebnerBasis[f, {x}, Modulus -> 7]; g[F]", "'g'"},
                   {"F = {x}; GroebnerBasis[#, {x}, Modulus -> 7] & @ F", "'&'"}});
}

TEST_CASE("a list that may change under another name loses its value", "[scripts]") {
    const std::string list = in_sympy + "F = [x]\n";
    for (const char* const change : {"D = {'a': F}\nD['a'].append(y)",
                                     "D = dict(a=F)\nD['a'].append(y)",
                                     "D = dict(a=F)\nD['a'] += [y]",
                                     "D = dict(a=F)\nD['a'][0] = y",
                                     "D = {}\nD['a'] = F\nD['a'].append(y)",
                                     "D = dict()\nE = D\nE['a'] = F\nD['a'].append(y)",
                                     "G = F if True else []\nG.append(y)",
                                     "G = F if True else []\nG += [y]",
                                     "G = F or []\nG[0] = y",
                                     "G = F or []\ndel G[0]",
                                     "add = F.append\nadd(y)",
                                     "list(map(F.append, [y]))",
                                     "L = []\nL.append(F)\nL[0].append(y)",
                                     "for G in [F]: pass\nG.append(y)",
                                     "if 1: G = F\nG.append(y)",
                                     "def get(): return F\nget().append(y)",
                                     "D = {'a': F}\nfor i in [1]: D['a'].append(y)",
                                     "D = {'a': F}\n[L.append(y) for L in D.values()]",
                                     "def grow(L): L.append(y)\nD = {'a': F}\ngrow(D['a'])",
                                     "o = Box()\no.f = F\no.f.append(y)",
                                     "G = [1]\n[G.append(y) for G in [F]]",
                                     "sorted([1], key=lambda k: F.append(y))",
                                     "for i in [1]: list.append(F, y)",
                                     "add = list.append\nadd(F, y)",
                                     "getattr(F, 'append')(y)",
                                     "G: list = F\nG.append(y)",
                                     "if 1: G: list = F\nG.append(y)",
                                     "for G in F,: G.append(y)",
                                     "L = [1, lambda: F.append(y)]\nfor h in L[1:]: h()"}) {
        check_refused(list, {{change + std::string("\ngroebner(F, x, y)"), "not understood"}});
    }
    for (const char* const other :
         {"G = sorted(F)\nG.append(y)", "print(sorted(F).pop(), getattr(F, 'a', 0))",
          "J = Matrix(F).jacobian([x])\nJ[0, 0] = 1", "G = F[:]\nG.append(y)",
          "G = F.copy()\nG += [y]", "G = [str(f) for f in F]\nG.sort()\nG.reverse()",
          "D = {'a': F}\nD['b'] = 1",
          "G = []\nfor f in F: G.append(f)\nfor f in F: G.append(f)\nG.sort()",
          "n = len(F)\nn += 1\nfor f in F: n += 1",
          "J = [[0]]\nfor i in range(len(F)): J[i][0] = F[i]", "s = solve(F, [x, y])\ns.sort()"}) {
        check_rows(list, {{other + std::string("\nsolve(F, [x, y])"), "x"}});
    }
}

TEST_CASE("no way to assign is overlooked", "[scripts]") {
    for (const char* const change :
         {"Clear@a", "a // Clear", "Unset@a", "p = {b -> 1}; Set @@@ p", "{b -> 1} /. Rule -> Set",
          "MapThread[Set, {{b}, {1}}]", "v = {b}; Evaluate[v] = {1}", "v = b; Set[Evaluate[v], 1]",
          "F~AppendTo~(y - 1)", "Increment@a", "PreIncrement[a]",
          "Clear[Evaluate[Context[] <> \"*\"]]",
          "f[v_] := (v = 3); SetAttributes[f, HoldAll]; f[a]", "(# = 1) & /@ {b}", "Set[#, 1] &[b]",
          "Function[v, v = 3, HoldAll][a]", "a //= f", "{a, b} =."}) {
        check_refused(
            "a = 2; F = {x - 1}; ",
            {{change + std::string(";\nSolve[Join[F, {x - a - b}] == 0, x]"), "not understood"}});
    }
    check_all("x - 2",
              {"ClearAll[Evaluate[Context[] <> \"*\"]]; Clear@x; Solve[x == 2, x]",
               "f[v_] := Module[{w = v}, w = 3]; f[1]; Solve[x == 2, x]",
               "`mod` := mods: n := 0: n++: solve({x = 2});", "a := 1: ++a: solve({x = a});",
               "a := 3: a--: solve({--x = a});", "a := 1: solve({x = a--1});"});
    for (const char* const change :
         {"for i to 2 do f||i := x^i - y end do", "f||1 := y", "cat(f, 1) := 2",
          "f||(1..2) := 1, 2", "if true then cat(f, 1) := 2 fi", "`mod` := mods: a := 6 mod 7",
          "a ^= 2", "a ,= y", "a union= {y}", "a mod= 2", "a ||= 1", "b := a++ + 1",
          "to 2 do a++ od", "to 2 do --a od"}) {
        check_refused("a := 3: ",
                      {{change + std::string(":\nGroebner[Basis]([f1, x - a], plex(x, y));"),
                        "not understood"}});
    }
    for (const char* const sign : {"<<=", ">>=", "|=", "&=", "^=", "^^=", "@="}) {
        const std::string change = "a = 6\na " + std::string(sign) + " 2\n";
        check_refused(in_sympy, {{change + "solve([x - a])", "not understood"}});
        check_refused(in_sage, {{change + "I = R.ideal(x - a)", "not understood"}});
    }
    check_rows(in_sympy, {{"a = 6\na: int = 2\nsolve([x - a, y])", "x - 2, y"}});
    check_refused(in_sympy, {{"a = 6\nif a: a //= 2\nsolve([x - a])", "not understood"}});
    check_refused(in_macaulay2, {{"a = 6\na ^= 2\nI = ideal(x - a)", "not understood"}});
}

TEST_CASE("what cannot change the system is skipped", "[scripts]") {
    const Rows scripts{
        {in_singular,
         "system(\"--cpus\", 1); proc twice(poly p, list #) { ideal I = 2*p; return(I); }\n"
         "ideal I = x2 - 3, y; int c = rtimer; ideal G = slimgb(I); \"took\", rtimer - c;\n"
         "for (int i = 1; i <= size(G); i++) { print(G[i]); } ideal L = lead(G); twice(x);"},
        {in_singular, "poly f = x2 - 3; poly g = 1*y; f - g; int t = timer; timer - t;"},
        {in_macaulay2,
         "debugLevel = 1\nI = ideal(x^2 - 3, y)\ntime B = gens gb I\n<< numColumns B << endl\n"
         "scan(I_*, f -> print f)\nJ = ideal leadTerm I"},
        {in_magma,
         "SetSeed(1); t := Cputime(); I := ideal<P | x^2 - 3, y>;\n"
         "function f(a) I := a; return I; end function; f(1); G := GroebnerBasis(I : Al := "
         "\"Walk\");\n"
         "for g in G do printf \"%o\", g; end for; #G;"},
        {in_sage,
         "set_verbose(0)\nI = R.ideal(x^2 - 3, y)\n%time B = I.groebner_basis()\nw = walltime()"},
        {in_sympy,
         "import time\nF = [x**2 - 3, y]\nt = time.perf_counter()\nn = 0\ndef show(L):\n"
         "    for f in L:\n        print(f)\nfor f in F:\n    n += 1\nshow(F)\nout = []\n"
         "if __name__ == '__main__':\n    out.append(solve(F, [x, y]))"},
        {"",
         "Digits := 30: infolevel[Groebner] := 1: t := time(): F := [x^2 - 3, y]:\n"
         "p := proc(a) local F; F := a end proc: p(1): for i to 2 do print(F[i]) od: time() - t;"},
        {"",
         "Needs[\"A`\"]; g[t_] := t^2; F = {x^2 == 3, y == 0}; Do[Print[i], {i, 2}]\n"
         "AbsoluteTiming[s = Solve[F, {x, y}]]; x /. s // N"}};
    for (const auto& [opening, script] : scripts) {
        check_all("x^2 - 3, y", {opening + script});
        CHECK(notes_of(opening + script).empty());
    }
}

TEST_CASE("an unknown value is an error where the system needs it", "[scripts]") {
    check_refused(in_singular + "ideal I = x, y2;\n",
                  {{"proc p() { I = x; } proc q() { p(); } q();", "'q'"},
                   {"execute(\"I = x;\");", "'execute'"},
                   {"if (timer > 1) { quit; } I = x;", "'quit'"},
                   {"std(I); while (size(I) < 3) { I = I, x*y; } std(I);", "'while'"},
                   {"I = std(I)[1]; std(I);", "which element"},
                   {"int n = 1; n = size(I); I = x^n;", "'size'"}});
    check_refused(in_sympy + "F = [x, y]\n",
                  {{"F = 0\nf = x - 1\nL = [y - 1, g(2)]", "'g'"},
                   {"G = F\nG.pop()\nsolve(F)", "'pop'"},
                   {"def grow(L):\n    L.append(1)\ngrow(F)\nsolve(F)", "'grow'"},
                   {"def main(p):\n    groebner(F, modulus=p)\nexit(main(5))", "'main'"},
                   {"for L in [F]:\n    L[0] = 1\nsolve(F)", "'for'"},
                   {"for x in range(2): pass\nsolve([x - y])", "'for'"},
                   {"def again():\n    global F\n    F = [x]\nagain()\nsolve(F)", "'again'"}});
    check_refused(in_magma, {{"L := [x]; Append(~L, y); I := Ideal(L);", "'~'"}});
    check_refused(in_macaulay2, {{"f = x\nscan(2, i -> f = f*y)\nI = ideal f", "'scan'"}});
    check_refused("", {{"F = {x - 1}; AppendTo[F, y]; Solve[F == 0]", "'AppendTo'"},
                       {"Table[Solve[x == a, x], {a, 2}]", "'Table'"},
                       {"read \"more\": F := [x - a]:", "'read'"},
                       {"F := {x - 1, x - 2}: solve(F[1]);", "which element"}});
}

TEST_CASE("a note says where gbmod and the script's system part", "[scripts]") {
    const std::string elimination = in_singular + "ideal I = x - y2;\neliminate(I, y);";
    check_all("x - y^2", {elimination});
    for (const auto& row :
         Rows{{elimination, ":3:1: 'eliminate' is not carried out"},
              {in_singular + "ideal I = x - y2; std(I); ideal J = sat(I, y);", "'sat'"},
              {in_macaulay2 + "I = ideal(x - y^2)\nJ = radical I", "'radical'"},
              {in_sage + "I = R.ideal(x - y^2)\nI.elimination_ideal([y])", "'elimination_ideal'"},
              {in_singular + "ideal I = x - 3^30;", "overflows"},
              {in_sympy + "solve([x - 1/3])", "floating-point"},
              {in_sympy + "solve([x**2/x])", "denominator"},
              {"GroebnerBasis[{x - y}, {x, y}, Sort -> True]", "may reorder"},
              {in_magma + "GroebnerBasis([x, y^3], 2);", "stops at this degree"},
              {in_sage + "I = R.ideal(x)\nI.groebner_basis()\nI.variety(RR)", "solve --real"},
              {"GroebnerBasis[{b x - 1}, {x}]", "(b) are generic parameters"}}) {
        INFO(row.first);
        CHECK(contains(notes_of(row.first), row.second));
    }
}

TEST_CASE("a script past a limit is refused", "[scripts]") {
    const auto times = [](const std::string& text, int count) {
        std::string all;
        for (int i = 0; i < count; ++i) {
            all += text;
        }
        return all;
    };
    check_refused(in_sympy, {{"F = [" + times("(", 300) + "x" + times(")", 300) + "]", "200 deep"},
                             {"F = [" + times("-", 5000) + "x]", "700 deep"},
                             {"F = [x" + times(".f()", 5000) + "]", "700 deep"},
                             {"F = [x]\n" + times("F = [F, 1]\n", 300), "200 deep"},
                             {"F = [x]\n" + times("F = [F, F]\n", 40), "1000000 items"},
                             {"f = 3*x\n" + times("f = f**100000\n", 4), "passes the limit"},
                             {"v = symbols('v:20000')", "10000 variables"}});
    check_refused("", {{"f := f + x; Solve[f == 0, x]", "needs itself"}});
    std::string chain;
    for (int i = 0; i < 900; ++i) {
        chain += "a" + std::to_string(i) + " := a" + std::to_string(i + 1) + ";\n";
    }
    check_refused(chain, {{"Solve[a0 == 1]", "800 deep"}});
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
