import json
import re
import shlex
import unittest

from program import ROOT, Case, gbmod

PROBLEMS = ROOT / "problems"


class Operations(Case):
    def result(self, command, *words, text="", code=0):
        """The JSON, which must be the same on both engines but for its status."""
        found = []
        for engine in ("modular", "rational"):
            options = ["--format", "json", "--engine", engine]
            found.append(json.loads(self.output(command, *words, *options, text=text, code=code)))
            self.assertIn(found[-1].pop("status"), ("checked", "proved"))
        self.assertEqual(*found)
        return found[0]

    def test_documented_examples(self):
        page = (ROOT / "docs" / "examples.md").read_text(encoding="utf-8")
        examples = re.findall(r"^\$ gbmod (.*)\n((?:[^$`].*\n)+)", page, re.MULTILINE)
        self.assertEqual(len(examples), page.count("\n$ "))
        for line, expected in examples:
            self.assertEqual(gbmod(*shlex.split(line), cwd=ROOT).stdout, expected)

    def test_elimination_by_resultants(self):
        text = "x*y - 1, x^2 - z, x*z + y - 2"
        words = ["-", "--method", "resultants"]
        last = self.result("eliminate", *words, "--variables", "x,y", text=text)
        self.assertIn("extraneous factors", last["caveat"])
        self.assertEqual(last["variables"], ["z"])
        self.assertTrue(self.result("member", "-", last["polynomials"][0], text=text)["member"])
        whole = self.result("eliminate", *words, text=text)["polynomials"]
        self.assertEqual((len(whole), whole[0]), (6, last["polynomials"][0]))
        self.output("eliminate", *words, "--pairwise", text=text, code=2)
        self.output("eliminate", *words, "--variables", "w", text=text, code=2)

    def test_a_parameter_can_divide_an_operand(self):
        text = "parameters: a\nx^2 - a"
        found = self.result("member", "-", "(x^3 - a*x)/a", "--cofactors", text=text)
        self.assertEqual(found["cofactors"], ["(x)/(a)"])
        found = self.result("reduce", "-", "x^2/a", "x^3/(a^2 + a)", text=text)
        self.assertEqual(found["normal_forms"], ["1", "(x)/(a + 1)"])
        found = self.result("info", "-", "--matrix", "x/a", text=text)
        self.assertEqual(found["matrix"], [["0", "(1)/(a)"], ["1", "0"]])
        self.assertEqual(self.result("saturate", "-", "x/a", text=text)["basis"], ["x^2 - a"])
        self.output("member", "-", "1/x", text=text, code=2)

    def test_notes_on_rounded_data_and_on_weights(self):
        for command in ("solve", "decompose", "basis", "info"):
            self.assertIn("rounded", gbmod(command, "-", text="x = 0.3333, 3*x = 1").stderr)
            for text in ("x = 0.3, 10*x = 3", "x = 1/3, x = 1/2"):
                self.assertEqual(gbmod(command, "-", text=text).stderr, "")
        self.assertIn("weights", gbmod("info", "-", text="order: weighted(2,3)\nx^3 - y^2").stderr)

    def test_sasakis_problems(self):
        eliminants = self.result("eliminate", PROBLEMS / "sasaki-1.ideal", "--pairwise")
        basis = self.result("basis", PROBLEMS / "sasaki-1.ideal")
        self.assertEqual(eliminants["polynomials"], basis["basis"])
        self.assertEqual(
            self.result("u-resultant", PROBLEMS / "sasaki-2.ideal")["polynomials"],
            [
                "u0^4 - 2*u0^2*u1^2 - 4*u0^2*u1*u2 - 2*u0^2*u2^2"
                " + u1^4 + 4*u1^3*u2 + 6*u1^2*u2^2 + 4*u1*u2^3 + u2^4"
            ],
        )
        relation = ["u2^3 + u1^2 - 1728*u3"]
        self.assertEqual(self.result("relations", PROBLEMS / "sasaki-3.ideal")["basis"], relation)
        shortcuts = ["--truncate", "--remove-monomial-factors"]
        quick = self.result("relations", PROBLEMS / "sasaki-3.ideal", *shortcuts)
        self.assertEqual(quick["polynomials"], relation)
        self.assertIn("not a whole basis", quick["caveat"])
        target = (PROBLEMS / "sasaki-4.target").read_text().strip()
        found = self.result("express", PROBLEMS / "sasaki-4.ideal", target)
        self.assertEqual(found["expression"], "-u1^3*u2 + u1*u2^2 + 2*u1 - 3*u2")

    def test_czapors_resultant(self):
        found = self.result("resultant", PROBLEMS / "czapor-intro.ideal", "--variable", "x")
        expected = "-3*y^10 - 12*y^7 + y^6 - 54*y^4 + 8*y^3 + 729*y^2 - 216*y + 16"
        self.assertEqual(found["polynomials"], [expected])

    def test_info(self):
        found = self.result("info", "-", text="x*z - y^2, y*w - z^2, x*w - y*z")
        self.assertEqual((found["dimension"], found["degree"], found["finite"]), (2, 3, False))
        self.assertEqual(found["hilbert_series"], "(2*t + 1)/(1 - t)^2")
        self.assertEqual(found["hilbert_polynomial"], "3*t + 1")
        self.assertEqual(self.result("info", "-", text="x, x + 1")["dimension"], -1)
        self.assertEqual(self.result("info", "-", "--finite", text="x*y"), {"finite": False})
        found = self.result("info", "-", "--matrix", "x", text="2*x^2 - 3")
        self.assertEqual(found["standard_monomials"], ["1", "x"])
        self.assertEqual(found["matrix"], [["0", "1"], ["3/2", "0"]])

    def test_polynomial_arguments(self):
        system = "parameters: a\na*x - 1"
        found = self.result("reduce", "-", "-x^2", "-2", "-(a*x)", text=system)
        self.assertEqual(found["normal_forms"], ["(-1)/(a^2)", "-2", "-1"])
        self.assertFalse(self.result("member", "-", "-x", text="x^2", code=1)["member"])
        self.assertTrue(self.result("member", "-", "-x", "--radical", text="x^2")["member"])
        self.assertFalse(self.result("express", "-", "x", text="x^2", code=1)["expressible"])

    def test_ideals(self):
        self.assertEqual(self.result("saturate", "-", "x", text="x^2*y")["basis"], ["y"])
        self.assertEqual(self.result("quotient", "-", "-x", text="x^2*y")["basis"], ["x*y"])
        other = self.file("other", "t")
        self.assertEqual(self.result("intersect", "-", other, text="x")["basis"], ["x*t"])
        self.assertEqual(self.result("syzygies", "-", text="x*y, x*z")["syzygies"], [["z", "-y"]])
        found = self.result("basis", "-", "--cofactors", "--monic", text="x + 2*y, x - 1")
        self.assertEqual(found["cofactors"], [["1/2", "-1/2"], ["0", "1"]])

    def test_new_names_do_not_clash(self):
        found = self.result("relations", "-", text="u1^2, u1^3")
        self.assertEqual(found["basis"], ["u1_^3 - u2_^2"])
        found = self.result("minpoly", "-", "t + 1", text="t^2 - 2")
        self.assertEqual(found["polynomials"], ["t_^2 - 2*t_ - 1"])

    def test_senseless_requests(self):
        for line, cause in [
            ("minpoly - x", "no minimal polynomial"),
            ("eliminate - --variables z", "not a variable"),
            ("eliminate -", "--variables"),
            ("eliminate - --pairwise", "infinitely many"),
            ("u-resultant -", "infinitely many"),
            ("resultant - --variable x", "two polynomials"),
            ("member - z", "not declared"),
        ]:
            result = gbmod(*line.split(), text="x*y")
            self.assertEqual((result.returncode, result.stdout), (2, ""), line)
            self.assertIn(cause, result.stderr)
        self.output("eliminate", "-", "--pairwise", text="3", code=2)


if __name__ == "__main__":
    unittest.main()
