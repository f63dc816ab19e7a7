"""Each way in which a run is stopped has its exit code and message, and leaves no file."""

import contextlib
import os
import resource
import signal
import subprocess
import time
import unittest
from pathlib import Path

from program import GBMOD, Case, gbmod

PROGRAMS = [[GBMOD, "basis"], [os.environ["GBMOD_MSOLVE"], "-g", "2", "-f"]]
SANITIZED = "san.so" in subprocess.run(["ldd", GBMOD], capture_output=True, text=True).stdout


class Stopping(Case):
    def setUp(self):
        super().setUp()
        self.hard = self.file("hard", self.output("generate", "cyclic", 11))
        self.results = self.folder / "results"
        self.results.mkdir()
        self.target = self.results / "out"

    def has_opened_output(self, job):
        with contextlib.suppress(FileNotFoundError):
            links = Path(f"/proc/{job.pid}/fd").iterdir()
            return any(link.readlink().parent == self.results.resolve() for link in links)

    def test_limits(self):
        for option, value in [("--timeout", 0.2), ("--max-memory", "20M")]:
            result = gbmod("basis", self.hard, "-o", self.target, option, value)
            self.assertEqual(
                (result.returncode, result.stderr), (3, f"gbmod: stopped by {option}\n")
            )
            self.assertEqual(list(self.results.iterdir()), [])

    def test_signals(self):
        codes = {signal.SIGINT: 130, signal.SIGTERM: 130, signal.SIGABRT: 4}
        others = [signal.SIGHUP, signal.SIGPIPE, signal.SIGUSR1, signal.SIGKILL]
        for program in PROGRAMS:
            for number in [*codes, *others]:
                with (
                    self.subTest(program=program[0], signal=number.name),
                    subprocess.Popen(
                        [*program, self.hard, "-o", self.target],
                        stderr=subprocess.PIPE,
                        text=True,
                        preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL),
                    ) as job,
                ):
                    while not self.has_opened_output(job) and job.poll() is None:
                        time.sleep(0.01)
                    job.send_signal(number)
                    self.assertEqual(job.wait(), codes.get(number, -number))
                    self.assertEqual(list(self.results.iterdir()), [])
                    said = job.stderr.read()
                    self.assertNotIn("memory", said)
                    self.assertEqual("internal error" in said, number == signal.SIGABRT)

    @unittest.skipIf(SANITIZED, "a sanitizer needs more address space than any limit")
    def test_memory_that_the_system_refuses(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_DATA, (60 << 20, 60 << 20))

        # The request is gbmod's own, GMP's, and FLINT's.
        for text in (self.hard.read_text(), "x - 3^500000000", "(a + b + c + d + f + g + 1)^40"):
            for program in PROGRAMS:
                with self.subTest(program=program[0], system=text[:30]):
                    command = [*program, self.file("system", text), "-o", self.target]
                    result = subprocess.run(
                        command, capture_output=True, text=True, timeout=300, preexec_fn=limit
                    )
                    self.assertEqual(result.returncode, 4)
                    self.assertRegex(result.stderr, r"gbmod: out of memory.*\n$")
                    self.assertEqual(list(self.results.iterdir()), [])


if __name__ == "__main__":
    unittest.main()
