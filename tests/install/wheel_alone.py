"""The installed wheel, in an environment that has nothing else."""

import importlib.metadata
import os
import re
import subprocess
import sys
import unittest
from pathlib import Path

import gbmod

README = (Path(__file__).resolve().parents[2] / "README.md").read_text(encoding="utf-8")
PREFIX = Path(sys.prefix).resolve()


def output(*command, **options):
    return subprocess.check_output(command, text=True, **options)


class Wheel(unittest.TestCase):
    def test_the_readme_example(self):
        example = re.search("```python\n(.*?)```", README, re.DOTALL)[1]
        wanted = re.findall(r"(?m)^print.*# (.*)", example)
        self.assertEqual(output(sys.executable, "-c", example).splitlines(), wanted)
        self.assertTrue(wanted)

    def test_it_loads_its_own_libraries(self):
        self.assertEqual(gbmod.solve("x^2 = 2").solutions, 2)
        maps = Path("/proc/self/maps").read_text()
        for name in ("flint", "tbb", "fmt", "gmp"):
            paths = set(re.findall(rf"/\S*/lib{name}\S*", maps))
            self.assertTrue(paths and all(p.startswith(str(PREFIX)) for p in paths), paths)

    def test_the_programs(self):
        self.assertIn("x - 1", output(PREFIX / "bin/gbmod", "basis", "-", input="2x = 2"))
        self.assertFalse((PREFIX / "bin/msolve").exists())
        env = os.environ | {"PATH": f"{PREFIX}/libexec/gbmod:{os.environ['PATH']}"}
        self.assertEqual(output("msolve", "-f", "-", input="x\n0\n1", env=env), "[-1]:\n")
        for program in ("gbmod", "gbmod-msolve"):
            needed = output("ldd", Path(gbmod.__file__).with_name(program))
            self.assertNotRegex(needed, r"=> (/usr)?/lib\S*(flint|tbb|fmt|gmp)|not found")

    def test_types_and_licences(self):
        files = [str(file) for file in importlib.metadata.files("gbmod")]
        self.assertLessEqual({"gbmod/py.typed", "gbmod/_core.pyi"}, set(files))
        self.assertTrue(any("licenses/libflint" in file for file in files))
        self.assertEqual(importlib.metadata.version("gbmod"), gbmod.__version__)


if __name__ == "__main__":
    unittest.main()
