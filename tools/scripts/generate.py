"""Seeded scripts that lean to the corners of Singular, Macaulay2 and SymPy.

The generator writes signs side by side and does not know their values, so it shares no belief about
precedence or numbers with the reader. Some of its scripts are errors in their own systems.
"""

from dataclasses import dataclass, field
from random import Random
from typing import ClassVar


@dataclass
class Script:
    """Its system is `I`. The comparison puts its own lines between the body and the ending."""

    body: str
    ending: str = ""

    @property
    def text(self) -> str:
        return self.body + self.ending


@dataclass
class Writer:
    """What the three languages share."""

    random: Random
    variables: list[str] = field(default_factory=list)
    coefficients: list[str] = field(default_factory=list)
    integers: list[str] = field(default_factory=list)
    # Each has a degree of at most 2.
    polynomials: list[str] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)

    power = "^"
    integer_signs: ClassVar[tuple[str, ...]]

    def chance(self, share: float) -> bool:
        return self.random.random() < share

    def pick(self, *choices: str) -> str:
        return self.random.choice(choices)

    def digit(self) -> str:
        return str(self.random.randint(1, 9))

    def blank(self) -> str:
        return self.pick("", " ")

    def literal(self) -> str:
        return self.digit()

    def integer(self, depth: int = 2) -> str:
        if depth == 0 or self.chance(0.4):
            return (
                self.pick(*self.integers) if self.integers and self.chance(0.4) else self.literal()
            )
        if self.chance(0.2):
            tower = self.power + self.pick("1", "2") if self.chance(0.3) else ""
            return f"{self.digit()}{self.power}{self.pick('2', '3')}{tower}"
        if self.chance(0.25):
            return f"({self.pick('-', '')}{self.integer(depth - 1)})"
        gap, sign = self.blank(), self.pick(*self.integer_signs)
        return (
            f"{self.integer(depth - 1)}{gap}{sign}{gap}{self.pick('', '', '', ' -')}{self.digit()}"
        )

    def number(self) -> str:
        return self.integer()

    def variable(self, degree: int) -> str:
        return self.pick(*self.variables) + (f"{self.power}{degree}" if degree > 1 else "")

    def factor(self, degree: int, depth: int) -> str:
        if degree == 2 and self.polynomials and self.chance(0.6):
            return self.pick(*self.polynomials)
        if depth > 0 and self.chance(0.25):
            if degree == 2 and self.chance(0.5):
                return f"({self.polynomial(1, depth - 1)}){self.power}2"
            return f"({self.polynomial(degree, depth - 1)})"
        return self.variable(degree)

    def term(self, degree: int, depth: int) -> str:
        factors = []
        while degree > 0:
            part = self.random.randint(1, min(degree, 2))
            factors.append(self.factor(part, depth))
            degree -= part
        if self.coefficients and self.chance(0.3):
            factors.append(self.pick(*self.coefficients))
        if not factors or self.chance(0.7):
            number, is_first = self.number(), self.chance(0.7)
            # After a variable, these signs would divide a polynomial.
            if not is_first and any(sign in number for sign in ("//", "%", "div", "mod")):
                number = f"({number})"
            factors.insert(0 if is_first else len(factors), number)
        return "*".join(factors)

    def polynomial(self, degree: int, depth: int = 1) -> str:
        text = self.pick("", "", "-") + self.term(degree, depth)
        for _ in range(self.random.randint(1, 2)):
            lower = self.random.randint(0, degree)
            text += f" {self.pick('+', '-')} {self.term(lower, depth)}"
        return text

    def generators(self) -> list[str]:
        degrees = self.random.choice([[3], [2, 2], [2, 1], [1, 2]])
        return [self.polynomial(degree) for degree in degrees]


