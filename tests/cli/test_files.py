"""What -o does to files, pipes and descriptors, and how the process ends."""

import json
import os
import pty
import select
import subprocess
import unittest

from program import CIRCLE, GBMOD, Case, gbmod


class Output(Case):
    def setUp(self):
        super().setUp()
        self.system = self.file("circle", CIRCLE)
        self.basis = self.output("basis", self.system)

    def test_a_descriptor_is_written_where_it_stands(self):
        (self.folder / "link").symlink_to("/dev/stdout")
        for name in ("/dev/stdout", "/dev/fd/1", self.folder / "link"):
            log = self.file("log", "earlier\n")
            with log.open("a") as stream:
                subprocess.run([GBMOD, "basis", self.system, "-o", name], stdout=stream, check=True)
            self.assertEqual(log.read_text(), "earlier\n" + self.basis)

    def test_a_read_only_file_stays(self):
        kept = self.file("kept", "precious")
        kept.chmod(0o444)
        self.output("basis", self.system, "-o", kept, code=4)
        self.assertEqual(kept.read_text(), "precious")

    def test_a_dangling_link_is_followed(self):
        link = self.folder / "link"
        link.symlink_to("result")
        self.output("basis", self.system, "-o", link)
        self.assertTrue(link.is_symlink())
        self.assertEqual((self.folder / "result").read_text(), self.basis)

    def test_hard_links_stay_together(self):
        first = self.file("first", "old" * 1000)
        os.link(first, self.folder / "second")
        self.output("basis", self.system, "-o", first)
        self.assertEqual((self.folder / "second").read_text(), self.basis)
        self.assertEqual(list(self.folder.glob("*.part")), [])

    @unittest.skipUnless(os.geteuid() == 0, "only the superuser can give a file away")
    def test_the_owner_stays(self):
        theirs = self.file("theirs", "old")
        os.chown(theirs, 1234, 2345)
        theirs.chmod(0o640)
        self.output("basis", self.system, "-o", theirs)
        found = theirs.stat()
        self.assertEqual((found.st_uid, found.st_gid, found.st_mode & 0o777), (1234, 2345, 0o640))

    def test_a_pipe_without_a_reader_times_out(self):
        os.mkfifo(self.folder / "pipe")
        command = [GBMOD, "basis", self.system, "-o", self.folder / "pipe", "--timeout", "0.2"]
        self.assertEqual(subprocess.run(command, capture_output=True, timeout=20).returncode, 3)


class Process(Case):
    def test_a_degree_past_the_limit_is_refused(self):
        for system in ("x^2000000000 - 1", "x^40000 - x - 1"):
            result = gbmod("solve", "-", "--timeout", 15, "--max-memory", "2G", text=system)
            self.assertEqual((result.returncode, result.stdout), (2, ""))

    def test_many_fractions_are_read(self):
        terms = (f"{k}*x^{k}/({'a + b + c + 1' if k % 2 else 'a*b - c + 2'})" for k in range(1, 81))
        self.output("basis", "-", "--timeout", 15, text="parameters: a, b, c\n" + " + ".join(terms))

    def test_spare_threads_add_no_primes(self):
        system = self.output("generate", "katsura", 7)

        def primes(threads):
            words = ["--threads", threads, "--seed", 1, "--stats", "--format", "json"]
            return json.loads(self.output("basis", "-", *words, text=system))["stats"][
                "primes_used"
            ]

        self.assertEqual(primes(1000), primes(0))

    def test_nothing_is_drawn_over_typing(self):
        screen, line = pty.openpty()
        pipe = subprocess.PIPE
        for words in (["basis", "-"], ["verify", self.file("system", "x"), "-"]):
            with subprocess.Popen([GBMOD, *words], stdin=pipe, stdout=pipe, stderr=line) as job:
                self.assertEqual(select.select([screen], [], [], 1.5)[0], [])
                job.communicate(b"x")
        os.close(screen)
        os.close(line)


if __name__ == "__main__":
    unittest.main()
