"""Loads the scripts in the systems that are installed, and reads the values back."""

import itertools
import json
import random
import re
import shutil
import subprocess
import sys
import unittest

from program import Case, gbmod

NAMES = "ring, lambda, I, gamma, x, x[1], y(2), \u03b1, alpha, _t, R, G, Add, x_1, if"
SYSTEMS = [
    f"variables: {NAMES}\norder: lex(2),grlex(3),weighted(1,2),grevlex(8)\n"
    "ring*lambda - I/3, gamma^2 - x*x[1] + 2, 3*y(2) - \u03b1*alpha, _t + R*G, 2*Add - x_1*if",
    "parameters: a, size\norder: lex\n(a + 1)*x^2 - size*y, 3*a*y^2 - x + 1",
    "characteristic: 32003\nx^2 - y/2, y^2 - x",
    "characteristic: 2305843009213693951\nx^2 - y/2, y^2 - x",
    "(x + y + z + 1)^8 + 3^10000",
    "x, x - 1",
    "x - x",
]


def python_with_sympy():
    for python in (sys.executable, "/usr/bin/python3"):
        probe = [python, "-c", "import sympy"]
        if shutil.which(python) and subprocess.run(probe, capture_output=True).returncode == 0:
            return python
    return None


class Formats(Case):
    def scripts(self, name, systems=SYSTEMS):
        """Each script with its basis, the symbols of that, and the basis as a system."""
        for system in systems:
            for monic in ([], ["--monic"]):
                found = json.loads(self.output("basis", "-", "--format", "json", text=system))
                script = self.output("basis", "-", "--format", name, *monic, text=system)
                yield script, found

    def assert_same(self, found, polynomials):
        """The polynomials are in v0, v1, ..., for the variables and then the parameters."""
        count = len(found["variables"])
        symbols = [f"v{i}" for i in range(count + len(found["parameters"]))]
        header = (
            f"variables: {' '.join(symbols[:count])}\nparameters: {' '.join(symbols[count:])}\n"
            f"order: {found['order']}\ncharacteristic: {found['characteristic']}\n"
        )
        again = json.loads(self.output("basis", "-", "--format", "json", text=header + polynomials))
        names = found["variables"] + found["parameters"]
        texts = again["basis"]
        for i in reversed(range(len(names))):
            texts = [text.replace(f"v{i}", names[i]) for text in texts]
        self.assertEqual(texts, found["basis"])

    @unittest.skipUnless(shutil.which("Singular"), "Singular is not installed")
    def test_singular(self):
        for script, found in self.scripts("singular"):
            ideal = script.split("ideal ")[1].split()[0]
            script += f"""short = 0; string(size(reduce(lead(std({ideal})), std(lead({ideal})))));
                varstr(basering) + "," + parstr(basering); string({ideal}); quit;"""
            printed = subprocess.check_output(["Singular", "-q", "-t"], input=script, text=True)
            missing_leads, names, polynomials = printed.splitlines()
            self.assertEqual(missing_leads, "0")
            parts = re.split(r"([A-Za-z]\w*(?:\(\d+\))?)", polynomials)
            parts[1::2] = [f"v{names.split(',').index(name)}" for name in parts[1::2]]
            self.assert_same(found, "".join(parts))

    @unittest.skipUnless(shutil.which("M2"), "Macaulay2 is not installed")
    def test_macaulay2(self):
        special = "chi*dd - hh, to^2 - Up*zeta + pi"
        # It prints only 32 bits of a residue.
        systems = [system for system in SYSTEMS if str(2**61 - 1) not in system]
        cases = [*self.scripts("macaulay2", [*systems, special])]
        program = ""
        for script, _ in cases:
            ideal = re.search(r"(?m)^(\S+) = ideal", script)[1]
            program += f"""value {json.dumps(script, ensure_ascii=False)};
                theRing = ring {ideal}; theField = coefficientRing theRing;
                print(ideal leadTerm {ideal} == ideal leadTerm gens {ideal});
                print demark(",", apply(gens theRing |
                    (if instance(theField, FractionField) then gens theField else {{}}), toString));
                print demark(",", apply({ideal}_*, toString));
                scan(gens theRing | (if instance(theField, FractionField) then gens theField
                    else {{}}), theName -> (baseName theName) <- baseName theName);
                R = symbol R; G = symbol G;
                """
        command = ["M2", "--script", self.file("all.m2", program)]
        lines = subprocess.check_output(command, text=True).splitlines()
        self.assertEqual(len(lines), 3 * len(cases))
        for i, (_, found) in enumerate(cases):
            leads_agree, names, polynomials = lines[3 * i : 3 * i + 3]
            self.assertEqual(leads_agree, "true")
            parts = re.split(r"([A-Za-z][\w']*)", polynomials)
            parts[1::2] = [f"v{names.split(',').index(name)}" for name in parts[1::2]]
            self.assert_same(found, "".join(parts))

    def test_sympy(self):
        python = python_with_sympy()
        if not python:
            self.skipTest("SymPy is not installed")
        cases = list(self.scripts("sympy"))
        program = """
import json, sys, sympy
for script, names in json.load(sys.stdin):
    scope = {}
    exec(script, scope)
    plain = {sympy.Symbol(name): sympy.Symbol(f"v{i}") for i, name in enumerate(names)}
    basis = scope["G_" if "G" in names else "G"]
    sys.set_int_max_str_digits(0)
    print(", ".join(sympy.sstr(f.xreplace(plain), order="none") for f in basis) or "0")
    sys.set_int_max_str_digits(4300)
"""
        given = json.dumps([(s, found["variables"] + found["parameters"]) for s, found in cases])
        lines = subprocess.check_output([python, "-c", program], input=given, text=True)
        for (_, found), line in zip(cases, lines.splitlines(), strict=True):
            self.assert_same(found, line)

    @unittest.skipUnless(shutil.which("Singular"), "Singular is not installed")
    def test_number_fields_agree_with_singular(self):
        source = random.Random(5)
        fields = [(0, "w^2 + 1"), (0, "2*w^3 - w - 4"), (0, "w^4 - w - 1"), (2, "w^3 + w + 1")]
        for (p, definition), order in itertools.product(fields, ["dp", "lp", "(dp(1),dp(2))"]):
            equations = [
                " + ".join(
                    "*".join([f"({source.randint(1, 9)} + w^{source.randint(0, 2)})", *factors])
                    for factors in (source.choices("xyz", k=k) for k in (2, 2, 1, 0))
                )
                for _ in range(3)
            ]
            ring = f"ring r = ({p},w),(x,y,z),{order}; minpoly = {definition};\n"
            script = f"{ring}option(redSB); short = 0; ideal I = {', '.join(equations)};\n"
            theirs = subprocess.check_output(
                ["Singular", "-q", "-t"], input=f"{script}string(std(I)); quit;", text=True
            )
            # Each element by itself is scaled as in a basis.
            scaled = [
                self.output("basis", "-", text=f"{ring}ideal G = {f};").splitlines()[-1]
                for f in theirs.split(",")
            ]
            own = json.loads(self.output("basis", "-", "--format", "json", text=script))
            self.assertEqual(own["basis"], scaled, script)
            written = self.output("basis", "-", "--format", "singular", text=script)
            loaded = subprocess.check_output(
                ["Singular", "-q", "-t"], input=f"{written}size(std(G)); quit;", text=True
            )
            self.assertEqual(int(loaded), len(scaled))

    def test_msolve_reads_back(self):
        system = self.output("generate", "katsura", 3, "--format", "msolve")
        self.assertTrue(system.startswith("x0,x1,x2,x3\n0\n"))
        basis = self.output("basis", "-", "--format", "msolve", "--monic", text=system)
        self.assertEqual(
            self.output("basis", "-", text=basis), self.output("basis", "-", text=system)
        )

    def test_the_others(self):
        system = "variables: I, gamma, x_1, x[12]\n2*I^10*gamma - x_1 + 3*x[12]"
        for name, line in [
            ("macaulay2", "  I^10*gamma - 1/2*x'1 + 3/2*x'12}});"),
            ("maple", "  I_^10*gamma_ - 1/2*x_1 + 3/2*x[12]]:"),
            ("mathematica", "  I$^10*gamma - 1/2*x$1 + 3/2*x$12};"),
            ("latex", r"  I^{10} \gamma - \frac{1}{2} x_{1} + \frac{3}{2} x_{12}"),
        ]:
            script = self.output("basis", "-", "--format", name, "--monic", text=system)
            self.assertIn(line, script.splitlines())

    def test_what_a_format_cannot_hold(self):
        for line in ["basis - --format msolve", "info - --format maple", "solve - --format latex"]:
            result = gbmod(*line.split(), text="parameters: a\nx - a")
            self.assertEqual((result.returncode, result.stdout), (2, ""), line)
        for name, system in [
            ("msolve", "x^100000"),
            ("msolve", "x - x"),
            ("msolve", "characteristic: 2147483659\nx"),
            ("macaulay2", "characteristic: 536870923\nparameters: a\nx - a"),
        ]:
            result = gbmod("basis", "-", "--format", name, text=system)
            self.assertEqual((result.returncode, result.stdout), (2, ""), system)


if __name__ == "__main__":
    unittest.main()
