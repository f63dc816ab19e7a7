"""Absolute values are resolved by their signs. Here that is compared with ways that know none."""

import itertools
import json
import os
import random
import re
import unittest
from fractions import Fraction

from program import Case

ROUNDS = int(os.environ.get("GBMOD_TEST_ROUNDS", 30))


def value(text, **point):
    exact = re.sub(r"(?<![\^\w])(\d+)", r"Fraction(\1)", text).replace("^", "**")
    return eval(exact, {"Fraction": Fraction, **point})


class Sums:
    """Random sums of absolute values. Each also has a name, whose square is given."""

    def __init__(self, source, monomials):
        self.source, self.monomials, self.names = source, monomials, {}

    def polynomial(self):
        terms = self.source.sample(self.monomials, 2)
        return " + ".join(f"({self.source.choice([-2, -1, 1, 1, 2])})*{m}" for m in terms)

    def absolute(self):
        given = named = self.polynomial()
        if self.source.random() < 0.25:
            given, named = (f"{given} - {inner}" for inner in self.absolute())
        name = f"r{len(self.names)}"
        self.names[name] = f"{name}^2 = ({named})^2, {name} >= 0"
        return f"abs({given})", name

    def sum(self, count):
        terms = [(self.source.choice([-1, 1, 1, 2]), self.absolute()) for _ in range(count)]
        rest = self.polynomial()
        return [" + ".join([*(f"({c})*{t[way]}" for c, t in terms), rest]) for way in (0, 1)]


class AbsoluteValues(Case):
    def solve(self, text, *words):
        return json.loads(self.output("solve", "-", "--format", "json", *words, text=text))

    def points(self, text, names="x"):
        return sorted(
            tuple(round(float(point["coordinates"][name]["re"]), 9) for name in names)
            for point in self.solve(text)["points"]
        )

    def test_named_values_give_the_same_points(self):
        for seed in range(ROUNDS):
            source = random.Random(seed)
            names, monomials = source.choice(
                [
                    ("x", ["1", "x", "x^2", "x^3"]),
                    ("x", ["1", "x", "1/(x - 1)"]),
                    ("x", ["1", "x", "sqrt(2)"]),
                    ("xy", ["1", "x", "y", "x*y"]),
                ]
            )
            sums = Sums(source, monomials)
            equations = [sums.sum(3 - len(names)) for _ in names]
            sign = source.choice(["1 > 0", "x > 0", "x^2 <= 2", "x^3 - x >= 0"])
            head = f"variables: {', '.join(names)}"
            given = f"{head}\n" + ", ".join([*(own for own, _ in equations), sign])
            named = ", ".join([head, *sums.names]) + "\n"
            named += ", ".join([*(own for _, own in equations), *sums.names.values(), sign])
            if self.solve(named)["dimension"] <= 0:
                self.assertEqual(self.points(given, names), self.points(named, names), given)

    def test_the_answer_holds_just_the_solutions_on_a_grid(self):
        grid = [Fraction(k, 2) for k in range(-4, 5)]
        for seed in range(ROUNDS):
            source = random.Random(seed)
            sums = Sums(source, ["1", "x", "y"] + ["x^2"] * (seed % 2))
            f, g = sums.sum(source.randint(1, 4))[0], sums.sum(1)[0]
            f += f" - ({value(f, x=source.choice(grid), y=source.choice(grid))})"
            relation = source.choice(["=", ">", ">="])
            found = self.solve(f"variables: x, y\n{f} = 0, {g} {relation} 0")
            for x, y in itertools.product(grid, grid):
                tests = [f"{f} == 0", f"{g} {'==' if relation == '=' else relation} 0"]
                listed = any(
                    all(value(p, x=x, y=y) == 0 for p in component["basis"])
                    and all(value(sign, x=x, y=y) for sign in component["unapplied"])
                    for component in found["components"]
                )
                self.assertEqual(listed, all(value(t, x=x, y=y) for t in tests), (tests, x, y))

    def test_twelve_distances(self):
        places = random.Random(0).sample(range(-40, 40), 12)
        for form in ("abs(x - ({}))", "sqrt((x - ({}))^2)"):
            total = " + ".join(map(form.format, places))
            found = self.solve(f"{total} = 1000")
            roots = [Fraction(point["coordinates"]["x"]["exact"]) for point in found["points"]]
            self.assertEqual([sum(abs(x - k) for k in places) for x in roots], [1000, 1000])

    def test_special_roots_and_multiplicities(self):
        for text, expected in [
            ("((x - 1)^4)^(1/4) = 2", [(-1, 1), (3, 1)]),
            ("(x^2)^(1/4) = 2", [(-4, 1), (4, 1)]),
            ("(x^2)^(1/6) = x", [(0, None), (1, 1)]),
            ("(abs(x) - 1)^2*(x - 1) = 0", [(-1, 2), (1, 3)]),
            ("abs(x) + x = 0, x >= 0", [(0, None)]),
            ("abs(x) + sqrt(x + 5) = 3", [(-1, 1), (0.627718677, 1)]),
            ("abs(x) + abs(y) = -1", []),
        ]:
            found = [
                (round(float(point["coordinates"]["x"]["re"]), 9), point["multiplicity"])
                for point in self.solve(text)["points"]
            ]
            self.assertEqual(found, expected, text)


if __name__ == "__main__":
    unittest.main()
