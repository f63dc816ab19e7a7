import json
import unittest
from fractions import Fraction

from program import Case, gbmod


class Solve(Case):
    def result(self, *words, text):
        return json.loads(self.output(*words, "--format", "json", text=text))

    def test_table(self):
        self.assertEqual(
            self.output("solve", "-", "--digits", 3, text="(x^2 + 2)*(2x - 1)^2, y - 2x^2"),
            "# status: checked\n# 3 solutions, 1 real\n"
            " x                y     multiplicity\n"
            " 1/2              1/2   2\n"
            " 0.000 - 1.414i  -4     1\n"
            " 0.000 + 1.414i  -4     1\n",
        )

    def test_enclosures(self):
        found = self.result("solve", "-", "--real", "--digits", 50, text="x^3 - 2, y - 1/3")
        counts = [found[key] for key in ("dimension", "solutions", "real_solutions")]
        self.assertEqual(counts, [0, 3, 1])
        [point] = found["points"]
        x, y = point["coordinates"].values()
        middle, radius = Fraction(x["re"]), Fraction(x["radius"])
        self.assertTrue((middle - radius) ** 3 < 2 < (middle + radius) ** 3)
        self.assertLessEqual(radius, Fraction(1, 10**50))
        self.assertEqual((y["exact"], "exact" in x), ("1/3", False))

    def test_points_are_the_same_without_components(self):
        for text in ("x*y, x*(x - 1)*(x - 2)", "x^2 = 2, y^2 = 3, x > 0", "x, x - 1"):
            whole = self.result("solve", "-", text=text)
            found = self.result("solve", "-", "--no-components", text=text)
            self.assertEqual(found, {**whole, "components": None})
        text = self.output("solve", "-", "--no-components", text="x*y, x*(x - 1)")
        self.assertEqual(text.splitlines()[1:4], ["# dimension 1", "", "# isolated points"])

    def test_a_larger_system_takes_the_certified_route(self):
        system = self.output("generate", "katsura", 7)
        found = self.result("solve", "-", "--no-components", "--stats", "--seed=1", text=system)
        self.assertEqual(found["stats"]["route"], "continuation")
        self.assertEqual(found["points"], self.result("solve", "-", text=system)["points"])

    def test_large_components_stay_compact(self):
        found = self.result("solve", "-", "--real", text=self.output("generate", "katsura", 5))
        largest = found["components"][-1]
        self.assertIsNone(largest["basis"])
        self.assertEqual(len(largest["parametrization"]["numerators"]), 6)

    def test_other_fields(self):
        found = self.result("solve", "-", "--characteristic", 7, text="(x^2 - 2)*(x^2 + 1)")
        self.assertEqual([p["coordinates"]["x"]["exact"] for p in found["points"]], ["3", "4"])
        text = self.output("solve", "-", text="parameters: a\nx^3 - a*x")
        self.assertIn("#   x = ±sqrt(a)\n", text)
        self.assertTrue(text.endswith(" 0   1\n"))
        self.assertIn("uncertified", self.output("solve", "-", "--method", "eigen", text="x^2 = 2"))

    def test_components_read_back(self):
        text = self.output("decompose", "-", text="x*y, x*z")
        parts = text.split("\n\n")[1:]
        self.assertIn("dimension 2, free in y, z", parts[0])
        self.assertTrue(self.output("basis", "-", text=parts[1]).endswith("z,\ny\n"))

    def test_hints(self):
        for words, count in [
            (["--symmetric"], 2),
            (["--symmetric", "x,y"], 2),
            (["--symmetric=(x,y)"], 2),
            (["--test-factor", "x - y", "--test-factor", "x"], 2),
            (["--nonnegative"], 1),
        ]:
            found = self.result("decompose", *words, "-", text="x^2 - y^2, x^2 + y^2 - 4")
            self.assertEqual(len(found["components"]), count, words)
        result = gbmod("solve", "-", text="nonzero: x\nx^2 - x")
        self.assertEqual((result.stderr, "1 solution," in result.stdout), ("", True))

    def test_isolated_points(self):
        text = self.output("solve", "-", "--isolated", text="(x - y)*(x - 2), (x - y)*(y - 1)")
        self.assertIn("# dimension 1, with 1 isolated solution, 1 real\n", text)

    def test_signs_and_algebraic_numbers(self):
        found = self.result("solve", "-", text="algebraic: w^2 - 2\nsqrt(x) = w, x != 3")
        self.assertEqual((found["variables"], found["algebraic"]), (["x"], ["w^2 - 2"]))
        self.assertEqual([list(point["coordinates"]) for point in found["points"]], [["x", "w"]])
        field = "characteristic: 2\nalgebraic: g^2 + g + 1\ng*x = 1"
        [point] = self.result("solve", "-", text=field)["points"]
        self.assertEqual(point["coordinates"]["x"]["exact"], "g + 1")
        self.assertIn("# not applied: y >= 0\n", self.output("solve", "-", text="sqrt(x) = y"))
        self.assertIn("ignores the inequalities", gbmod("basis", "-", text="x = 1, x > 2").stderr)
        text = self.output("quotient", "-", "x - sqrt(2)", text="x^2 - 2")
        self.assertTrue(text.endswith("x + sqrt(2)\n"))

    def test_senseless_requests(self):
        for line, cause in [
            ("solve - --method eigen", "infinitely many"),
            ("solve - --digits 0", "digits"),
            ("solve - --real --characteristic 5", "modulo p"),
            ("decompose - --symmetric", "name the symmetry"),
            ("decompose - --symmetric=x,z", "not a variable"),
            ("decompose - --test-factor 0", "cannot be zero"),
        ]:
            result = gbmod(*line.split(), text="x*y^2")
            self.assertEqual((result.returncode, result.stdout), (2, ""), line)
            self.assertIn(cause, result.stderr)


if __name__ == "__main__":
    unittest.main()
