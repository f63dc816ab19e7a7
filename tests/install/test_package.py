"""Unpacks the .deb outside the checkout and uses what is in it."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path


def output(*command, **options):
    return subprocess.check_output(command, text=True, **options)


@unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "not a Debian system")
class Package(unittest.TestCase):
    def test_contents(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        output("cpack", "-B", folder, cwd=os.environ["GBMOD_BUILD"])
        [package] = folder.glob("*.deb")
        output("dpkg-deb", "-x", package, folder / "root")
        needs = output("dpkg-deb", "-f", package, "Depends")
        self.assertIn("libgmp-dev", needs)
        self.assertNotIn("mpi", needs)

        usr = folder / "root" / "usr"
        program = usr / "bin" / "gbmod"
        problem = usr / "share/doc/gbmod/problems/czapor-05a.ideal"
        self.assertIn("10 solutions, 2 real", output(program, "solve", problem, cwd=folder))
        self.assertTrue((usr / "include/gbmod/gbmod.hpp").exists())

        def completions(*words):
            script = (
                f'. "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD={len(words)}; _gbmod "$1";'
                'echo "${COMPREPLY[@]}"'
            )
            source = usr / "share/bash-completion/completions/gbmod"
            return output("bash", "-c", script, "-", source, program, *words).split()

        self.assertEqual(completions("solve", "--dig"), ["--digits"])
        self.assertEqual(completions("basis", "--format", "s"), ["singular", "sympy"])
        commands = [word for word in completions("") if not word.startswith("-")]
        manual = (usr / "share/man/man1/gbmod.1").read_text().replace("\\-", "-")
        self.assertIn("decompose", commands)
        self.assertEqual(set(commands) - set(re.findall(r"[\w-]+", manual)), set())


if __name__ == "__main__":
    unittest.main()
