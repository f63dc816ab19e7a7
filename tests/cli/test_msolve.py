"""gbmod-msolve. With MSOLVE naming the real program, the two are compared as well."""

import ast
import itertools
import json
import os
import random
import re
import subprocess
import unittest
from fractions import Fraction

from program import Case

OURS = os.environ["GBMOD_MSOLVE"]
THEIRS = os.environ.get("MSOLVE")
CIRCLE = "x,y\n{}\nx^2+y^2-4,\n2*x*y-1\n"


def call(text, *flags, program=OURS):
    command = [program, "-f", "/dev/stdin" if program == OURS else text, *map(str, flags)]
    return subprocess.run(command, input=text, capture_output=True, text=True, timeout=300)


def data(output):
    def value(node):
        if isinstance(node, ast.List):
            return [value(item) for item in node.elts]
        if isinstance(node, ast.BinOp):
            return Fraction(value(node.left), 2 ** value(node.right.right))
        return ast.literal_eval(node)

    assert output.endswith(":\n"), output
    return value(ast.parse(output[:-2].replace("^", "**"), mode="eval").body)


def at(polynomial, t):
    degree, coefficients = polynomial
    assert len(coefficients) == max(1, degree + 1)
    return sum(c * t**k for k, c in enumerate(coefficients))


def points_of(parametrization, roots):
    """By name, for those of the candidates that are roots."""
    p, count, _, names, form, [_, [eliminant, denominator, numerators]] = parametrization
    assert count == len(names) == len(form) == len(numerators) + 1
    found = []
    for t in roots:
        if (at(eliminant, t) % p if p else at(eliminant, t)) == 0:
            below = [at(denominator, t) * (1 if p else f[1]) for f in numerators]
            values = [Fraction(-at(f[0], t), d) for f, d in zip(numerators, below, strict=True)]
            values = [int(v) % p if p else v for v in [*values, t]]
            if names[-1] == "A":
                total = sum(c * v for c, v in zip(form, values, strict=True))
                assert (total % p if p else total) == 0
            found.append(tuple(v for n, v in sorted(zip(names, values, strict=True)) if n != "A"))
    return sorted(found)


def planted(generator, p):
    """A grid of integer points, sheared, with some of them multiple."""
    rows = [generator.sample(range(-4, 5), generator.randint(1, 3)) for _ in range(3)]
    a, b = generator.randint(-1, 1), generator.randint(-1, 1)
    forms = ["x", f"y+{a + 2}*x-2*x", f"z+{b + 2}*y-2*y"]
    equations = [
        "*".join(f"({form}-({r}))^{generator.choice([1, 1, 1, 2])}" for r in row)
        for form, row in zip(forms, rows, strict=True)
    ]
    points = [(x, v - a * x, w - b * (v - a * x)) for x, v, w in itertools.product(*rows)]
    points = [tuple(c % p if p else c for c in point) for point in points]
    return f"x,y,z\n{p}\n" + ",\n".join(equations) + "\n", sorted(points)


