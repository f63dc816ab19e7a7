import contextlib
import json
import os
import pty
import resource
import shutil
import signal
import sqlite3
import subprocess
import time
import unittest

from program import GBMOD, ROOT, Case, gbmod

MPI = os.environ.get("GBMOD_MPI")
DATA = ROOT / "tests" / "data"
# Its basis takes thousands of primes.
TALL = "x^3 - 3^9000*y*z + 1, y^2 + x*z - 5^7000, z^2 - x + 7*y, w^2 - x*y + w"


def query(path, sql):
    with contextlib.closing(sqlite3.connect(path, timeout=60)) as database, database:
        return database.execute(sql).fetchall()


def saved(path):
    return query(path, "SELECT count(*) FROM images")[0][0]


def size(path):
    return path.stat().st_size if path.exists() else 0


class Checkpoints(Case):
    def setUp(self):
        super().setUp()
        self.store = self.folder / "run.checkpoint"

    def basis(self, system, *launcher, **options):
        words = ["basis", system, "--checkpoint", self.store, "--format", "json", "--stats"]
        command = [*(launcher or [GBMOD]), *words]
        return json.loads(subprocess.check_output(command, timeout=300, **options))

    def plain(self, system):
        return json.loads(self.output("basis", system, "--format", "json"))["basis"]

    def kill_after_progress(self, system, *launcher, verb="basis"):
        """The file grows during a commit, so that is about when the job dies."""
        before = size(self.store)
        command = [*launcher, verb, system, "--checkpoint", self.store, "--threads", "1"]
        quiet = subprocess.DEVNULL
        with subprocess.Popen(command, stdout=quiet, stderr=quiet, start_new_session=True) as job:
            while size(self.store) < before + 100_000 and job.poll() is None:
                time.sleep(0.005)
            subprocess.run(["pkill", "-KILL", "--session", str(job.pid)])
        # On a busy machine it can finish first.
        self.assertIn(job.returncode, (-signal.SIGKILL, 0))
        return saved(self.store)

    def test_killed_runs_resume_on_another_kernel(self):
        system = self.file("tall", TALL)
        self.kill_after_progress(system, GBMOD)
        count = self.kill_after_progress(system, GBMOD)
        found = self.basis(system, env=os.environ | {"GBMOD_KERNEL": "portable"})
        self.assertEqual(found["basis"], self.plain(system))
        self.assertEqual(found["stats"]["primes_resumed"], count)

    def test_a_killed_solve_resumes(self):
        """The last variable does not separate the points, so the components are lifted apart."""
        sums = [" + ".join(f"{v}^{k}" for v in "xyzw") for k in (2, 3, 4)]
        text = f"{sums[0]} = 3^99, {sums[1]} = 5^70*x*y*z*w, {sums[2]} = 7^60, x + y + z + w = 1"
        system = self.file("symmetric", text)
        self.kill_after_progress(system, GBMOD, verb="solve")
        words = ["solve", system, "--real", "--format", "json", "--stats"]
        found = json.loads(self.output(*words, "--checkpoint", self.store))
        stats = found.pop("stats")
        self.assertGreater(stats["primes_resumed"], 0)
        self.assertGreater(stats["pieces"], 0)
        self.assertEqual(found, json.loads(self.output(*words[:-1])))

    def test_format_1_opens(self):
        shutil.copy(DATA / "format-1.checkpoint", self.store)
        count = saved(self.store)
        found = self.basis(DATA / "format-1.ideal")
        self.assertEqual(found["basis"], self.plain(DATA / "format-1.ideal"))
        self.assertEqual(found["stats"]["primes_resumed"], count)

    def test_damaged_images_are_computed_again(self):
        system = DATA / "format-1.ideal"
        self.basis(system)
        query(self.store, "UPDATE images SET residues = zeroblob(length(residues)) WHERE rowid = 2")
        query(self.store, "UPDATE images SET residues = x'00' WHERE rowid = 3")
        query(self.store, "UPDATE images SET prime = prime + 2 WHERE rowid = 4")
        found = self.basis(system)
        self.assertEqual(
            (found["basis"], found["stats"]["primes_damaged"]), (self.plain(system), 3)
        )
        self.assertNotIn("primes_damaged", self.basis(system)["stats"])

    def test_a_damaged_file_is_salvaged_and_kept(self):
        system = DATA / "format-1.ideal"
        whole = (DATA / "format-1.checkpoint").read_bytes()
        count = saved(shutil.copy(DATA / "format-1.checkpoint", self.folder / "whole"))
        plain = self.plain(system)
        overwritten = [
            whole[: 4096 * page] + b"\xa5" * 4096 + whole[4096 * (page + 1) :]
            for page in (0, 1, 2, 3, 9)
        ]
        flipped = whole[:8190] + bytes([whole[8190] ^ 1]) + whole[8191:]
        for damaged in [whole[:-4096], whole[:-5000], flipped, *overwritten]:
            self.store.write_bytes(damaged)
            found = self.basis(system, stderr=subprocess.DEVNULL)
            self.assertEqual(found["basis"], plain)
            self.assertGreater(found["stats"]["primes_resumed"], count * 3 // 4)
            [kept] = self.folder.glob("*.damaged")
            self.assertEqual(kept.read_bytes(), damaged)
            self.assertEqual(query(self.store, "PRAGMA integrity_check"), [("ok",)])
            kept.unlink()
        self.store.write_bytes(whole[:-4096])
        result = gbmod("basis", "-", "--checkpoint", self.store, text="x - 1")
        self.assertIn("another problem", result.stderr)

    def test_a_lock_or_a_full_disk_ends_no_run(self):
        system = self.file("tall", TALL.replace("9000", "900").replace("7000", "700"))
        plain = self.plain(system)
        self.basis(system)
        query(self.store, "DELETE FROM images")
        for begin in ("BEGIN", "BEGIN EXCLUSIVE"):
            with contextlib.closing(sqlite3.connect(self.store, isolation_level=None)) as other:
                other.execute(begin)
                other.execute("SELECT * FROM problem").fetchall()
                result = gbmod("basis", system, "--checkpoint", self.store, "--format", "json")
            self.assertEqual(json.loads(result.stdout)["basis"], plain)
            self.assertIn("the run goes on", result.stderr)
        self.store.unlink()
        found = self.basis(
            system,
            stderr=subprocess.DEVNULL,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000)),
        )
        self.assertEqual(found["basis"], plain)

    def test_other_files_are_refused_untouched(self):
        self.basis(DATA / "format-1.ideal")
        later = shutil.copy(self.store, self.folder / "later")
        query(later, "PRAGMA user_version = 2")
        query(self.folder / "foreign", "CREATE TABLE t (a)")
        for path, words, cause in [
            (self.store, ["--order", "grlex"], "another problem"),
            (later, [], "later release"),
            (self.folder / "foreign", [], "not a checkpoint"),
            (self.file("text", "x^2 - 1"), [], "not a checkpoint"),
            (self.store, ["-o", self.store], "different files"),
        ]:
            before = path.read_bytes()
            result = gbmod("basis", DATA / "format-1.ideal", "--checkpoint", path, *words)
            self.assertEqual((result.returncode, path.read_bytes()), (2, before))
            self.assertIn(cause, result.stderr)
        self.output("basis", "-", "--checkpoint", self.folder / "no" / "file", text="x", code=4)

    @unittest.skipUnless(MPI, "built without MPI")
    def test_a_killed_job_resumes_on_other_ranks(self):
        def launcher(ranks):
            return ["mpirun", "--allow-run-as-root", "--oversubscribe", "-n", str(ranks), MPI]

        system = self.file("tall", self.output("generate", "katsura", 7, "--order", "lex"))
        count = self.kill_after_progress(system, *launcher(2))
        found = self.basis(system, *launcher(3))
        self.assertEqual(found["basis"], self.plain(system))
        self.assertEqual(found["stats"]["primes_resumed"], count)
        self.assertGreater(found["stats"]["primes_remote"], 0)
        failed = subprocess.run([*launcher(2), "basis", "missing"], capture_output=True, timeout=60)
        self.assertEqual(failed.returncode, 2)


class Terminal(Case):
    def test_progress_is_for_terminals(self):
        system = self.file("hard", self.output("generate", "cyclic", 10))
        words = ["basis", system, "--timeout", "2"]
        screen, line = pty.openpty()
        with subprocess.Popen([GBMOD, *words], stderr=line):
            self.assertEqual(gbmod(*words).stderr, "gbmod: stopped by --timeout\n")
        self.assertRegex(os.read(screen, 4096).decode(), r"pairs: degree \d+, matrix \d+ x \d+")
        os.close(screen)
        os.close(line)


if __name__ == "__main__":
    unittest.main()
