"""What is done next with a solution."""

import json
import math
import pickle
import unittest
from fractions import Fraction

import gbmod
import sympy


class Points(unittest.TestCase):
    def test_coordinates_act_as_numbers(self):
        low, high = gbmod.solve("x^2 - 2, 3*y - 1").points
        self.assertEqual(
            (low["y"], 3 * low["y"], 1 - low["y"]), (Fraction(1, 3), 1, Fraction(2, 3))
        )
        self.assertEqual({low["y"], high["y"]}, {Fraction(1, 3)})
        self.assertTrue(low["x"] < 0 < high["y"] < high["x"])
        self.assertAlmostEqual(abs(low["x"]) * high["x"] ** 2, math.sqrt(8))
        self.assertEqual(
            (round(high["x"], 3), f"{high['x']:.2f}", f"{high['y']}"), (1.414, "1.41", "1/3")
        )
        self.assertEqual(
            [bool(p["x"]) for p in gbmod.solve("x^3 - 2*x").points], [True, False, True]
        )

    def test_sympy_gets_every_digit(self):
        x, y = sympy.symbols("x y", real=True)
        equations = [x**3 - 2, 3 * y - 1]
        for point in gbmod.solve(equations, digits=50).points:
            first, second = (f.subs(point.to_sympy()).expand() for f in equations)
            self.assertLess(abs(first), 1e-48)
            self.assertIs(second, sympy.S.Zero)
        self.assertEqual(sympy.Symbol("y").subs(point), sympy.Rational(1, 3))

    def test_components_come_when_they_are_read(self):
        equations = ["(x^2 - 2)*(x - 3)", "y - x"]
        whole = gbmod.solve(equations, variables="y, x", format="json")
        found = gbmod.solve(equations, variables="y, x")
        equations.clear()
        self.assertNotIn("components", vars(found))
        for own in (pickle.loads(pickle.dumps(found)), found, pickle.loads(pickle.dumps(found))):
            self.assertEqual(own.text(), whole.text())
            self.assertEqual(own.text("json"), whole.text("json"))
            self.assertEqual(own.components, whole.components)
        bare = gbmod.solve("x*y", no_components=True)
        self.assertIsNone(json.loads(bare.text("json"))["components"])
        self.assertEqual(len(bare.components), 2)

    def test_nothing_claims_more_than_is_known(self):
        self.assertIsNone(gbmod.solve("x^2 - 2", method="eigen").points[0]["x"].radius)
        point = gbmod.solve("x - i", algebraic="i^2 + 1", characteristic=7).points[0]
        self.assertRaises(TypeError, float, point["x"])
        self.assertEqual(point["x"], point["x"].element)

    def test_solutions_are_false_if_there_is_none(self):
        self.assertFalse(gbmod.solve("x, x - 1") or gbmod.decompose("x, x - 1"))
        self.assertFalse(gbmod.solve("x^2 + 1", real=True))
        self.assertTrue(gbmod.solve("x^2 + 1") and gbmod.solve("x*y - 1"))
        self.assertTrue(gbmod.solve("a*x - 1", parameters="a"))

    def test_attributes_are_named_as_in_json(self):
        for system in ("x*y*(z - 1), x^2 - x", gbmod.generate("katsura", 6)):
            found = gbmod.solve(system)
            written = json.loads(found.text("json"))
            for value, keys in [
                (found, written),
                *zip(found.components, written["components"], strict=True),
                *zip(found.points, written["points"], strict=True),
            ]:
                self.assertEqual([key for key in keys if not hasattr(value, key)], [])
                if "variables" in keys:
                    self.assertEqual(list(value.variables), keys["variables"])
