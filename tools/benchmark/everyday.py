"""Seeded systems of the kinds that people bring to a solver, most with few solutions."""

import itertools
import random
import re
import subprocess
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from programs import Program
from systems import GBMOD, System

Maker = Callable[[random.Random], System]


def names(stem: str, count: int) -> list[str]:
    return [f"{stem}{i}" for i in range(count)]


def system(variables: Sequence[str], polynomials: Sequence[str], p: int = 0) -> System:
    return System("", tuple(variables), tuple(polynomials), characteristic=p)


def sparse(source: random.Random, variables: Sequence[str], degree: int, terms: int) -> str:
    return " + ".join(
        "*".join([f"({source.choice([-1, 1]) * source.randint(1, 9)})", *factors])
        for factors in (
            source.choices(variables, k=source.randint(0, degree)) for _ in range(terms)
        )
    )


def bits(source: random.Random) -> System:
    """Unknowns that are 0 or 1, under linear equations that some choice satisfies."""
    b = names("b", source.randint(8, 16))
    chosen = [source.randint(0, 1) for _ in b]
    equations = [f"{x}^2 - {x}" for x in b]
    for _ in range(source.randint(len(b) // 4, len(b) - 4)):
        weights = [source.randint(0, source.choice([1, 9])) for _ in b]
        total = sum(w * c for w, c in zip(weights, chosen, strict=True))
        equations.append(
            " + ".join(f"{w}*{x}" for w, x in zip(weights, b, strict=True)) + f" - {total}"
        )
    return system(b, equations)


def latin_square(source: random.Random) -> System:
    """Of order three or four, with some cells given. Lines are told by two power sums."""
    n = source.choice([3, 4, 4])
    cells = [[f"c{i}{j}" for j in range(n)] for i in range(n)]
    flat = [x for row in cells for x in row]
    equations = ["*".join(f"({x} - {k})" for k in range(n)) for x in flat]
    for line in [*cells, *map(list, zip(*cells, strict=True))]:
        for power in (1, 2):
            total = sum(k**power for k in range(n))
            equations.append(" + ".join(f"{x}^{power}" for x in line) + f" - {total}")
    for k in source.sample(range(n * n), source.randint(1, 3)):
        equations.append(f"{flat[k]} - {(k // n + k % n) % n}")
    return system(flat, equations)


def colouring(source: random.Random) -> System:
    """The colours are roots of unity."""
    k = source.choice([3, 3, 4])
    x = names("x", source.randint(6, 14 if k == 3 else 8))
    pairs = list(itertools.combinations(x, 2))
    edges = source.sample(pairs, min(len(pairs) - 2, len(x) * (k * k + 1) // 6))
    different = [" + ".join(f"{a}^{i}*{b}^{k - 1 - i}" for i in range(k)) for a, b in edges]
    return system(x, [f"{v}^{k} - 1" for v in x] + different)


def field_equations(source: random.Random) -> System:
    p, n = source.choice([(2, 14), (2, 10), (3, 7), (7, 4), (31, 3), (101, 2), (499, 2)])
    x = names("x", n)
    count = source.randint((n + 1) // 2, n)
    equations = [sparse(source, x, 2, 2 * n + 2) for _ in range(count)]
    return system(x, [f"{v}^{p} - {v}" for v in x] + equations, p)


def kinematics(source: random.Random) -> System:
    """A plane framework, in which each new joint hangs from two others; two bars are then moved."""
    n = source.randint(3, 6)
    joints = [("0", "0"), ("7", "0"), *((f"x{i}", f"y{i}") for i in range(n))]
    bars = [(i, j) for i in range(2, n + 2) for j in source.sample(range(i), 2)]
    for _ in range(2):
        moved = (n + 1, source.randrange(n + 1))
        if moved not in bars:
            bars[source.randrange(len(bars) - 2)] = moved
    equations = [
        " + ".join(f"({a} - {b})^2" for a, b in zip(joints[i], joints[j], strict=True))
        + f" - {source.randint(20, 90)}"
        for i, j in bars
    ]
    return system([v for joint in joints[2:] for v in joint], equations)


def steady_states(source: random.Random) -> System:
    """Competing species, some of which meet a third."""
    x = names("x", source.randint(3, 7))
    rates = [
        " - ".join([str(source.randint(5, 30)), *(f"{source.randint(1, 9)}*{y}" for y in x)])
        + (f" + {source.choice(x)}*{source.choice(x)}" if source.random() < 0.3 else "")
        for _ in x
    ]
    inflow = source.choice([0, 0, 1])
    return system(x, [f"{v}*({rate}) + {inflow}" for v, rate in zip(x, rates, strict=True)])


def lagrange(source: random.Random) -> System:
    """The critical points of a sum of monomials on an ellipsoid."""
    x = names("x", source.randint(2, 4))
    terms = [(source.randint(1, 9), source.choices(x, k=source.randint(1, 4))) for _ in range(6)]
    axes = [source.randint(1, 4) for _ in x]
    equations = [" + ".join(f"{a}*{v}^2" for a, v in zip(axes, x, strict=True)) + " - 1"]
    for a, v in zip(axes, x, strict=True):
        slopes = [
            "*".join([str(c), *m[:i], *m[i + 1 :]])
            for c, m in terms
            for i in range(len(m))
            if m[i] == v
        ]
        equations.append(" + ".join([*slopes, f"{2 * a}*{v}*m"]))
    return system([*x, "m"], equations)


def symmetric(source: random.Random) -> System:
    """Power sums, or one equation and its rotations."""
    x = names("x", source.randint(3, 5))
    if source.random() < 0.5:
        sums = [" + ".join(f"{v}^{k + 1}" for v in x) for k in range(len(x))]
        return system(x, [f"{s} - {source.randint(0, 20)}" for s in sums])
    pattern = (
        "{0}^" + str(source.randint(2, 3)) + " + " + sparse(source, ["{0}", "{1}", "{2}"], 2, 4)
    )
    return system(x, [pattern.format(*x[i:], *x[:i]) for i in range(len(x))])


def multiple(source: random.Random) -> System:
    """With a fat point at the origin, or a squared equation."""
    x = names("x", source.randint(2, 5))
    if source.random() < 0.5:
        lower = [
            " + ".join(
                f"{source.randint(1, 9)}*{'*'.join(source.choices(x, k=2))}" for _ in range(3)
            )
            for _ in x
        ]
        return system(x, [f"{v}^3 + {f}" for v, f in zip(x, lower, strict=True)])
    equations = [f"{v}^2 + {sparse(source, x, 2, 5)}" for v in x]
    return system(x, [f"({f})^2" if i < 2 else f for i, f in enumerate(equations)])


def residues(source: random.Random) -> System:
    """One of the other kinds, modulo a prime."""
    kind = source.choice([symmetric, multiple, lagrange, kinematics, colouring])
    return replace(kind(source), characteristic=source.choice([101, 32003, 1073741827]))


KINDS: list[Maker] = [
    bits,
    latin_square,
    colouring,
    field_equations,
    kinematics,
    steady_states,
    lagrange,
    symmetric,
    multiple,
    residues,
]


def everyday_systems(each: int, seed: int = 0) -> Iterator[System]:
    """Every third has conditions."""
    for kind in KINDS:
        for i in range(each):
            source = random.Random(f"{kind.__name__} {i} {seed}")
            made = kind(source)
            a, b = source.sample(made.variables, 2)
            nonzero = source.choice([(a,), (f"{a} - {b}",), (a, b)]) if i % 3 == 2 else ()
            yield replace(made, name=f"{kind.__name__}-{i}", nonzero=nonzero)


def expanded(given: System) -> System:
    """As the peers need it: without conditions or brackets. `reduce` multiplies those out."""
    plain = given.unconditional()
    empty = replace(plain, polynomials=("0",)).gbmod_text()
    command = [str(GBMOD), "reduce", "-", "--", *plain.polynomials]
    text = subprocess.run(command, input=empty, capture_output=True, text=True, check=True).stdout
    return replace(plain, polynomials=tuple(f for f in text.splitlines()[1:] if f != "0"))


def on_expanded(peer: Program) -> Program:
    return replace(peer, arguments=lambda given, folder: peer.arguments(expanded(given), folder))


def solution_count(path: Path, _system: System) -> str | None:
    """In the algebraic closure, from the text of `solve` or of the peer that counts."""
    text = path.read_text(encoding="utf-8")
    if "# dimension" in text or text.strip() == "-1":
        return "infinite"
    if "# no solutions" in text:
        return "0"
    found = re.search(r"of (\d+) in its ext", text) or re.search(r"# (\d+) solution", text)
    found = found or re.fullmatch(r"(\d+)\s*", text)
    return found[1] if found else None
