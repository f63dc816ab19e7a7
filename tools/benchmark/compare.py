#!/usr/bin/env python3
"""Runs gbmod beside the peers that it finds, compares the answers, and prints a table.

Each cell has the wall time and the peak memory; a peer's also has its time over gbmod's. A row
is marked SLOW if gbmod passes an allowance. It needs a build in build/, and GNU time.
The exit code is 1 if an answer differs.
"""

import argparse
import statistics
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from everyday import everyday_systems, on_expanded, solution_count
from fields import field_systems
from parameters import growing, shifted, small_parametric
from points import phcpack, point_systems, points_found
from programs import Cost, Program, before, gbmod, giac, grobx, measure, msolve, singular
from small import small_systems, surfaces
from sparse import sparse_systems
from systems import System, digest, from_file, load

GREVLEX = (
    "katsura-9 katsura-10 cyclic-7 cyclic-8 eco-11 eco-12 noon-7 noon-8 reimer-6 reimer-7 "
    "chandra-10 dense-7-2"
)
LEX = "katsura-6 katsura-7 eco-9 noon-5 reimer-5"
SOLVING = "katsura-8 katsura-9 eco-11 noon-6 cyclic-7"
LARGE = "katsura-11 katsura-12 eco-13 dense-8-2 cyclic-9"
MODULAR = "katsura-12 cyclic-8 eco-13 noon-8"
LONG_RUN = 10
PROVED = gbmod("basis", "--prove", name="proved")
AVX2 = replace(gbmod("basis", name="avx2"), environment=("GBMOD_KERNEL=avx2",))
TWO = gbmod("basis", name="two", threads=2)
STD = "ideal g = std(i);"
SLIMGB = "ideal g = interred(slimgb(i));"
FGLM = "setring graded; ideal j = std(imap(r, i)); setring r; ideal g = fglm(graded, j);"
ELIMINATE = "ideal g = eliminate(i, s*t);"
MODSTD = 'LIB "modstd.lib"; ideal g = modStd(i, 1);'
NFMODSTD = 'LIB "nfmodstd.lib"; ideal g = nfmodStd(i);'
COUNT = 'LIB "primdec.lib"; i = std(i); int g = vdim(i); if (g > 0) { g = vdim(std(radical(i))); }'


@dataclass(frozen=True)
class Allowance:
    """The first program should take at most so many times another's time, plus the seconds."""

    times: float
    seconds: float
    # Empty for every other program.
    program: str = ""

    def is_passed(self, own: Cost | None, other: Cost | None) -> bool:
        if other is None:
            return False
        return own is None or own.seconds > self.times * other.seconds + self.seconds


@dataclass(frozen=True)
class Suite:
    systems: list[System]
    # The first is the one that the others are compared with.
    programs: list[Program]
    compares: bool = True
    allowances: tuple[Allowance, ...] = ()
    shows_size: bool = False
    # What is compared of a program's output; None to leave that one out.
    answer: Callable[[Path, System], str | None] = digest
    shows_answer: bool = False
    # What a cell says of the program's output.
    remark: Callable[[Path], str] = lambda _: ""


def named(names: str, order: str | None = None, characteristic: int = 0) -> list[System]:
    return [load(name, order, characteristic) for name in names.split()]


SUITES: dict[str, Callable[[], Suite]] = {
    "grevlex": lambda: Suite(
        named(GREVLEX), [gbmod("basis"), msolve("-g", "2"), grobx(), AVX2, TWO, giac(), PROVED]
    ),
    "lex": lambda: Suite(named(LEX, "lex"), [gbmod("basis"), singular(FGLM), grobx(), PROVED]),
    "tall": lambda: Suite(named("katsura-8 eco-10", "lex"), [gbmod("basis"), grobx()]),
    "proof": lambda: Suite(named(GREVLEX), [PROVED, grobx("checker='exact'"), singular(MODSTD)]),
    "modular": lambda: Suite(
        named(MODULAR, characteristic=2**31 - 1) + named(MODULAR, characteristic=32003),
        [gbmod("basis"), msolve("-g", "2", "-l", "44"), grobx()],
    ),
    "sparse": lambda: Suite(
        [*sparse_systems(), *named("katsura-10", characteristic=2**61 - 1)],
        [gbmod("basis"), grobx(), TWO],
    ),
    "parameters": lambda: Suite(
        [
            *named("czapor-13d"),
            shifted("katsura-4", 1, "lex"),
            shifted("katsura-4", 2, "lex"),
            shifted("katsura-5", 1, "lex"),
        ],
        [gbmod("basis"), singular(FGLM)],
    ),
    "small-parameters": lambda: Suite(
        list(small_parametric(20)),
        [
            gbmod("basis"),
            gbmod("basis", "--route=interpolate", name="interpolate"),
            gbmod("basis", "--route=direct", name="blocks"),
            gbmod("basis", "--engine=rational", name="rational"),
            singular(SLIMGB),
        ],
        allowances=(Allowance(3, 0.1),),
    ),
    "fields": lambda: Suite(field_systems(), [gbmod("basis"), singular(NFMODSTD)], False),
    "growth": lambda: Suite(list(growing()), [gbmod("basis")], shows_size=True),
    "eliminate": lambda: Suite(
        list(surfaces()),
        [gbmod("eliminate", "--variables=s,t"), msolve("-e", "2", "-g", "2"), singular(ELIMINATE)],
    ),
    "solve": lambda: Suite(named(SOLVING), [gbmod("solve", "--real"), msolve("-P", "1")], False),
    "points": lambda: Suite(
        list(point_systems()),
        [gbmod("solve"), gbmod("info", name="info"), on_expanded(phcpack())],
        False,
        remark=points_found,
    ),
    "everyday": lambda: Suite(
        list(everyday_systems(21)),
        [
            gbmod("solve"),
            gbmod("basis", name="basis"),
            on_expanded(msolve("-P", "1")),
            on_expanded(singular(COUNT)),
        ],
        allowances=(Allowance(10, 0.5, "basis"), Allowance(2, 0.1, "msolve")),
        answer=solution_count,
        shows_answer=True,
    ),
    "large": lambda: Suite(named(LARGE), [gbmod("basis"), msolve("-g", "2"), grobx()]),
    "info": lambda: Suite(
        named("katsura-10 cyclic-8"), [gbmod("info"), gbmod("basis", name="basis")], False
    ),
    "small": lambda: Suite(list(small_systems(60)), [gbmod("basis"), singular(STD)]),
}