class Singular(Writer):
    integer_signs = ("+", "-", "*", "/", " div ", "%", " mod ")

    def literal(self) -> str:
        if self.chance(0.06):
            return self.pick(
                "65536", "2147483647", "2147483648", "100000", "(2^31)", "(3^25)", "010"
            )
        return self.digit()

    def number(self) -> str:
        if self.chance(0.3):
            power = self.pick("", "", "^2", f"/{self.digit()}")
            return f"{self.digit()}/{self.digit()}{power}"
        return self.integer()

    def variable(self, degree: int) -> str:
        letters = [name for name in self.variables if len(name) == 1]
        if not letters or self.chance(0.5):
            return super().variable(degree)
        start = self.pick("", self.digit(), f"{self.digit()}/{self.digit()}") + self.pick(*letters)
        return start + (self.pick("2", "^2", "**2", self.pick(*letters)) if degree == 2 else "")

    def ring(self, name: str) -> None:
        written, names = self.random.choice(
            [
                ("(x,y,z)", "x y z"),
                ("(z,x,y)", "x y z"),
                ("(x,e,y)", "x e y"),
                ("(x(1..3))", "x(1) x(2) x(3)"),
                ("(x(3..1))", "x(1) x(2) x(3)"),
                ("(y,x(2..1))", "y x(1) x(2)"),
                ("(x(1..2)(1),y)", "x(1)(1) x(2)(1) y"),
                ("(x,y,z)", "x y z var(2)"),
            ]
        )
        order = self.pick(
            *["dp", "lp", "Dp", "(c,dp)", "(dp,C)", "wp(2,1,3)", "(dp(2),lp(1))", "(lp(1),dp)"],
            *["(dp,dp)", "(lp(1),Dp(1))", "(wp(1,2),lp)"],
        )
        coefficients = self.pick("0", "0", "0", "QQ", "32003", "101", "(0,a)", "(0,w)", "(32003,a)")
        self.lines.append(f"ring {name} = {coefficients},{written},{order};")
        if "w" in coefficients:
            self.lines.append(f"minpoly = {self.pick('w2+1', 'w^2 - 1/2', '2w3-w-4')};")
        self.variables = names.split()
        self.coefficients = [
            c for c in ("a", "(a+1)", "2a^2", "w", "w3") if c.strip("(2")[0] in coefficients
        ]
        self.polynomials = []

    def statement(self) -> None:
        name = self.pick("f", "g", "p(1)")
        kind = self.random.randrange(6)
        if kind == 0:
            counter = self.pick("n", "k", "m")
            declaration = "" if counter in self.integers else self.pick("int ", "bigint ", "def ")
            self.lines.append(f"{declaration}{counter} = {self.integer()};")
            self.integers.append(counter)
        elif kind < 4:
            declaration = "" if name in self.polynomials else "poly "
            value = self.polynomial(2) if self.chance(0.85) else self.digit()
            self.lines.append(f"{declaration}{name} = {value};")
            self.polynomials.append(name)
        else:
            self.lines.append(
                self.pick(
                    "option(redSB);",
                    "int t = timer; t = timer - t;",
                    '"ring s = 7,(x,y),lp; quit;";',
                    "// R = QQ[x,y]; from sympy import *",
                    "/* poly f = 1; */",
                    "for (int i = 1; i < 3; i++) { print(i); }",
                    "proc twice(poly f) { poly g = 2*f; return(g); }",
                    "if (1) { f = 3; }" if "f" in self.polynomials else "nvars(basering);",
                )
            )

    def script(self) -> Script:
        self.ring("r")
        for _ in range(self.random.randint(0, 5)):
            self.statement()
        if self.chance(0.25):
            saved = self.variables, self.coefficients, self.polynomials
            self.ring("s")
            self.statement()
            if self.chance(0.7):
                self.lines.append("setring r;")
                self.variables, self.coefficients, self.polynomials = saved
        first, *rest = self.generators()
        self.lines.append(self.pick(f"ideal I = {first};", f"ideal I; I[1] = {first};"))
        for more in rest:
            self.lines.append(
                self.pick(
                    f"I = I, {more};",
                    f"I[2] = {more};",
                    f"I = I + ({more});",
                    f"I = I + ideal({more});",
                )
            )
        self.lines.append(
            self.pick("", "std(I);", "ideal G = groebner(I); size(G); G[1];", "I = std(I);")
        )
        self.statement()
        return Script("\n".join(self.lines) + "\n", self.pick("", "quit;\nI = 1;\n", "exit;\n(]"))


