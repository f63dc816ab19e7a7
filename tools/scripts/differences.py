#!/usr/bin/env python3
"""Runs generated scripts in Singular, Macaulay2 or SymPy, and in gbmod, and compares the bases.

tools/scripts/differences.py singular --count 2000 [--seed 0] [--gbmod build/bin/gbmod]
"""

import argparse
import ast
import json
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from generate import WRITERS, Script, generate

# A parameter gets this value on both sides.
PARAMETER = Fraction(1009)

Terms = dict[tuple[str, ...], Fraction]


@dataclass
class Answer:
    """A monic reduced basis."""

    variables: list[str]
    characteristic: int
    basis: list[str]


def answer_in(line: str) -> Answer:
    variables, characteristic, basis = line.split("|")
    return Answer(variables.split(";"), int(characteristic), [f for f in basis.split(";") if f])


def run_singular(scripts: list[Script]) -> list[Answer | None]:
    """It starts quickly, so each script has a process of its own."""
    report = """option(redSB); option(redTail); short = 0; ideal B = simplify(std(I), 3);
        string V = string(var(1)) + ";" + string(var(2)) + ";" + string(var(3)); string P;
        for (int j = 1; j <= size(B); j++) { P = P + string(B[j]) + ";"; }
        "@" + V + "|" + string(char(basering)) + "|" + P;\n"""
    answers: list[Answer | None] = []
    for script in scripts:
        text = script.body + report + (script.ending or "quit;")
        printed = run(["Singular", "-q", "-t", "--no-rc"], text)
        answers.append(None if "   ? " in printed else answer_in(printed.split("@")[-1].strip()))
    return answers


def run_macaulay2(scripts: list[Script]) -> list[Answer | None]:
    program = """theReport = J -> "@" | demark(";", toString \\ gens ring J) | "|" |
        toString char ring J | "|" | demark(";", apply(flatten entries gens gb J,
        p -> toString(p * (leadCoefficient p)^-1)));\n"""
    names = "R S T I G L f g h k n t u x y z a w twice"
    reset = "".join(f"{name} = symbol {name}; " for name in names.split())
    for script in scripts:
        body = json.dumps(script.body)
        program += f'{reset}\nprint(try (value {body}; theReport I) else "@");\n'
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "all.m2").write_text(program, encoding="utf-8")
        printed = run(["M2", "--script", f"{folder}/all.m2"], "")
    lines = re.findall(r"(?m)^@(.*)$", printed)
    return [answer_in(line) if line else None for line in lines]


def python_with_sympy() -> str | None:
    for python in (sys.executable, "/usr/bin/python3"):
        probe = [python, "-c", "import sympy"]
        if shutil.which(python) and subprocess.run(probe, capture_output=True).returncode == 0:
            return python
    return None


def run_sympy(scripts: list[Script]) -> list[Answer | None]:
    program = """
import json, sys
for body in json.load(sys.stdin):
    scope = {}
    try:
        exec(body, scope)
        G = scope["I"]
        polys = [p.to_field() for p in G.polys if p]
        basis = [p.quo_ground(p.LC(order=G.order)).as_expr() for p in polys]
        print("@" + ";".join(map(str, G.gens)), G.domain.characteristic(),
              ";".join(map(str, basis)), sep="|")
    except Exception:
        print("@")
"""
    bodies = json.dumps([script.body for script in scripts])
    printed = run([python_with_sympy() or sys.executable, "-c", program], bodies)
    return [answer_in(line) if line else None for line in re.findall(r"(?m)^@(.*)$", printed)]


RUNNERS = {"singular": run_singular, "macaulay2": run_macaulay2, "sympy": run_sympy}


def is_installed(language: str) -> bool:
    if language == "sympy":
        return python_with_sympy() is not None
    return shutil.which("Singular" if language == "singular" else "M2") is not None


def run(command: list[str], text: str) -> str:
    done = subprocess.run(command, input=text, capture_output=True, text=True, timeout=900)
    return done.stdout


def plain(text: str) -> str:
    """With x_1_2 for x(1)(2), x[1,2] and x_(1,2)."""

    def joined(match: re.Match[str]) -> str:
        return "_".join([match[1], *re.findall(r"\d+", match[2])])

    return re.sub(r"([a-z])_?((?:[(\[][\d,]+[)\]])+)", joined, text).replace("^", "**")


