"""Square systems through given curves, which have many isolated points besides."""

import itertools
import json
import os
import random
import unittest

from program import Case

ROUNDS = int(os.environ.get("GBMOD_TEST_ROUNDS", 6))
HEAD = "variables: x, y, z\n"


def through(source, curves, degree):
    """Each equation is a combination of the two that give the curves."""
    monomials = [
        "*".join(factors) for factors in itertools.combinations_with_replacement("1xyz", degree)
    ]

    def cofactor():
        return " + ".join(f"({source.randint(-5, 5)})*{m}" for m in monomials)

    return ",\n".join(" + ".join(f"({cofactor()})*({f})" for f in curves) for _ in range(3))


class CurvesAndPoints(Case):
    def solve(self, text, *words):
        return json.loads(self.output("solve", "-", "--format", "json", *words, text=text))

    def curves(self, head, found):
        return sorted(
            self.output("basis", "-", text=head + ",".join(own["basis"])).split("\n", 1)[1]
            for own in found["components"]
            if own["dimension"] > 0
        )

    def test_the_curves_are_the_given_ones_and_the_points_the_isolated_ones(self):
        for seed in range(ROUNDS):
            source = random.Random(seed)
            first = source.choice(["x*y - 1", "x^2 - y^2", "x*(y - 2)", "(x - z)^2", "x^2 - 2*z^2"])
            curves = [first, source.choice(["z - x - y", "z^2 - y", "z*(z - y)"])]
            head = HEAD + "characteristic: 32003\n" * (seed % 2)
            text = head + through(source, curves, 2 + seed % 3)
            found, given = self.solve(text), self.solve(head + ",".join(curves))
            self.assertEqual(self.curves(head, found), self.curves(head, given), text)
            self.assertEqual(found["points"], self.solve(text, "--isolated")["points"], text)


if __name__ == "__main__":
    unittest.main()
