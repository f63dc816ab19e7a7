"""What is expected of any Python library."""

import concurrent.futures
import contextlib
import copy
import doctest
import io
import multiprocessing
import pickle
import signal
import subprocess
import sys
import threading
import unittest
import warnings
from pathlib import Path

import gbmod
import matplotlib
from matplotlib import pyplot

ROOT = Path(__file__).resolve().parents[2]
ENDLESS = gbmod.generate("cyclic", 11)
matplotlib.use("Agg")


def samples():
    return [
        gbmod.basis(
            "parameters: a\nalgebraic: w^2 - sqrt(3)\na*x^2 - w*sqrt(2), x*y - 1", monic=True
        ),
        gbmod.basis("x^2 + y^2 = 2, x*y = 1", characteristic=7, cofactors=True),
        gbmod.System("sqrt(x + 2^(1/3)) = 1/y, abs(y) > 1, x != 3"),
        gbmod.solve("x^2 = sqrt(2), sqrt(y) = x + 2"),
        gbmod.solve("x*y, x*z, x > -1"),
        gbmod.solve("x^2 + 1", characteristic=3, algebraic="i^2 + 1"),
        gbmod.decompose("x*y, x*z"),
        gbmod.info("x*y"),
        gbmod.reduce("x^2 - 2", "x^3"),
        gbmod.minpoly("x^2 - 2", "x + 1"),
        gbmod.member("x", "x^2", cofactors=True),
    ]


class Behaviour(unittest.TestCase):
    def test_the_manual(self):
        self.addCleanup(pyplot.close, "all")
        result = doctest.testfile(
            str(ROOT / "docs/python.md"), module_relative=False, encoding="utf-8"
        )
        self.assertEqual((result.failed, result.attempted > 20), (0, True))
        result = doctest.testmod(gbmod)
        self.assertEqual((result.failed, result.attempted > 0), (0, True))

    def test_pickling(self):
        for value in samples():
            for again in (pickle.loads(pickle.dumps(value)), copy.deepcopy(value)):
                self.assertEqual((str(again), repr(again)), (str(value), repr(value)))
                self.assertEqual(again.status, value.status)
                if isinstance(value, gbmod.Solutions):
                    self.assertEqual(
                        (again.points, again.components), (value.points, value.components)
                    )
                elif not isinstance(value, gbmod.Decomposition):
                    self.assertEqual(again, value)
        self.assertIn("x^2*y^2 - 1", pickle.loads(pickle.dumps(samples()[0])))

    def test_stored_pickles_open(self):
        stored = pickle.loads((ROOT / "tests/data/python-0.5.pickle").read_bytes())
        self.assertEqual([str(value) for value in stored], [str(value) for value in samples()])

    def test_threads_and_processes(self):
        systems = [gbmod.generate("katsura", n) for n in (3, 4, 5, 6)]
        wanted = [gbmod.basis(system) for system in systems]
        with concurrent.futures.ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(gbmod.basis, systems)), wanted)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)
            with multiprocessing.get_context("fork").Pool(2) as pool:
                self.assertEqual(pool.map(gbmod.basis, systems), wanted)
                self.assertRaises(gbmod.ParseError, pool.apply, gbmod.basis, ["x +"])

    def test_limits(self):
        self.assertRaises(TimeoutError, gbmod.basis, ENDLESS, timeout=0.1)
        self.assertRaises(MemoryError, gbmod.basis, ENDLESS, max_memory="1M")
        self.assertEqual(len(gbmod.basis("x, y", timeout=60, max_memory=2**40)), 2)

    def test_python_runs_meanwhile(self):
        other = threading.Event()

        def watch(progress):
            self.assertEqual(progress.phase, "pairs")
            threading.Thread(target=other.set).start()
            if other.wait() and progress.degree > 4:
                raise StopIteration

        self.assertRaises(StopIteration, gbmod.basis, ENDLESS, progress=watch)

    def test_the_bar(self):
        with contextlib.redirect_stderr(io.StringIO()) as shown:
            gbmod.basis(gbmod.generate("katsura", 5), progress=True)
        self.assertRegex(shown.getvalue(), r"^\r\[[# ]{20}\] \w+: .*\r *\r$")

    def test_ctrl_c(self):
        # The second is one long call into FLINT.
        for work in ("basis(gbmod.generate('cyclic', 11))", "System('(w + x + y + z + 1)^100')"):
            script = (
                "import gbmod, signal, sys\n"
                "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
                f"try:\n print(flush=True); gbmod.{work}\n"
                "except KeyboardInterrupt:\n print(gbmod.basis('2x')[0])"
            )
            with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as child:
                child.stdout.readline()
                threading.Timer(0.1, child.send_signal, [signal.SIGINT]).start()
                self.assertEqual((child.stdout.read(), child.wait()), (b"x\n", 0))

    def test_latex(self):
        self.assertEqual(
            gbmod.Ring("alpha, x1")("alpha^12/2 - x1")._repr_latex_(),
            r"$\frac{1}{2} \alpha^{12} - x_{1}$",
        )
        self.assertIn(r"y^{2}", gbmod.basis("x - y^2, x*y")._repr_latex_())
        self.assertIn(r"\frac{1}{3} & 2", gbmod.solve("(3x - 1)^2")._repr_latex_())
        texts = [value._repr_latex_() for value in samples()[:7]]
        # A system with conditions has none.
        self.assertIsNone(texts.pop(2))
        for text in texts:
            self.assertRegex(text, r"(?s)^\$\$.+\$\$$")
            self.assertEqual(text.count("{"), text.count("}"))

    def test_plots(self):
        self.addCleanup(pyplot.close, "all")
        for text, names, dots, curves in [
            ("x^2 + y^2 = 4, x*y = 1, x > 0", [], 2, 2),
            ("sqrt(x + 5) = y, x*y = sqrt(2)", ["y", "x"], 1, 2),
            ("x^5 = 1", [], 5, 0),
            ("x^2 = 1, y = x, z^2 = 2", ["x", "y", "z"], 4, 0),
            ("x^2 + y^2 + 1, x - y", [], 0, 2),
            ("characteristic: 7\nx^2 - 2, y - x", [], 2, 0),
        ]:
            ax = gbmod.solve(text).plot(*names)
            ax.figure.canvas.draw()
            self.assertEqual(len(ax.collections[-1].get_offsets()), dots)
            self.assertEqual(len(ax.get_legend().get_texts()) if ax.get_legend() else 0, curves)
        self.assertRaises(gbmod.InputError, gbmod.solve("x").plot, "y")