class Macaulay2(Writer):
    integer_signs = ("+", "-", "*", "//", "%")

    def literal(self) -> str:
        return self.pick("0x1f", "0b11", "010", "3!", "10^20") if self.chance(0.1) else self.digit()

    def number(self) -> str:
        if self.chance(0.25) and "QQ" in self.lines[0]:
            return self.pick(f"{self.digit()}/{self.digit()}", "2/3^2", "2^-1", "2^-1^2", "(1/2)")
        return self.integer()

    def ring(self, name: str, coefficients: str) -> None:
        written, names = self.random.choice(
            [
                ("x,y,z", "x y z"),
                ("z,x,y", "x y z"),
                ("x..z", f"x y z {name}_1"),
                ("u_1..u_3", "u_1 u_2 u_3 u_(1+1)"),
                ("y,u_0..u_1", "y u_0 u_1"),
                ("u_(1,1)..u_(1,2),y", "u_(1,1) u_(1,2) y"),
                ("{x,y},z", "x y z"),
            ]
        )
        order = self.pick(
            *["", "", "Lex", "GLex", "GRevLex", "{1,2}", "2", "{Lex=>2}", "{Lex=>1,GRevLex=>2}"],
            *["{GRevLex=>{2,1,3}}", "{Weights=>{1,1,1},Lex}", "Eliminate 1"],
        )
        options = f", MonomialOrder => {order}" if order else ""
        self.lines.append(f"{name} = {coefficients}[{written}{options}]{self.pick('', ';')}")
        self.variables = names.split()
        self.coefficients = [c for c in ("a", "w") if f"[{c}]" in coefficients]
        self.polynomials = []

    def statement(self) -> None:
        name = self.pick("f", "g", "h_1")
        kind = self.random.randrange(6)
        if kind == 0:
            self.lines.append(f"n = {self.integer()}")
            self.integers.append("n")
        elif kind < 4:
            self.lines.append(f"{name} = {self.polynomial(2)}{self.pick('', ';')}")
            self.polynomials.append(name)
        else:
            self.lines.append(
                self.pick(
                    "gbTrace = 0",
                    "t = cpuTime()",
                    '"ring r = 7,(x,y),lp;"',
                    "-- ring r = 0,(x,y),dp; from sympy import *",
                    "-* f = 1 *-",
                    "for i from 1 to 2 do i^2",
                    "twice = p -> (g := 2*p; g)",
                    "k = numgens R",
                    "if true then f = 3_R" if "f" in self.polynomials else "describe R",
                )
            )

    def script(self) -> Script:
        fields = [
            "QQ",
            "QQ",
            "QQ",
            "ZZ/101",
            "ZZ/(2^5-1)",
            "(frac(QQ[a]))",
            "toField(QQ[w]/(w^2-2))",
        ]
        self.ring("R", self.pick(*fields))
        for _ in range(self.random.randint(0, 5)):
            self.statement()
        if self.chance(0.3):
            saved = self.variables, self.coefficients, self.polynomials
            self.ring("S", self.pick("QQ", "ZZ/7"))
            if saved[2] and self.chance(0.4):
                self.lines.append(f"I = ideal({self.pick(*saved[2])})")
                return Script("\n".join(self.lines) + "\n")
            if self.chance(0.7):
                self.lines.append(self.pick("use R", "T = R"))
                self.variables, self.coefficients, self.polynomials = saved
        generators = self.generators()
        listed = ", ".join(generators)
        self.lines.append(
            self.pick(
                f"I = ideal({listed})",
                f"I = ideal {{{listed}}};",
                f"L = {{{listed}}}\nI = ideal(L_0, L#-1)",
                f"I = ideal matrix {{{{{listed}}}}}",
                "I = " + " + ".join(f"ideal({g})" for g in generators),
                f"I = ideal {self.variable(2)} + ({generators[0]})",
                f"I = ideal({self.variable(1)}**2 - {self.variable(2)})",
            )
        )
        self.lines.append(self.pick("", "gens gb I", "G = gens gb I; numgens I", "leadTerm I"))
        return Script(
            "\n".join(self.lines) + "\n", self.pick("", "end\nI = ideal 1\n", "end--\nring r = (]")
        )