def cell(cost: Cost | None, own: Cost | None) -> str:
    if cost is None:
        return "unfinished"
    ratio = f", {cost.seconds / own.seconds:.2f}x" if own and cost is not own else ""
    return f"{cost.seconds:.2f} s, {cost.megabytes:.0f} MB{ratio}"


def median_cost(
    program: Program, system: System, folder: Path, limit: float, repeats: int
) -> Cost | None:
    """A long run averages the machine's noise by itself, and is not repeated."""
    costs: list[Cost] = []
    while len(costs) < repeats and not (costs and costs[0].seconds > LONG_RUN):
        if (cost := measure(program, system, folder, limit)) is None:
            return None
        costs.append(cost)
    return sorted(costs, key=lambda cost: cost.seconds)[len(costs) // 2]


def run(suite: Suite, limit: float, repeats: int, folder: Path) -> bool:
    """Prints the table, and says whether all answers agree."""
    programs = suite.programs
    print("| system | " + " | ".join(p.name for p in programs) + " |")
    print("|---" * (len(programs) + 1) + "|")
    ratios: list[list[float]] = [[] for _ in programs]
    agree = True
    for system in suite.systems:
        costs, remarks = [], []
        outputs: list[Path] = []
        for program, gathered in zip(programs, ratios, strict=True):
            costs.append(cost := median_cost(program, system, folder, limit, repeats))
            remarks.append(suite.remark(folder / "out") if cost else "")
            if cost and suite.compares:
                outputs.append((folder / "out").replace(folder / f"out{len(outputs)}"))
            if cost and costs[0]:
                gathered.append(cost.seconds / costs[0].seconds)
        size = f" ({outputs[0].stat().st_size / 1e6:.1f} MB)" if outputs else ""
        # Reading a large basis takes minutes, so a lone one is left unread.
        answers = {suite.answer(path, system) for path in outputs if len(outputs) > 1} - {None}
        agree = agree and len(answers) <= 1
        name = system.name + (f" mod {system.characteristic}" if system.characteristic else "")
        cells = " | ".join(cell(c, costs[0]) + r for c, r in zip(costs, remarks, strict=True))
        slow = any(
            allowance.program in ("", program.name) and allowance.is_passed(costs[0], cost)
            for allowance in suite.allowances
            for program, cost in zip(programs[1:], costs[1:], strict=True)
        )
        name += f" ({', '.join(sorted(map(str, answers)))})" * suite.shows_answer
        marks = " SLOW" * slow + " DIFFERENT" * (len(answers) > 1)
        print(f"| {name}{size * suite.shows_size} | {cells} |{marks}", flush=True)
    means = [f"{statistics.geometric_mean(r):.2f}x of {len(r)}" if r else "" for r in ratios[1:]]
    print("| geometric mean | | " + " | ".join(means) + " |")
    medians = [f"{statistics.median(r):.2f}x" if r else "" for r in ratios[1:]]
    print("| median | | " + " | ".join(medians) + " |\n")
    return agree


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="+", choices=list(SUITES))
    parser.add_argument("--limit", type=float, default=300, help="seconds for one run")
    parser.add_argument(
        "--repeats", type=int, default=1, help=f"the median of so many, for runs under {LONG_RUN} s"
    )
    parser.add_argument("--only", default="", help="only systems whose names begin so, with commas")
    parser.add_argument("--file", action="append", help="time this system in place of the suite's")
    parser.add_argument("--without", default="", help="programs to leave out, with commas")
    parser.add_argument("--no-compare", action="store_true", help="only time; reading is slow")
    arguments = parser.parse_args()
    agree = True
    for name in arguments.suites:
        whole = SUITES[name]()
        systems = [from_file(Path(path)) for path in arguments.file or []] or whole.systems
        programs = [whole.programs[0], before(whole.programs[0]), *whole.programs[1:]]
        suite = replace(
            whole,
            systems=[s for s in systems if s.name.startswith(tuple(arguments.only.split(",")))],
            programs=[p for p in programs if p.path and p.name not in arguments.without.split(",")],
            compares=whole.compares and not arguments.no_compare,
        )
        print(f"{name}\n")
        with tempfile.TemporaryDirectory() as folder:
            agree = run(suite, arguments.limit, arguments.repeats, Path(folder)) and agree
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main())
