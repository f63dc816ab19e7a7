"""What the command-line tests share."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

GBMOD = os.environ["GBMOD"]
ROOT = Path(__file__).resolve().parents[2]
CIRCLE = "variables: x, y\nx^2 + y^2 - 2, 2*x*y - 1\n"


def gbmod(*words, text="", **options):
    command = [GBMOD, *map(str, words)]
    return subprocess.run(
        command, input=text, capture_output=True, encoding="utf-8", timeout=300, **options
    )


class Case(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def file(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
        return self.folder / name

    def output(self, *words, text="", code=0):
        result = gbmod(*words, text=text)
        self.assertEqual(result.returncode, code, result.stderr)
        return result.stdout
