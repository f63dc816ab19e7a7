#!/usr/bin/env python3
"""Times gbmod from Python: a small call beside SymPy's, and a large one beside the program.

Run it with a Python that has gbmod and SymPy.
"""

import functools
import importlib
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from systems import GBMOD

gbmod = importlib.import_module("gbmod")
sympy = importlib.import_module("sympy")


def medians(calls: dict[str, Callable[[], object]], rounds: int) -> None:
    """They take turns, so that the machine's noise falls on all alike."""
    times: dict[str, list[float]] = {name: [] for name in calls}
    for _ in range(rounds):
        for name, call in calls.items():
            start = time.perf_counter()
            call()
            times[name].append(time.perf_counter() - start)
    first = statistics.median(next(iter(times.values())))
    for name, own in times.items():
        median = statistics.median(own)
        print(f"| {name} | {1000 * median:.2f} ms | {median / first:.2f}x |")
    print()


def main() -> None:
    x, y = sympy.symbols("x y")
    u, v = gbmod.Ring("x, y").gens()
    expressions, own = [x**2 + y**2 - 2, x * y - 1], [u**2 + v**2 - 2, u * v - 1]
    for order in ("grevlex", "lex"):
        print(order)
        small: dict[str, Callable[..., object]] = {
            "sympy.groebner": functools.partial(sympy.groebner, expressions, x, y),
            "gbmod.basis, of a text": functools.partial(gbmod.basis, "x^2 + y^2 - 2, x*y - 1"),
            "of gbmod's polynomials": functools.partial(gbmod.basis, own),
            "of SymPy's expressions": functools.partial(gbmod.basis, expressions),
            "gbmod.sympy.groebner": functools.partial(gbmod.sympy.groebner, expressions, x, y),
        }
        medians({name: functools.partial(f, order=order) for name, f in small.items()}, 1000)
    with tempfile.TemporaryDirectory() as folder:
        system, out = Path(folder) / "in", Path(folder) / "out"
        gbmod.generate("katsura", 9, output=system)
        command = [str(GBMOD), "basis", str(system), "--threads=1", "-o", str(out)]
        large: dict[str, Callable[[], object]] = {
            "katsura-9 by the program": lambda: subprocess.run(command, check=True),
            "from Python": lambda: gbmod.basis(system, threads=1),
            "from Python, and written": lambda: gbmod.basis(system, threads=1, output=out),
        }
        medians(large, 21)


if __name__ == "__main__":
    main()
