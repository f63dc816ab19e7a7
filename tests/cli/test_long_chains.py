"""Systems with a large linear part, against the small systems that they come down to."""

import json
import random
import re
import unittest

from program import Case

SIZE = 70
CORES = [
    "a^2 - 2, b - a*c, c^2 - a - 1",
    "(a^2 - 2)^2*(a - 1), b^2 - a, (c - b)*(c + 3)",
    "a^2 - 2, b^2 - 3, c - 5",
    "a*(b - 1), a*(c^2 - 2), (a - 3)*(b - c)*(c - 7)",
    "a*b - 1, (c - a)*(c + b^2)",
    "1/a + 1/(b - 1) - 2, a*b - b, (c - a)*(c - 2)",
]


def chain(chance):
    """Each x is a short sum of earlier ones, so that a, b and c determine all."""
    names, equations = ["a", "b", "c"], []
    for i in range(SIZE):
        terms = [f"{chance.randint(1, 3)}*{x}" for x in chance.sample(names[-4:], 1 + i % 2)]
        name = f"x{i}" if i > 0 else "t"
        equations.append(f"{chance.randint(1, 2)}*{name} - {' + '.join(terms)} + {i % 3}")
        names.append(name)
    chance.shuffle(equations)
    return names, equations


class LongChains(Case):
    def json(self, command, text, *options):
        options = ["--format", "json", "--threads", 1, "--seed", 1, *options]
        return json.loads(self.output(command, "-", *options, text=text))

    def check(self, chance, header, core):
        names, equations = chain(chance)
        shown = chance.sample(names, len(names)) if chance.random() < 0.5 else names
        start = f"variables: {', '.join(shown)}\n{header}\n"
        found = self.json("solve", start + ",\n".join([core, *equations]))
        small = self.json("solve", f"variables: a, b, c\n{header}\n{core}")
        for key in ["dimension", "solutions", "real_solutions"]:
            self.assertEqual(found[key], small[key])

        def points(answer):
            rows = []
            for point in answer["points"]:
                values = [point["coordinates"][v] for v in "abc"]
                parts = [round(float(c[part]), 9) + 0 for c in values for part in ["re", "im"]]
                rows.append((parts, point["multiplicity"]))
            return sorted(rows)

        self.assertEqual(points(found), points(small))
        self.assertEqual(len(found["components"]), len(small["components"]))

        def reduced(polynomials, variables=shown, order="grevlex"):
            own = re.sub("nonzero.*", "", header)
            text = f"variables: {', '.join(variables)}\n{own}\n" + ",\n".join(polynomials)
            return self.json("basis", text, "--order", order)["basis"]

        expected = [reduced(c["basis"] + equations) for c in small["components"]]
        for component in found["components"]:
            basis = component["basis"]
            if basis is not None:
                self.assertEqual(reduced(basis, component["variables"], "lex"), basis)
                self.assertIn(reduced(basis), expected)

    def test_the_answer_is_that_of_the_core(self):
        chance = random.Random(273)
        for header in ["", "characteristic: 31", "nonzero: a - 1, c + 3"]:
            for core in CORES:
                with self.subTest(header=header, core=core):
                    self.check(chance, header, core)

    def test_with_a_parameter(self):
        chance = random.Random(274)
        for core in ["a^2 - p, p*b - a, (c - 1)*(c - b)", "(a - 1)^2*(a - p), b - 2, c^2 - 3"]:
            with self.subTest(core=core):
                self.check(chance, "parameters: p", core)

    def test_a_linear_part_that_decides_alone(self):
        _, equations = chain(random.Random(275))
        for more, count in [("a - 1, b - 2, c - 3", 1), ("a - 1, a - 2", 0)]:
            found = self.json("solve", ",\n".join([more, *equations]))
            self.assertEqual(found["solutions"], count)

    def test_the_series_is_that_of_the_core(self):
        _, equations = chain(random.Random(276))
        for core in CORES:
            found = self.json("info", ",\n".join([core, *equations]))
            small = self.json("info", core)
            for key in ["dimension", "degree", "hilbert_series", "hilbert_polynomial"]:
                self.assertEqual(found[key], small[key])


if __name__ == "__main__":
    unittest.main()
