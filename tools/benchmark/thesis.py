#!/usr/bin/env python3
"""Reruns the comparisons of section 2.3 and Tables 3.1, 3.3, 3.4 and 3.8 of Czapor's thesis.

The thesis's figures stand in brackets. With --plot, gnuplot draws the growth of the coefficients.
"""

import argparse
import json
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from systems import GBMOD, ROOT, load

# The setting of the thesis's Algorithm 3.8. A column changes some of it.
BASE = {
    "engine": "rational",
    "route": "direct",
    "criteria": "exhaustive",
    "selection": "normal",
    "upkeep": "keep",
    "reduction": "primitive",
    "reducer": "complexity",
}


@dataclass(frozen=True)
class Table:
    title: str
    statistic: str
    columns: dict[str, dict[str, str]]
    # For each problem, the thesis's figure in each column.
    rows: dict[str, str]


TABLES = [
    Table(
        "Table 3.1: reductions to zero",
        "zero_reductions",
        {
            "grlex, buchberger": {"order": "grlex", "criteria": "buchberger"},
            "grlex, exhaustive": {"order": "grlex"},
            "lex, buchberger": {"criteria": "buchberger"},
            "lex, exhaustive": {},
        },
        {
            "01": "5 3 3 1",
            "02": "5 5 17 10",
            "03": "110 101 74 35",
            "04a": "20 20 77 53",
            "04b": "21 21 83 55",
            "05a": "16 16 6 2",
            "05b": "16 16 31 15",
            "05c": "16 16 67 40",
            "06a": "16 16 54 44",
            "06b": "18 18 68 63",
            "06c": "18 18 152 110",
            "07a": "18 18 48 16",
        },
    ),
    Table(
        "Table 3.3: highest degree",
        "highest_degree",
        {"normal": {}, "degree": {"selection": "degree"}, "interreduce": {"upkeep": "interreduce"}},
        {
            "02": "12 8 10",
            "03": "9 8 9",
            "04a": "29 9 ≥40",
            "04b": "31 11 57",
            "05a": "12 10 11",
            "05b": "21 10 ≥31",
            "05c": "24 10 ≥29",
            "06a": "20 13 ≥27",
            "06b": "23 13 27",
            "06c": "42 13 ≥42",
            "07a": "31 14 ≥47",
            "09": "70 ≥19 69",
        },
    ),
    Table(
        "Table 3.4: milliseconds by reduction (the thesis's seconds)",
        "seconds_total",
        {name: {"reduction": name} for name in ("monic", "primitive-when-large", "primitive")},
        {
            "02": "1269 282 317",
            "03": "501 500 491",
            "04b": "2618 2157 2152",
            "05a": "134 52 54",
            "05b": "7346 1725 1815",
            "05c": "63164 13351 13884",
            "06a": "1629 954 1035",
            "06b": "3401 2077 2224",
            "06c": "90759 35809 37295",
            "07a": "60002 11290 11391",
        },
    ),
    Table(
        "Table 3.8: milliseconds by reducer (the thesis's seconds)",
        "seconds_total",
        {name: {"reducer": name} for name in ("ascending", "descending", "complexity")},
        {
            "02": "570 350 280",
            "03": "646 632 636",
            "04b": "3164 2858 1979",
            "04d": "85271 128724 47175",
            "05c": "10911 13753 6061",
            "06c": "19490 43448 17195",
            "07a": "7675 12000 5826",
            "09": "119770 207602 90238",
        },
    ),
]

# The degrees by resultants and by a basis.
RESULTANTS = {
    "02": ("16", "8"),
    "07a": ("36", "14"),
    "07b": ("unfinished", "not given"),
    "13d": ("unfinished", "not given"),
}


def run(problem: str, options: dict[str, str], limit: float) -> subprocess.CompletedProcess[str]:
    command = [str(GBMOD), "basis", str(ROOT / "problems" / f"czapor-{problem}.ideal")]
    command += ["--format=json", "--stats", "--progress", "--threads=1", f"--timeout={limit}"]
    command += [f"--{name}={value}" for name, value in options.items()]
    return subprocess.run(command, capture_output=True, text=True)


def figure(problem: str, options: dict[str, str], statistic: str, limit: float) -> str:
    result = run(problem, options, limit)
    if result.returncode != 0:
        return "unfinished"
    value = json.loads(result.stdout)["stats"][statistic]
    return f"{1000 * value:.1f}" if isinstance(value, float) else str(value)


def print_table(table: Table, limit: float) -> None:
    print(f"### {table.title}\n\n| Problem | {' | '.join(table.columns)} | modular |")
    print("|---" * (len(table.columns) + 2) + "|")
    for problem, theirs in table.rows.items():
        cells = [
            f"{figure(problem, BASE | change, table.statistic, limit)} ({reference})"
            for change, reference in zip(table.columns.values(), theirs.split(), strict=True)
        ]
        cells.append(figure(problem, {}, table.statistic, limit))
        print(f"| {problem} | {' | '.join(cells)} |", flush=True)
    print()


def eliminant_degree(problem: str, method: str, limit: float) -> str:
    *gone, last = load(f"czapor-{problem}").variables
    command = [str(GBMOD), "eliminate", str(ROOT / "problems" / f"czapor-{problem}.ideal")]
    command += [f"--variables={','.join(gone)}", f"--method={method}", f"--timeout={limit}"]
    result = subprocess.run([*command, "--format=json"], capture_output=True, text=True)
    if result.returncode != 0:
        return "unfinished"
    answer = json.loads(result.stdout)
    eliminant = (answer.get("basis") or answer["polynomials"])[0]
    return str(max(int(power or 1) for power in re.findall(rf"\b{last}\b\^?(\d*)", eliminant)))


def print_resultants(limit: float) -> None:
    print("### Section 2.3: the degree of the last polynomial\n")
    print("| Problem | resultants | basis |\n|---|---|---|")
    for problem, theirs in RESULTANTS.items():
        cells = [
            f"{eliminant_degree(problem, method, limit)} ({reference})"
            for method, reference in zip(("resultants", "basis"), theirs, strict=True)
        ]
        print(f"| {problem} | {' | '.join(cells)} |", flush=True)
    print()


def plot(problem: str, target: Path, limit: float) -> None:
    result = run(problem, BASE, limit)
    answer = json.loads(result.stdout)["stats"]["basis_coefficient_bits"]
    sizes = "\n".join(re.findall(r"(\d+) bits", result.stderr))
    script = f"""set terminal svg size 640,360 background 'white'; set output '{target}'
set title 'Problem {problem} in lex'; set key top left; set logscale y
set xlabel 'new basis element'; set ylabel 'longest coefficient, bits'
plot '-' using ($0+1):1 with linespoints pt 7 ps 0.5 title 'Buchberger, Algorithm 3.8', \\
    {answer} dt 2 title 'the reduced basis'
{sizes}
e
"""
    subprocess.run(["gnuplot"], input=script, text=True, check=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=float, default=3, help="seconds for one run")
    parser.add_argument("--plot", type=Path, help="the SVG file to write")
    arguments = parser.parse_args()
    print_resultants(arguments.limit)
    for table in TABLES:
        print_table(table, arguments.limit)
    if arguments.plot:
        plot("06c", arguments.plot, 10 * arguments.limit)


if __name__ == "__main__":
    main()