def product(f: Terms, g: Terms) -> Terms:
    result: Terms = {}
    for m, c in f.items():
        for n, d in g.items():
            monomial = tuple(sorted(m + n))
            result[monomial] = result.get(monomial, Fraction(0)) + c * d
    return result


def terms_of(node: ast.expr, parameters: list[str]) -> Terms:
    if isinstance(node, ast.Constant) and isinstance(node.value, int):
        return {(): Fraction(node.value)}
    if isinstance(node, ast.Name):
        return {(): PARAMETER} if node.id in parameters else {(node.id,): Fraction(1)}
    if isinstance(node, ast.UnaryOp):
        return product({(): Fraction(-1)}, terms_of(node.operand, parameters))
    assert isinstance(node, ast.BinOp)
    f, g = terms_of(node.left, parameters), terms_of(node.right, parameters)
    if isinstance(node.op, ast.Mult):
        return product(f, g)
    if isinstance(node.op, ast.Div):
        return product(f, {(): 1 / g[()]})
    if isinstance(node.op, ast.Pow):
        power: Terms = {(): Fraction(1)}
        for _ in range(int(g[()])):
            power = product(power, f)
        return power
    sign = 1 if isinstance(node.op, ast.Add) else -1
    return {m: f.get(m, Fraction(0)) + sign * g.get(m, Fraction(0)) for m in f | g}


def canonical(answer: Answer, parameters: list[str]) -> object:
    p = answer.characteristic
    basis = []
    for text in answer.basis:
        terms = terms_of(ast.parse(plain(text), mode="eval").body, parameters)
        if p:
            terms = {
                m: Fraction(c.numerator * pow(c.denominator, -1, p) % p) for m, c in terms.items()
            }
        basis.append(sorted((m, c) for m, c in terms.items() if c))
    return p, sorted(f for f in basis if f)


def verdict(gbmod: str, script: Script, theirs: Answer | None) -> str:
    command = [gbmod, "basis", "-", "--monic", "--format", "json", "--threads", "1"]
    done = subprocess.run(command, input=script.text, capture_output=True, text=True, timeout=300)
    is_refusal = done.returncode == 2 and re.search(r":\d+:\d+: ", done.stderr)
    if done.returncode != 0 and not is_refusal:
        return "different"
    if theirs is None:
        return "invalid"
    if is_refusal:
        return "refused"
    found = json.loads(done.stdout)
    ours = Answer(found["variables"], int(found["characteristic"]), found["basis"])
    # SymPy has no generator for a symbol that cancels.
    variables = [plain(name) for name in theirs.variables]
    shared = [name for name in map(plain, ours.variables) if name in variables]
    parameters = found["parameters"]
    same = shared == variables and canonical(ours, parameters) == canonical(theirs, parameters)
    return "same" if same else "different"


def compare(language: str, seeds: range, gbmod: str) -> dict[int, str]:
    """For each seed: same, refused, different, or invalid if the real system rejects the script."""
    scripts = [generate(language, seed) for seed in seeds]
    answers = RUNNERS[language](scripts)
    return {
        seed: verdict(gbmod, script, answer)
        for seed, script, answer in zip(seeds, scripts, answers, strict=True)
    }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("language", choices=WRITERS)
    parser.add_argument("--count", type=int, default=2000)
    parser.add_argument("--seed", type=int, default=0, help="that of the first script")
    parser.add_argument("--gbmod", default="build/bin/gbmod")
    parser.add_argument("--show", default="different", help="print the scripts with this verdict")
    options = parser.parse_args()
    sys.set_int_max_str_digits(0)
    verdicts: dict[int, str] = {}
    end = options.seed + options.count
    for first in range(options.seed, end, 250):
        verdicts |= compare(options.language, range(first, min(first + 250, end)), options.gbmod)
    for seed, found in verdicts.items():
        if found == options.show:
            print(f"=== seed {seed}\n{generate(options.language, seed).text}")
    counts = Counter(verdicts.values())
    print(", ".join(f"{counts[k]} {k}" for k in ("same", "refused", "different", "invalid")))
    return int(counts["different"] > 0)


if __name__ == "__main__":
    sys.exit(main())
