"""Finite systems from applications, with coefficients that look measured."""

import itertools
import random
import re
from collections.abc import Callable, Iterator
from pathlib import Path

from programs import Program, find, written
from systems import System

# The variables and the equations, from a size and a source of numbers.
Model = tuple[list[str], list[str]]


def measured(source: random.Random, low: float = -1, high: float = 1) -> str:
    return f"({source.uniform(low, high):.4f})"


def dense(source: random.Random, names: list[str], degrees: range) -> list[list[str]]:
    """The terms of a polynomial, each as its factors."""
    return [
        [measured(source), *factors]
        for degree in degrees
        for factors in itertools.combinations_with_replacement(names, degree)
    ]


def text_of(terms: list[list[str]]) -> str:
    return " + ".join("*".join(term) for term in terms)


def derivative(terms: list[list[str]], name: str) -> str:
    return text_of([t[:k] + t[k + 1 :] for t in terms for k in range(len(t)) if t[k] == name])


def named(stem: str, count: int) -> list[str]:
    return [f"{stem}{k}" for k in range(1, count + 1)]


def power_flow(source: random.Random, buses: int) -> Model:
    """Lossless lines join all the buses, whose voltages have size 1."""
    cosines, sines = ["1", *named("c", buses - 1)], ["0", *named("s", buses - 1)]
    lines = {pair: measured(source, 0.5, 3) for pair in itertools.combinations(range(buses), 2)}
    equations = []
    for i in range(1, buses):
        flows = [
            f"{lines[min(i, j), max(i, j)]}*({sines[i]}*{cosines[j]} - {cosines[i]}*{sines[j]})"
            for j in range(buses)
            if j != i
        ]
        equations += [f"{cosines[i]}^2 + {sines[i]}^2 - 1", " + ".join([*flows, measured(source)])]
    return cosines[1:] + sines[1:], equations


def nash(source: random.Random, players: int) -> Model:
    """Each has two strategies, and is indifferent between them."""
    names = named("p", players)
    return names, [
        text_of(
            [
                [measured(source), *chosen]
                for size in range(players)
                for chosen in itertools.combinations([p for p in names if p != own], size)
            ]
        )
        for own in names
    ]


def neurons(source: random.Random, cells: int) -> Model:
    """The rest states of Noonburg's network, with unequal weights."""
    names = named("x", cells)
    return names, [
        " + ".join(f"{measured(source, 0.5, 1.5)}*{x}*{y}^2" for y in names if y != x)
        + f" - {measured(source, 0.8, 1.4)}*{x} + {measured(source, 0.5, 1.5)}"
        for x in names
    ]


def nearest(source: random.Random, size: int) -> Model:
    """The critical distances from a point to a quartic hypersurface."""
    names = named("x", size)
    surface = dense(source, names, range(5))
    normals = [f"{x} - {measured(source)} - m*({derivative(surface, x)})" for x in names]
    return ["m", *names], [text_of(surface), *normals]


def oscillators(source: random.Random, count: int) -> Model:
    """The harmonic balance of a driven chain of Duffing's oscillators."""
    ins, outs = named("u", count), named("v", count)
    equations = []
    for k, (u, v) in enumerate(zip(ins, outs, strict=True)):
        stiffness = f"({measured(source)} + {measured(source, 0.5, 1.5)}*({u}^2 + {v}^2))"
        damping, link = measured(source, 0.01, 0.1), measured(source, 0.1, 0.4)
        near = [j for j in (k - 1, k + 1) if 0 <= j < count]
        pulls = [" + ".join(f"{link}*{row[j]}" for j in near) for row in (ins, outs)]
        equations += [
            f"{stiffness}*{u} + {damping}*{v} + {pulls[0]} - {measured(source)}",
            f"{stiffness}*{v} - {damping}*{u} + {pulls[1]}",
        ]
    return ins + outs, equations


def tensor(source: random.Random, size: int) -> Model:
    """The unit eigenvectors of a symmetric tensor of order 3."""
    names = named("x", size)
    form = dense(source, names, range(3, 4))
    length = " + ".join(f"{x}^2" for x in names)
    return [*names, "m"], [*(f"{derivative(form, x)} - m*{x}" for x in names), f"{length} - 1"]


def reactions(source: random.Random, species: int) -> Model:
    """The steady states of a stirred tank, with inflow, outflow and random reactions of pairs."""
    names = named("x", species)
    rates = {x: f"{measured(source, 0.1, 2)} - {measured(source, 0.1, 2)}*{x}" for x in names}
    for first in names * 3:
        second, product = source.sample(names, 2)
        speed = f"{measured(source, 0.1, 5)}*{first}*{second}"
        for name, sign in ((first, "-"), (second, "-"), (product, "+")):
            rates[name] += f" {sign} {speed}"
    return names, list(rates.values())


def platform(source: random.Random, _: int) -> Model:
    """The poses of a Stewart platform with six given legs, as a turn and a shift."""
    rows, shift = [named(stem, 3) for stem in ("a", "b")], named("t", 3)
    a, b = rows
    rows.append([f"({a[k - 2]}*{b[k - 1]} - {a[k - 1]}*{b[k - 2]})" for k in range(3)])

    def dot(u: list[str], v: list[str]) -> str:
        return " + ".join(f"{x}*{y}" for x, y in zip(u, v, strict=True))

    equations = [f"{dot(a, a)} - 1", f"{dot(b, b)} - 1", dot(a, b)]
    for _ in range(6):
        top, base = ([measured(source) for _ in range(3)] for _ in range(2))
        arm = [f"({t} - {point})" for t, point in zip(shift, base, strict=True)]
        turned = [f"({dot(row, top)})" for row in rows]
        equations.append(f"{dot(arm, arm)} + 2*({dot(arm, turned)}) - {measured(source, 0.5, 2)}")
    return [*a, *b, *shift], equations


MODELS: list[tuple[Callable[[random.Random, int], Model], list[int]]] = [
    (power_flow, [4, 5, 6, 7]),
    (nash, [5, 6]),
    (neurons, [3, 4, 5, 6, 7]),
    (nearest, [3, 4, 5]),
    (oscillators, [3, 4, 5, 6]),
    (tensor, [4, 5, 6, 7, 8, 9]),
    (reactions, [5, 6, 7, 8, 9, 10, 11]),
    (platform, [6]),
]


def point_systems() -> Iterator[System]:
    for model, sizes in MODELS:
        for size in sizes:
            name = f"{model.__name__}-{size}"
            variables, equations = model(random.Random(name), size)
            yield System(name, tuple(variables), tuple(equations))


def phcpack() -> Program:
    def arguments(system: System, folder: Path) -> list[str]:
        body = "".join(f"{f};\n" for f in system.polynomials)
        return ["-b", written(folder / "in", f"{len(system.polynomials)}\n{body}"), "out"]

    return Program("PHCpack", find("PHC", "phc"), arguments)


def points_found(path: Path) -> str:
    """By gbmod or by PHCpack. Nothing for another command's output."""
    text = path.read_text(encoding="utf-8")
    counts = re.findall(r"# (\d+) solutions|Number of regular solutions *: *(\d+)", text)
    return f", {''.join(counts[-1])} points" if counts else ""
