import json
import resource
import unittest

from program import CIRCLE, ROOT, Case, gbmod

LEX = "variables: x, y\norder: lex\n4*y^4 - 8*y^2 + 1,\nx + 2*y^3 - 4*y\n"


class Basis(Case):
    def test_text(self):
        for words, status in [([], "checked"), (["--prove"], "proved")]:
            result = gbmod("basis", "-", "--order", "lex", *words, text=CIRCLE)
            self.assertEqual(result.stdout, f"# status: {status}\n{LEX}")
            self.assertEqual(result.stderr, "")
        rational = self.output("basis", "-", "--engine", "rational", "--monic", text=LEX)
        self.assertIn("y^4 - 2*y^2 + 1/4,\n", rational)

    def test_json(self):
        words = ["--format", "json", "--stats", "--characteristic", "7", "--order", "lex"]
        result = json.loads(self.output("basis", "-", *words, text=CIRCLE))
        self.assertEqual(result["basis"], ["y^4 + 5*y^2 + 2", "x + 2*y^3 + 3*y"])
        self.assertEqual((result["variables"], result["order"]), (["x", "y"], "lex"))
        self.assertEqual((result["status"], result["stats"]["basis_size"]), ("proved", 2))

    def test_unit_and_zero_ideals(self):
        self.assertTrue(self.output("basis", "-", text="x, x - 1").endswith("grevlex\n1\n"))
        self.assertTrue(self.output("basis", "-", text="x - x, 0").endswith("grevlex\n"))

    def test_notes_and_statistics_go_to_stderr(self):
        result = gbmod("basis", "-", "--stats", text="nonzero: x\nx*y")
        self.assertIn("ignores the 'nonzero:' line", result.stderr)
        self.assertIn("route: direct", result.stderr)
        self.assertEqual(gbmod("basis", "-", "--quiet", text="nonzero: x\nx*y").stderr, "")

    def test_parameters(self):
        system = "parameters: a\n(a^2 - 1)*x - y, a*y^2 - 2"
        result = gbmod("basis", "-", "--stats", "--monic", text=system)
        self.assertIn("# generic", result.stdout)
        self.assertTrue(result.stdout.endswith("x - 1/(a^2 - 1)*y,\ny^2 - 2/(a)\n"))
        self.assertIn("leading_factors: a, a + 1, a - 1\n", result.stderr)
        result = json.loads(self.output("basis", "-", "--format", "json", text=system))
        self.assertEqual(result["leading_factors"], ["a", "a + 1", "a - 1"])

    def test_reorder_and_progress(self):
        result = gbmod("basis", "-", "--reorder", "--progress", text="x^3 - y, x*y - 1")
        self.assertIn("variables: y, x\n", result.stdout)
        self.assertRegex(result.stderr, r"pairs: degree \d+, matrix \d+ x \d+\n")

    def test_generate_feeds_basis(self):
        system = self.output("generate", "cyclic", 3, "--order", "lex")
        self.assertIn("\nx3^3 - 1,\n", self.output("basis", "-", text=system))

    def test_every_problem_is_read(self):
        for path in (ROOT / "problems").glob("*.ideal"):
            command = "solve" if "sqrt" in path.read_text(encoding="utf-8") else "basis"
            self.assertIn(gbmod(command, path, "--timeout", 0.05).returncode, (0, 3), path)

    def test_help_has_examples(self):
        for words in [[], ["basis"], ["generate"]]:
            self.assertIn("Examples:\n  gbmod ", self.output(*words, "--help"))


class Failures(Case):
    def test_bad_input_shows_the_place(self):
        path = self.file("bad.ideal", "variables: x\nx + y\n")
        result = gbmod("basis", path)
        self.assertEqual((result.returncode, result.stdout), (2, ""))
        self.assertRegex(result.stderr, r"bad.ideal:2:5: 'y' is not declared.*\n  x \+ y\n {6}\^\n")

    def test_bad_usage(self):
        options = ["--order nice", "--characteristic 6", "--primes 7,8", "--threads -1", "--what"]
        options += ["--seed x", "--timeout 0", "--max-memory 5X", "--engine magic"]
        commands = ["", "basis", "basis missing.ideal", "basis .", "generate spiral 3", "lunch"]
        for line in commands + [f"basis - {option}" for option in options]:
            result = gbmod(*line.split(), text=CIRCLE)
            self.assertEqual((result.returncode, result.stdout), (2, ""), line)
            self.assertNotEqual(result.stderr, "")

    def test_a_failed_write_leaves_the_old_file(self):
        target = self.file("result", "old")
        system = self.output("generate", "katsura", 4)

        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))

        result = gbmod("basis", "-", "-o", target, text=system, preexec_fn=limit)
        self.assertEqual(result.returncode, 4)
        self.assertEqual([path.read_text() for path in self.folder.iterdir()], ["old"])
        self.output("basis", "-", "-o", self.folder / "no" / "file", text=CIRCLE, code=4)
        self.output("basis", "-", "-o", target, "--order", "lex", text=CIRCLE)
        self.assertTrue(target.read_text().endswith(LEX))


if __name__ == "__main__":
    unittest.main()
