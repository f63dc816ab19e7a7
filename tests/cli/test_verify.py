import json
import unittest

from program import CIRCLE, Case


class Verify(Case):
    def test_own_result(self):
        system = self.file("system", CIRCLE)
        basis = self.output("basis", system, "--order", "lex", "--monic")
        self.assertIn("\nyes", self.output("verify", system, "-", text=basis))

    def test_bracketed_list_with_comments(self):
        system = self.file("system", "x,y\n0\nx^2-y,\nx*y-1\n")
        basis = "#a basis\n#---\n[1*y^2-1*x^1,\n1*x^1*y^1-1,\n1*x^2-1*y^1]:\n"
        self.assertIn("\nyes", self.output("verify", system, "-", text=basis))

    def test_no_is_exit_one(self):
        system = self.file("system", CIRCLE)
        result = json.loads(self.output("verify", system, system, "--format", "json", code=1))
        self.assertEqual((result["status"], result["accepted"]), ("proved", False))
        self.assertIn("S-polynomial", result["reason"])


if __name__ == "__main__":
    unittest.main()
