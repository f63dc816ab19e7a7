"""The factored text of solve, against its expanded JSON."""

import json
import random
import re
import unittest

from program import Case


def product(chance):
    sums = ["(a + b)", "(c - 2*d)", "(a*c + 1)", "(b + c + d)", "a", "3", "(-1)", "(d - 1)^3"]
    return "*".join(chance.choices(sums, k=chance.randint(1, 4)))


class ClosedForms(Case):
    def test_the_text_has_the_values_of_the_json(self):
        chance = random.Random(277)
        for field in 4 * ["", "characteristic: 7\n", "algebraic: w^2 - 2\n"]:
            a, b, c, d, e, f = (product(chance) for _ in range(6))
            last = chance.choice(["x", "x^2", "(x + w)" if "w" in field else "x*z"])
            header = f"variables: x, y, z\nparameters: a, b, c, d\n{field}"
            system = f"{header}{a}*z = {b}, {c}*y = {d}*z, {e}*{last} = {f}*y"
            text = self.output("solve", "-", text=system)
            answer = json.loads(self.output("solve", "-", "--format", "json", text=system))
            parts = text.split("\n# component ")[1:]
            for part, component in zip(parts, answer["components"], strict=True):
                with self.subTest(system=system):
                    read = self.output("basis", "-", "--format", "json", text="# " + part)
                    self.assertEqual(json.loads(read)["basis"], component["basis"])
                    forms = re.findall("^#   (.*)", part, re.MULTILINE)
                    for short, long in zip(forms, component["closed_forms"], strict=True):
                        self.assertLessEqual(len(short), len(long))
                        self.assertEqual(self.value(header, short), self.value(header, long))

    def value(self, header, form):
        """With the root replaced by its radicand times a new name."""
        header = header.replace("x, y, z", "x, y, z, r")
        equation = form.replace("±", "+").replace("sqrt", "r*")
        return self.output("basis", "-", text=header + equation)

    def test_a_chain_of_products_stays_short(self):
        names = ", ".join(f"a{i}, b{i}" for i in range(1, 8))
        equations = [f"(a{i} + 1)*x{i} = (a{i} + b{i})*x{i - 1}" for i in range(1, 8)]
        system = f"parameters: {names}\nx0 = 1, " + ", ".join(equations)
        self.assertLess(max(map(len, self.output("solve", "-", text=system).splitlines())), 200)


if __name__ == "__main__":
    unittest.main()
