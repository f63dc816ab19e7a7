"""Generated scripts have the same basis in gbmod as in their own systems, or are refused."""

import json
import sys
import unittest
from collections import Counter

from program import GBMOD, ROOT, Case

sys.path.insert(0, str(ROOT / "tools" / "scripts"))

from differences import Answer, compare, is_installed, verdict  # noqa: E402
from generate import Script, generate  # noqa: E402

COUNT = 60


class Scripts(Case):
    def check(self, language):
        if not is_installed(language):
            self.skipTest(f"{language} is not installed")
        verdicts = compare(language, range(COUNT), GBMOD)
        for seed, found in verdicts.items():
            self.assertNotEqual(found, "different", generate(language, seed).text)
        self.assertGreaterEqual(Counter(verdicts.values())["same"], 0.7 * COUNT)

    def test_singular(self):
        self.check("singular")

    def test_macaulay2(self):
        self.check("macaulay2")

    def test_sympy(self):
        self.check("sympy")

    def test_a_difference_is_seen(self):
        script = Script("ring r = 0,(x,y),dp; ideal I = 2x - y;")
        for expected, answer in [
            ("same", Answer(["x", "y"], 0, ["x-1/2*y"])),
            ("different", Answer(["x", "y"], 0, ["x-1/4*y"])),
            ("different", Answer(["x", "y"], 0, ["y-2*x"])),
            ("different", Answer(["y", "x"], 0, ["x-1/2*y"])),
            ("different", Answer(["x", "y"], 7, ["x+3*y"])),
        ]:
            self.assertEqual(verdict(GBMOD, script, answer), expected, answer)

    def test_roots_and_assumptions_decide_the_solutions(self):
        for script, count in [
            ("x = Symbol('x')\nsolve([cbrt(x) + 3], [x])", 0),
            ("x = Symbol('x')\nsolve([cbrt(x) - 3], [x])", 1),
            ("x = Symbol('x', real=True)\nsolve([x**3 - 1], [x])", 1),
            ("Solve[x^4 == 1, x, Reals]", 2),
        ]:
            printed = self.output("solve", "-", "--format", "json", text=script)
            self.assertEqual(int(json.loads(printed)["solutions"]), count, script)


if __name__ == "__main__":
    unittest.main()
