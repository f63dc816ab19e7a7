"""One system, given in every way."""

import random
import unittest
import warnings
from fractions import Fraction

import flint
import gbmod
import sympy

x, y, a = sympy.symbols("x y a")


class Inputs(unittest.TestCase):
    def test_sympy_objects_keep_their_ring(self):
        _, u = sympy.ring("x", sympy.GF(7))
        for system in (sympy.groebner([x**2 - 2], x, modulus=7), [u**2 - 2], u**2 - 2):
            self.assertEqual(sorted(point["x"] for point in gbmod.solve(system).points), [3, 4])
        equations = [x**2 - y, x * y - 1]
        self.assertTrue(gbmod.verify(equations, sympy.groebner(equations, x, y)))
        self.assertEqual(
            gbmod.basis(sympy.groebner(equations, y, x)).ring, gbmod.Ring("y, x", "lex")
        )
        self.assertEqual(gbmod.solve(sympy.groebner([a * x - 1], x)).parameters, ("a",))
        with self.assertRaisesRegex(gbmod.InputError, "modulo 7"):
            gbmod.member("x - 1", sympy.Poly(x - 1, x, modulus=7))
        real = sympy.Symbol("x", real=True)
        self.assertEqual(
            sympy.factor(gbmod.Ring([real]).gens()[0] ** 2 - 1), (real - 1) * (real + 1)
        )

    def test_a_variable_of_one_polynomial_is_one_of_all(self):
        found = gbmod.solve([sympy.Poly(x**2 - y, x), sympy.Poly(y - 1, y)])
        self.assertEqual(found.points, [{"x": -1, "y": 1}, {"x": 1, "y": 1}])

    def test_a_comment_ends_with_its_item(self):
        for mark in ("#", "//", "--"):
            self.assertEqual(
                gbmod.basis([f"x - 1 {mark} the first", "-y + 2"]), gbmod.basis("x - 1, y - 2")
            )

    def test_what_is_no_system_is_refused(self):
        self.assertRaisesRegex(TypeError, "mapping", gbmod.solve, {x: 1, y: 2})
        self.assertRaisesRegex(TypeError, "characteristic=", gbmod.solve, [x], modulus=7)
        self.assertRaisesRegex(gbmod.InputError, "Path", gbmod.solve, sympy.__file__)
        self.assertRaisesRegex(gbmod.InputError, "cannot be part", gbmod.solve, [(x > 0) | (y > 0)])

    def test_all_kinds_of_polynomials(self):
        generator = random.Random(1)
        ring = gbmod.Ring("x, y")
        context = flint.fmpq_mpoly_ctx.get(("x", "y"), "degrevlex")
        for bits in (3, 63, 64, 65, 20000):
            tables = [
                {
                    m: Fraction(
                        generator.randint(-(2**bits), 2**bits) or 1, generator.randint(1, 9)
                    )
                    for m in [(1, 1), (0, k), (0, 0)]
                }
                for k in (1, 2)
            ]
            own = [ring.from_terms(table) for table in tables]
            self.assertEqual([dict(f.terms()) for f in own], tables)
            expressions = [f.to_sympy() for f in own]
            wanted = gbmod.basis(own)
            for system in [
                [str(f) for f in own],
                expressions,
                (sympy.Eq(f + x, x) for f in expressions),
                sympy.Matrix(expressions),
                [sympy.Poly(f, x, y) for f in expressions],
                [
                    context.from_dict(
                        {m: flint.fmpq(c.numerator, c.denominator) for m, c in table.items()}
                    )
                    for table in tables
                ],
                [own[0], expressions[1]],
                [str(own[0]), expressions[1]],
                [own[0], str(own[1]), 0],
            ]:
                self.assertEqual(gbmod.basis(system), wanted)

    def test_header_keywords(self):
        header = (
            "variables: y, x\nparameters: a\nalgebraic: w^2 - 3\ncharacteristic: 7\norder: lex\n"
        )
        wanted = gbmod.basis(header + "a*x^2 - w, x*y - 1")
        w = sympy.Symbol("w")
        common = {"characteristic": 7, "order": "lex"}
        for keywords in [
            {"variables": "y x", "parameters": "a", "algebraic": "w^2 - 3", **common},
            {"variables": [y, x], "parameters": a, "algebraic": [w**2 - 3], **common},
        ]:
            for system in [
                "a*x^2 - w, x*y - 1",
                ["a*x^2 - w", "x*y - 1"],
                [a * x**2 - w, x * y - 1],
                gbmod.System("a*x^2 - w, x*y - 1"),
            ]:
                self.assertEqual(gbmod.basis(system, **keywords), wanted)
        self.assertEqual(gbmod.basis(list(wanted)), wanted)
        self.assertEqual(gbmod.basis([a * x - 1], parameters="a").ring.variables, ("x",))
        self.assertEqual(gbmod.basis([sympy.Poly(a * x - 1, x)]).ring.parameters, ("a",))
        self.assertEqual(gbmod.basis([sympy.Poly(x - 1, x, modulus=5)]).ring.characteristic, 5)
        self.assertEqual(str(gbmod.basis([flint.nmod_poly([2, 2], 5)])[0]), "x + 1")
        self.assertEqual(gbmod.System(sympy.symbols("x10 x2")).ring.variables, ("x2", "x10"))

    def test_conditions_and_roots(self):
        def values(system, **keywords):
            return [complex(point["x"]) for point in gbmod.solve(system, **keywords).points]

        (own,) = gbmod.Ring("x").gens()
        for v in (x, own):
            self.assertEqual(values([v**2 - 4, v > 0]), [2])
            self.assertEqual(values([(v**2 - 1) / (v - 1)]), [-1])
            self.assertEqual(values([v**3 - v], nonzero=[v, "x - 1"]), [-1])
        self.assertEqual(values([1 / (1 / own) * (own - 1)]), [1])
        self.assertEqual(values([x**2 - 4, sympy.Ne(x, 2)]), [-2])
        self.assertEqual(values([sympy.Eq(sympy.sqrt(x + 5), x - 1)]), [4])
        self.assertEqual(values([abs(x) - 0.5, (x < 0) & (x > -1)]), [-0.5])
        self.assertEqual(values([sympy.cbrt(x) + 2]), [])
        self.assertEqual(values([x - sympy.I]), [1j])
        self.assertAlmostEqual(values([x - sympy.cbrt(-2)])[0], (-2) ** (1 / 3))

    def test_results_come_back_in_the_same_symbols(self):
        r = sympy.Symbol("r", positive=True)
        number = sympy.sqrt(3 + sympy.sqrt(2)) + sympy.cbrt(5)
        [f] = gbmod.basis([r - number]).to_sympy()
        self.assertEqual(sympy.expand(f - (r - number)), 0)
        self.assertEqual(gbmod.solve([r - 2]).points[0][r].exact, 2)
        self.assertEqual(
            gbmod.System("sqrt(x + abs(y)) = 1").to_sympy(), [sympy.sqrt(x + abs(y)) - 1]
        )

    def test_arithmetic_agrees_with_the_reader(self):
        ring = gbmod.Ring(["x", "y"], parameters="a")
        (u, v), c = ring.gens(), ring("a")
        self.assertEqual((2 - u) ** 3 * v / 4 - c * Fraction(1, 3), ring("(2 - x)^3*y/4 - a/3"))
        self.assertEqual(0.1 * u * ring("sqrt(2)") ** 2, u / 5)
        self.assertEqual(u**-2 + 1 / v, gbmod.System("(y + x^2)/(x^2*y)")[0])
        self.assertEqual(len({u, gbmod.Ring("x")("x"), ring(3), 3}), 2)
        self.assertNotEqual(u, gbmod.Ring("z")("z"))

    def test_errors(self):
        with self.assertRaises(ValueError) as caught:
            gbmod.basis("x + y,\nx * * y", parameters="a")
        self.assertEqual((caught.exception.line, caught.exception.column), (2, 5))
        (own,) = gbmod.Ring("x").gens()
        for error, call in [
            (gbmod.InputError, lambda: gbmod.basis([sympy.sin(x)])),
            (gbmod.InputError, lambda: gbmod.basis([x, sympy.Symbol("x", real=True)])),
            (gbmod.InputError, lambda: gbmod.basis([sympy.Symbol("x + y")])),
            (gbmod.InputError, lambda: gbmod.basis("x", characteristic=-1)),
            (gbmod.InputError, lambda: gbmod.basis("x", characteristic=4)),
            (gbmod.InputError, lambda: gbmod.basis("x", order="best")),
            (gbmod.InputError, lambda: gbmod.basis("x", route="best")),
            (gbmod.InputError, lambda: gbmod.basis("x*y", variables="x")),
            (gbmod.InputError, lambda: gbmod.basis([x * y], variables="x")),
            (gbmod.InputError, lambda: gbmod.basis(b"x + \xff")),
            (gbmod.InputError, lambda: gbmod.info("x", format="json")),
            (gbmod.InputError, lambda: own + gbmod.Ring("y")("y")),
            (TypeError, lambda: gbmod.basis("x", ordering="lex")),
            (TypeError, lambda: gbmod.basis([own**2 == 1])),
            (TypeError, lambda: gbmod.basis([object()])),
            (TypeError, lambda: 0 < own < 1),
            (ZeroDivisionError, lambda: own / 0),
        ]:
            with self.subTest(line=call.__code__.co_firstlineno):
                self.assertRaises(error, call)

    def test_a_parameter_can_divide_an_operand(self):
        text = "parameters: a\nx^2 - a"
        self.assertTrue(gbmod.member(text, "(x^2 - a)/a"))
        self.assertEqual(gbmod.reduce(text, "x^2/a"), [1])
        self.assertEqual(gbmod.info(text, matrix="x/a").matrix[1], [1, 0])
        with self.assertRaises(gbmod.InputError):
            gbmod.member(text, "1/x")

    def test_rounded_data_get_a_note(self):
        for command in (gbmod.solve, gbmod.decompose, gbmod.basis, gbmod.info):
            with self.assertWarnsRegex(Warning, "rounded"):
                command("x = 0.3333, 3*x = 1")

    def test_notes_are_warnings(self):
        with self.assertWarnsRegex(gbmod.Note, "xy") as caught:
            gbmod.basis("x*y - xy")
        self.assertEqual(caught.filename, __file__)
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            gbmod.basis("x*y - xy", quiet=True)
            gbmod.basis([x * y - sympy.Symbol("xy")])