class SymPy(Writer):
    power = "**"
    integer_signs = ("+", "-", "*", "//", "%")

    def literal(self) -> str:
        return (
            self.pick("1_000", "0x1F", "0b1_1", "0o17", "10**20")
            if self.chance(0.1)
            else self.digit()
        )

    def number(self) -> str:
        if self.chance(0.25) and self.lines[0] == "":
            a, b = self.digit(), self.digit()
            return self.pick(
                f"Rational({a}, {b})", f"S({a})/{b}", f"Integer({a})**-2", "S.Half", "(2^3)"
            )
        return self.integer()

    def symbols(self) -> None:
        names = self.random.sample(
            ["x", "y", "z", "a", "b", "t", "p", "x1", "x10", "x2", "A", "I", "mu"], 3
        )
        self.variables = names
        listed = ", ".join(names)
        self.lines.append(
            self.pick(
                f"{listed} = symbols('{' '.join(names)}')",
                f"{listed} = sp.symbols('{listed}', real=True)",
                f"{listed} = symbols('{' '.join(reversed(names))}')",
                f"{listed} = symbols('u:3')",
                f"[{listed}] = symbols('v9:12')",
                f"var('{listed}')",
                "; ".join(f'{name} = Symbol("{name}")' for name in names),
            )
        )

    def statement(self) -> None:
        name = self.pick("f", "g")
        kind = self.random.randrange(6)
        if kind == 0:
            sign = self.pick("+=", "//=", "*=") if self.integers else "="
            self.lines.append(f"n {sign} {self.integer() if sign == '=' else self.digit()}")
            self.integers.append("n")
        elif kind < 4:
            sign = self.pick("=", "+=", "-=") if name in self.polynomials else "="
            self.lines.append(f"{name} {sign} {self.polynomial(2)}")
            self.polynomials.append(name)
        else:
            self.lines.append(
                self.pick(
                    "import time; start = time.time()",
                    "'''R.<x,y> = QQ[]\nexit()'''",
                    "# ring r = 0,(x,y),dp;",
                    "for i in range(2):\n    str(i)",
                    "def twice(h):\n    f = 2*h\n    return f",
                    "f, g = g, f" if {"f", "g"} <= set(self.polynomials) else "pass",
                    "if True:\n    f = f + 1" if "f" in self.polynomials else "pass",
                )
            )

    def script(self) -> Script:
        field_option = self.pick("", "", "", ", modulus=101", ", domain=GF(7)", ", domain='QQ'")
        self.lines = ["" if field_option in ("", ", domain='QQ'") else "# modulo p"]
        self.lines.append("from sympy import *\nimport sympy as sp")
        self.symbols()
        for _ in range(self.random.randint(0, 5)):
            self.statement()
        generators = self.generators()
        unknowns = ", ".join(self.random.sample(self.variables, 3))
        if self.chance(0.15):
            generators = [f"Poly({g}, {unknowns})" for g in generators]
        elif self.chance(0.2):
            generators[0] = f"Eq({generators[0]}, {self.variable(1)})"
        first, listed = generators[0], ", ".join(generators)
        self.lines.append(
            self.pick(
                f"F = [{listed}]",
                f"F = ({listed},)",
                f"F = []\nH = F\nH += [{listed}]",
                f"F = [{first}]\nF = F + [{generators[-1]}]",
                f"L = [[{listed}], 0]\nF = L[0]",
            )
        )
        lists = ["", f", {unknowns}", f", [{unknowns}]", f", *({unknowns})"]
        if not field_option:
            lists.append(f", {unknowns.partition(', ')[2]}")
        order = self.pick("", ", order='lex'", ", order='grlex'", ', order="grevlex"')
        self.lines.append(f"I = groebner(F{self.pick(*lists)}{order}{field_option})")
        return Script(
            "\n".join(self.lines) + "\n", self.pick("", "exit()\ngroebner([1])\n", "print(I)\n")
        )


WRITERS = {"singular": Singular, "macaulay2": Macaulay2, "sympy": SymPy}


def generate(language: str, seed: int) -> Script:
    writer = WRITERS[language](Random(f"{language} {seed}"))
    assert isinstance(writer, Singular | Macaulay2 | SymPy)
    return writer.script()