class Msolve(Case):
    def answer(self, text, *flags):
        result = call(text, *flags)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout

    def test_what_sage_and_macaulay2_look_for(self):
        help_text = self.answer("", "--help")
        self.assertTrue(help_text.startswith("\nmsolve library for polynomial system solving"))
        self.assertIn("gbmod", help_text)
        self.assertRegex(self.answer("", "-V"), r"^\d+\.\d+\.\d+\n$")

    def test_bases(self):
        for p, flags, wanted in [
            (0, "-g 2", "[2*x*y-1, \nx^2+y^2-4, \n2*y^3+x-8*y]:\n"),
            (0, "-g 1 -l 44 -t 2 -v 2", "[x*y, \nx^2, \ny^3]:\n"),
            (0, "-g 2 -e 1", "[4*y^4-16*y^2+1]:\n"),
            (0, "-g 1 -e 1", "[y^4]:\n"),
            (7, "--groebner-basis 2 --elimination 1", "[1*y^4+3*y^2+2,\n1*x^1+2*y^3+6*y^1]:\n"),
        ]:
            output = self.answer(CIRCLE.format(p), *flags.split())
            self.assertEqual(re.sub("(?m)^#.*\n", "", output), wanted)
        self.assertTrue(self.answer("x,y\n0\nx*y-x,\nx\n", "-S", "-g", 2).endswith("[y-1]:\n"))
        self.assertTrue(self.answer("x,y\n0\nx*y-1\n", "-e", 1, "-g", 2).endswith("[0]:\n"))

    def test_empty_and_infinite_systems(self):
        for p, flag in itertools.product((0, 65521), range(3)):
            self.assertEqual(self.answer(f"x,y\n{p}\nx,\nx-1\n", "-P", flag), "[-1]:\n")
            for rest in ("x*y-1", "0", "x*y,\nx^2-x"):
                self.assertEqual(
                    self.answer(f"x,y\n{p}\n{rest}\n", "-P", flag), "[1, 2, -1, []]:\n"
                )

    def test_planted_points(self):
        generator = random.Random(1)
        for p in [0, 1009] * 8:
            text, points = planted(generator, p)
            _, parametrization, *boxes = data(self.answer(text, "-P", 1))
            self.assertEqual(points_of(parametrization, range(p) or range(-3000, 3000)), points)
            size = json.loads(self.output("info", "-", "--format", "json", text=text))
            self.assertEqual(parametrization[2], size["degree"])
            if p == 0:
                self.assertEqual(sorted(boxes[0][1]), [[[c, c] for c in point] for point in points])

    def test_boxes_are_narrow_and_apart(self):
        for bits in (0, 10, 200):
            text = "x,y\n0\n(x^2-2)*(x^2-2-1/10^30),\n3*y-1\n"
            boxes = sorted(data(self.answer(text, "-p", bits))[1][1])
            squares = [2 + Fraction(k, 10**30) for k in (1, 0, 0, 1)]
            for (x, y), square in zip(boxes, squares, strict=True):
                self.assertLess((x[0] ** 2 - square) * (x[1] ** 2 - square), 0)
                self.assertTrue(y[0] < Fraction(1, 3) < y[1])
                self.assertLess(max(x[1] - x[0], y[1] - y[0]), Fraction(1, 2**bits))
            self.assertTrue(all(a[0][1] < b[0][0] for a, b in itertools.pairwise(boxes)))

    def test_the_reader_is_gbmods(self):
        self.assertEqual(data(self.answer("sqrt(x + 5) = x - 1")), [0, [1, [[[4, 4]]]]])

    def test_refusals(self):
        for text, flags, cause in [
            (CIRCLE.format(0), "-n 1", "not offered"),
            (CIRCLE.format(0), "-C", "not offered"),
            (CIRCLE.format(0), "-g 3", "from 0 to 2"),
            (CIRCLE.format(0), "-g 2 -e 2", "leave a variable"),
            (CIRCLE.format(0), "--fast", "-h lists"),
            ("parameters: a\nx - a", "", "parameters"),
            ("x,y\n2\nx^2+x,\ny^2+y\n", "", "too small"),
        ]:
            result = call(text, *flags.split(), "-o", self.folder / "out")
            self.assertEqual((result.returncode, [*self.folder.iterdir()]), (2, []))
            self.assertIn(cause, result.stderr)

    @unittest.skipUnless(THEIRS, "MSOLVE does not name the real program")
    def test_beside_msolve(self):
        def theirs(text, *flags):
            return call(str(self.file("in.ms", text)), *flags, program=THEIRS).stdout

        generator = random.Random(2)
        for p in (0, 65521, 1073741827):
            texts = [CIRCLE.format(p), f"x,y\n{p}\nx,\nx-1\n", f"x,y,z\n{p}\nx*y-1,\nx*z-y\n"]
            for family in ("katsura", "cyclic", "eco", "noon"):
                words = ["generate", family, 4, "--characteristic", p, "--format", "msolve"]
                texts.append(self.output(*words))
            for text, flags in itertools.product(
                texts, ("-g 1", "-g 2", "-g 2 -e 1", "-P 2", "-p 40")
            ):
                with self.subTest(text=text, flags=flags):
                    ours, other = self.answer(text, *flags.split()), theirs(text, *flags.split())
                    if "-g" in flags or not ours.startswith("[0"):
                        self.assertEqual(ours, other)
                    elif p == 0 and "-p" in flags:
                        self.assert_same_boxes(data(ours)[1][1], data(other)[1][1])
                    elif data(ours)[1][3:5] == data(other)[1][3:5]:
                        self.assertEqual(ours, other)
                    else:
                        a, b = data(ours)[1], data(other)[1]
                        self.assertEqual((a[2], a[5][1][0][0]), (b[2], b[5][1][0][0]))
        for _ in range(5):
            text = self.output(
                "basis", "-", "--format", "msolve", text=planted(generator, 65521)[0]
            )
            found = [data(output)[1] for output in (self.answer(text), theirs(text))]
            self.assertEqual(*(points_of(one, range(65521)) for one in found))

    def assert_same_boxes(self, ours, theirs):
        def meet(a, b):
            return all(u[0] <= v[1] and v[0] <= u[1] for u, v in zip(a, b, strict=True))

        self.assertEqual([sum(meet(a, b) for b in theirs) for a in ours], [1] * len(theirs))


if __name__ == "__main__":
    unittest.main()
