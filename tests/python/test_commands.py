"""Each function gives what the program's command does."""

import inspect
import json
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

import gbmod

CIRCLE = "x^2 + y^2 = 4, 2*x*y = 1"
GENERIC = "parameters: a\na*x^2 - y, x*y - 1"
CURVE = "x - t^2, y - t^3"
CYCLIC = "x + y + z, x*y + y*z + z*x, x*y*z - 1"


def program(command, text, *operands, **keywords):
    flags = [
        f"--{name.replace('_', '-')}" + ("" if value is True else f"={value}")
        for name, value in keywords.items()
    ]
    words = ["gbmod", command, "-", *operands, *flags, "--format=json"]
    return json.loads(subprocess.run(words, input=text, capture_output=True, text=True).stdout)


def strings(value):
    if isinstance(value, list):
        return [strings(item) for item in value]
    return str(value) if isinstance(value, gbmod.Polynomial | gbmod.RationalFunction) else value


class Commands(unittest.TestCase):
    def test_every_command_and_option_is_there(self):
        overview = subprocess.check_output(["gbmod", "--help"], text=True)
        commands = re.findall(r"(?m)^  ([a-z][a-z-]+)  +[A-Z]", overview)
        self.assertGreaterEqual(len(commands), 18)
        for command in commands:
            function = getattr(gbmod, command.replace("-", "_"))
            keywords = {*inspect.signature(function).parameters, "help"}
            keywords |= gbmod.Options.__optional_keys__ if "options" in keywords else set()
            page = subprocess.check_output(["gbmod", command, "--help"], text=True)
            flags = re.findall(r"(?m)^  (?:-\w,)?--([a-z-]+)", page)
            self.assertLessEqual({flag.replace("-", "_") for flag in flags}, keywords)
            self.assertTrue(function.__doc__)

    def test_written_results(self):
        for command, text, operands, keywords in [
            ("basis", CIRCLE, [], {"order": "lex", "prove": True}),
            ("basis", CIRCLE, [], {"characteristic": 7, "engine": "rational"}),
            ("basis", GENERIC, [], {"monic": True, "criteria": "minimal-syzygies"}),
            ("basis", "x^3 - y, y^2 - x*z", [], {"order": "lex", "reorder": True}),
            ("basis", "x^2 = sqrt(2), 1/y = x", [], {}),
            ("solve", CIRCLE, [], {"digits": 30, "nonnegative": True}),
            ("solve", CYCLIC, [], {"symmetric": True, "test_factor": "x - 1"}),
            ("solve", "x*y, x*z - x, x^2 - x", [], {"isolated": True}),
            ("solve", GENERIC, [], {}),
            ("decompose", CYCLIC, [], {"symmetric": "x,y,z"}),
            ("eliminate", CURVE, [], {"variables": "t"}),
            ("relations", "s^2, s*t, t^2", [], {}),
            ("saturate", "x^2*y, x*z", ["x"], {}),
            ("quotient", "x^2*y, x*z", ["x"], {}),
        ]:
            with self.subTest(command=command, **keywords):
                result = getattr(gbmod, command)(text, *operands, **keywords, format="json")
                self.assertEqual(
                    json.loads(str(result)), program(command, text, *operands, **keywords)
                )

    def test_lists_and_polynomials(self):
        for command, text, operands, keywords, key in [
            ("eliminate", CURVE, [], {"variables": "t", "truncate": True}, "polynomials"),
            ("eliminate", CURVE, [], {"method": "resultants"}, "polynomials"),
            ("eliminate", CYCLIC, [], {"pairwise": True}, "polynomials"),
            ("minpoly", CIRCLE, ["1/(x + y)"], {"monic": True}, "polynomials"),
            ("u-resultant", CIRCLE, [], {}, "polynomials"),
            ("resultant", CIRCLE, [], {"variable": "x"}, "polynomials"),
            ("reduce", GENERIC, ["x^5", "sqrt(2)*y^4"], {}, "normal_forms"),
            ("syzygies", "x*y, x*z", [], {}, "syzygies"),
            ("express", "x + y, x*y", ["x^3 + y^3"], {}, "expression"),
        ]:
            with self.subTest(command=command, **keywords):
                result = getattr(gbmod, command.replace("-", "_"))(text, *operands, **keywords)
                wanted = program(command, text, *operands, **keywords)
                self.assertEqual(result.status, wanted["status"])
                if key == "polynomials":
                    result = list(result) if isinstance(result, gbmod.System) else [result]
                self.assertEqual(strings(result), wanted[key])

    def test_records(self):
        for command, text, operands, keywords in [
            ("info", CIRCLE, [], {"matrix": "x"}),
            ("info", CURVE, [], {"finite": True}),
            ("member", CIRCLE, ["4*x^2*y^2 - 1"], {"cofactors": True}),
            ("member", "x^2", ["x"], {"radical": True}),
            ("member", "x^2", ["x"], {}),
        ]:
            result = getattr(gbmod, command)(text, *operands, **keywords)
            for key, value in program(command, text, *operands, **keywords).items():
                self.assertEqual(strings(getattr(result, key)), value, key)
        self.assertEqual(gbmod.info("x*y").hilbert_series, gbmod.System("(1 + t)/(1 - t)")[0])

    def test_answers(self):
        basis = gbmod.basis(CIRCLE, order="lex")
        self.assertTrue(gbmod.verify(CIRCLE, basis))
        self.assertTrue(gbmod.verify(CIRCLE, list(basis)))
        self.assertTrue(gbmod.verify(CIRCLE, strings(list(basis)), order="lex"))
        self.assertIn("generator", gbmod.verify(CIRCLE, basis[:1]).reason)
        self.assertFalse(gbmod.member(basis, "x"))
        self.assertIn("4*x^2*y^2 - 1", basis)
        self.assertEqual(basis.reduce("x*y"), 0.5)
        self.assertIsNone(gbmod.express("x^2", "x"))
        self.assertEqual(strings(list(gbmod.intersect("x", "y"))), ["x*y"])
        self.assertEqual(gbmod.basis(basis, order="grevlex"), gbmod.basis(CIRCLE))
        self.assertEqual(gbmod.basis(gbmod.basis(CIRCLE), prove=True).status, "proved")

    def test_cofactors_multiply_out(self):
        for text in (CIRCLE, GENERIC):
            for monic in (False, True):
                basis = gbmod.basis(text, cofactors=True, monic=monic)
                for f, row in zip(basis, basis.cofactors, strict=True):
                    self.assertEqual(
                        sum(c * g for c, g in zip(row, gbmod.System(text), strict=True)), f
                    )

    def test_files(self):
        with tempfile.TemporaryDirectory() as name:
            system, kept, out = (Path(name) / file for file in ("in", "kept", "out"))
            gbmod.generate("katsura", 6, output=system)
            basis = gbmod.basis(system, checkpoint=kept, output=out, format="singular")
            self.assertEqual(list(gbmod.System(out)), list(basis))
            resumed = program("basis", system.read_text(), checkpoint=kept, stats=True)
            self.assertGreater(resumed["stats"]["primes_resumed"], 0)
            with self.assertRaises(gbmod.InputError):
                gbmod.basis(CIRCLE, checkpoint=kept, output=out)
            self.assertEqual(list(gbmod.System(out)), list(basis))
            self.assertEqual(sorted(Path(name).iterdir()), [system, kept, out])
