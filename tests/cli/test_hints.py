"""A hint changes the way to the components, and never what they are."""

import json
import os
import random
import unittest

from program import Case, gbmod

ROUNDS = int(os.environ.get("GBMOD_TEST_ROUNDS", 20))
PRIME = 23
NAMES = ["x", "y", "z", "w"]


def symmetric_system(source):
    """Products over an orbit split into branches that repeat each other."""
    names = NAMES[: source.choice([3, 3, 4])]
    turns = [names[k:] + names[:k] for k in range(len(names))]
    head = source.choice(["", "", "", "characteristic: 7\n", "parameters: a\n"])
    numbers = ["0", "1", "2", "a" if "parameters" in head else "3"]

    def orbit():
        shape = source.choice(["{0}", "{0}", "{0}^2", "{0} + {1}", "{0}*{1}", "{0} - {1}^2"])
        number = source.choice(numbers)
        return sorted({f"({shape.format(*turn)} - {number})" for turn in turns})

    equations = ["*".join(orbit())]
    for _ in range(source.randint(1, 2)):
        kind = source.choice(["product", "sum", "pairs"])
        own = orbit()
        if kind == "pairs":
            equations += [f"{f}*{g}" for f, g in zip(own, own[1:] + own[:1], strict=True)]
        else:
            equations.append(("*" if kind == "product" else " + ").join(own))
    if source.random() < 0.25:
        head += f"nonzero: {', '.join(orbit())}\n"
    return f"variables: {', '.join(names)}\n{head}" + ",\n".join(equations)


def residue(text, point):
    return eval(text.replace("^", "**"), dict(point)) % PRIME


def point_on(component, source):
    """Of a parametrization, modulo the prime."""
    own = component["parametrization"]
    while True:
        point = {name: source.randrange(PRIME) for name in [*NAMES, "a", "b", own["variable"]]}
        if residue(own["eliminant"], point) == 0 and residue(own["denominator"], point) != 0:
            scale = pow(residue(own["denominator"], point), -1, PRIME)
            values = [residue(top, point) * scale for top in own["numerators"]]
            return point | dict(zip(component["variables"], values, strict=False))


class Hints(Case):
    def answer(self, command, text, *hints):
        """What does not depend on the order of a component's variables."""
        found = json.loads(self.output(command, "-", "--format", "json", *hints, text=text))
        head = "".join(
            line + "\n" for line in text.splitlines() if line[:4] in ("vari", "char", "para")
        )
        components = [
            self.output("basis", "-", text=head + ",".join(own["basis"] or "0")).split("\n", 1)[1]
            if own["dimension"] > 0 or "parameters" in text or command == "decompose"
            else str(own["degree"])
            for own in found["components"]
        ]
        points = [
            str(
                [
                    point["multiplicity"],
                    *(
                        round(float(c[part]), 9) + 0
                        for c in point["coordinates"].values()
                        for part in ("re", "im")
                    ),
                ]
            )
            for point in found.get("points", [])
        ]
        return sorted(components), sorted(points)

    def test_hints_change_no_answer(self):
        for seed in range(ROUNDS):
            source = random.Random(seed)
            text, command = symmetric_system(source), source.choice(["solve", "decompose"])
            factor = ["--test-factor", source.choice(["x - y", "x*y*z", "x + 2*y - 5"])]
            hints = source.choice(
                [["--symmetric"], ["--symmetric"], factor, [*factor, "--symmetric"]]
            )
            self.assertEqual(self.answer(command, text, *hints), self.answer(command, text), text)

    def test_images_of_large_components_need_no_lex_basis(self):
        text = (
            "variables: x, y, z\nx*y*z, x^5 + y^5 + z^5 - 7^40, x^3 + y^3 + z^3 + x + y + z - 5^30"
        )
        self.assertEqual(self.answer("solve", text, "--symmetric"), self.answer("solve", text))
        found = json.loads(self.output("solve", "-", "--format", "json", "--symmetric", text=text))
        self.assertEqual([own["basis"] for own in found["components"]], [None] * 3)

    def test_images_of_parametrizations_solve_the_system(self):
        def around(shape, names):
            return " + ".join(shape.format(*names[k:], *names) for k in range(len(names)))

        for names, head, a, b in [(NAMES, "", 3, 7), (NAMES[:3], "parameters: a, b\n", "a", "b")]:
            equations = [
                "*".join(names),
                around(f"{{0}}^4 + {a}*{{0}}*{{1}}^2 + {b}*{{0}} - 123", names),
                around(f"{{0}}^5 + {b}*{{0}}^2*{{1}}^2 + 5*{{0}}*{{1}} - 57*{a}", names),
            ]
            text = f"variables: {', '.join(names)}\n{head}" + ",".join(equations)
            found = self.output("solve", "-", "--format", "json", "--symmetric", text=text)
            components = json.loads(found)["components"]
            self.assertEqual(len(components), len(names))
            for component in components:
                point = point_on(component, random.Random(1))
                self.assertEqual([residue(f, point) for f in equations], [0, 0, 0], text)

    def test_a_symmetry_is_one_of_the_ideal(self):
        for field in ("", "characteristic: 101\n"):
            for text, holds in [
                ("x^2 + y - 1, x^2 + y^2 + x + y - 2", True),
                ("x - y, x^3 - 2", True),
                ("x - y^2, x^3 - 2", False),
                ("(x - y)^2, x^2", False),
            ]:
                result = gbmod("solve", "-", "--symmetric=x,y", text=field + text)
                self.assertEqual("not have the symmetry" not in result.stderr, holds, text)
                self.assertEqual(result.returncode == 0, holds, text)


if __name__ == "__main__":
    unittest.main()
