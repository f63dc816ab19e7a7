"""How to run gbmod and each peer on a system, and what a run cost.

A peer is looked for on PATH, or at the path in MSOLVE, SINGULAR, GIAC or GROBX_PYTHON.
"""

import os
import re
import shutil
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from systems import GBMOD, System


@dataclass(frozen=True)
class Program:
    name: str
    path: str | None
    # The arguments that make it write its result for the system to the file "out".
    arguments: Callable[[System, Path], list[str]]
    # Each as NAME=VALUE.
    environment: tuple[str, ...] = ()


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def find(variable: str, name: str) -> str | None:
    return shutil.which(os.environ.get(variable, name))


def written(path: Path, text: str) -> str:
    path.write_text(text, encoding="utf-8")
    return str(path)


def gbmod(*words: str, name: str = "gbmod", threads: int = 1) -> Program:
    def arguments(system: System, folder: Path) -> list[str]:
        source = written(folder / "in", system.gbmod_text())
        return [words[0], source, *words[1:], "--threads", str(threads), "-o", "out"]

    return Program(name, str(GBMOD), arguments)


def before(own: Program) -> Program:
    """The same run by another build of gbmod, if GBMOD_BEFORE names one."""
    return replace(own, name="before", path=find("GBMOD_BEFORE", ""))


def msolve(*flags: str) -> Program:
    def arguments(system: System, folder: Path) -> list[str]:
        return [*flags, "-t", "1", "-f", written(folder / "in", system.msolve_text()), "-o", "out"]

    return Program("msolve", find("MSOLVE", "msolve"), arguments)


def singular(statements: str, name: str = "Singular") -> Program:
    """The statements turn the ideal `i`, in the current ring `r`, into the ideal `g`.

    The ring `graded` has the same variables in grevlex.
    """

    def arguments(system: System, folder: Path) -> list[str]:
        field = ",".join([str(system.characteristic), *system.parameters])
        order = re.sub(r"\blex", "lp", system.order.replace("grevlex", "dp"))
        ring = f"({field}),({','.join(system.variables)})"
        script = (
            f"option(redSB); ring graded = {ring},dp; ring r = {ring},({order}); short = 0;\n"
            + (f"minpoly = {system.minpoly};\n" if system.minpoly else "")
            + f"ideal i = {','.join(system.polynomials)};\n{statements}\n"
            'write(":w out", string(g)); quit;\n'
        )
        return ["-q", "--no-rc", "--cpus=1", written(folder / "in", script)]

    return Program(name, find("SINGULAR", "Singular"), arguments)


def giac() -> Program:
    def arguments(system: System, folder: Path) -> list[str]:
        lists = f"[{','.join(system.polynomials)}],[{','.join(system.variables)}]"
        script = (
            f"threads:=1:; g:=gbasis({lists},revlex):;\n"
            'f:=fopen("out"):; fprint(f,Unquoted,string(g)):; fclose(f):;\n'
        )
        return [written(folder / "in", script)]

    return Program("giac", find("GIAC", "giac"), arguments)


def grobx(options: str = "", name: str = "grobx") -> Program:
    python = os.environ.get("GROBX_PYTHON", sys.executable)
    found = subprocess.run([python, "-c", "import grobx"], capture_output=True).returncode == 0

    def arguments(system: System, folder: Path) -> list[str]:
        written(folder / "in", system.msolve_text())
        call = f"grobx.groebner(open('in').read(), order='{system.order}', threads=1, {options})"
        return ["-c", f"import grobx; open('out', 'w').write({call}.basis)"]

    return Program(name, python if found else None, arguments)


def measure(program: Program, system: System, folder: Path, limit: float) -> Cost | None:
    """Wall time and peak memory, or None if the run failed or passed the limit in seconds."""
    (folder / "out").unlink(missing_ok=True)
    # A child of this process would inherit its peak memory. One of GNU time does not.
    command = ["env", *program.environment, "time", "-f", "%M", "-o", "peak", str(program.path)]
    command += program.arguments(system, folder)
    quiet = subprocess.DEVNULL
    start = time.perf_counter()
    with subprocess.Popen(
        command, cwd=folder, stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True
    ) as process:
        alarm = threading.Timer(limit, os.killpg, (process.pid, 9))
        alarm.start()
        code = process.wait()
        seconds = time.perf_counter() - start
        alarm.cancel()
    if code != 0 or not (folder / "out").exists():
        return None
    return Cost(seconds, int((folder / "peak").read_text()) / 1024)
