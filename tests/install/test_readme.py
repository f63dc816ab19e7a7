"""Builds the README's C++ example against an installed copy, by CMake and by pkg-config."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

README = (Path(__file__).resolve().parents[2] / "README.md").read_text(encoding="utf-8")
EXPECTED = "y^4 - 2*y^2 + 1,\nx + y^3 - 2*y\n"


def block(language, page=README):
    return re.search(f"```{language}\n(.*?)```", page, re.DOTALL)[1]


class Installed(unittest.TestCase):
    def run_here(self, *command, **options):
        result = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, **options)
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        return result.stdout

    def test_example(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        prefix = self.folder / "prefix"
        self.run_here("cmake", "--install", os.environ["GBMOD_BUILD"], "--prefix", prefix)
        (self.folder / "example.cpp").write_text(block("cpp"))
        preamble = "cmake_minimum_required(VERSION 3.21)\nproject(example CXX)\n"
        (self.folder / "CMakeLists.txt").write_text(preamble + block("cmake"))

        self.run_here("cmake", "-B", "build", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.run_here("cmake", "--build", "build")
        self.assertIn(EXPECTED, self.run_here("build/example"))

        found = next(prefix.rglob("gbmod.pc")).parent
        env = os.environ | {"PKG_CONFIG_PATH": str(found), "LD_LIBRARY_PATH": str(found.parent)}
        flags = self.run_here("pkg-config", "--cflags", "--libs", "gbmod", env=env).split()
        self.run_here(os.environ["CXX"], "example.cpp", *flags)
        self.assertIn(EXPECTED, self.run_here("./a.out", env=env))

        manual = (Path(__file__).resolve().parents[2] / "docs/library.md").read_text("utf-8")
        (self.folder / "example.c").write_text(block("c", manual))
        self.run_here("cc", "-std=c99", "example.c", *flags, env=env)
        self.assertIn('"x + y^3 - 2*y"', self.run_here("./a.out", env=env))
        msolve = prefix / "libexec/gbmod/msolve"
        self.assertEqual(self.run_here(msolve, "-f", "-", input="x, x - 1"), "[-1]:\n")

        exported = self.run_here("nm", "-DC", "--defined-only", found.parent / "libgbmod.so")
        self.assertIn("gbmod::parse_ideal", exported)
        self.assertNotRegex(exported, "gbmod::detail|gbmod::commands|CLI::")

        self.assertIn("x - 1", self.run_here(prefix / "bin/gbmod", "basis", "-", input="2x = 2"))


if __name__ == "__main__":
    unittest.main()
