"""Seeded systems with parameters: many small ones, and two families whose answers grow."""

import itertools
import random
from collections.abc import Callable, Iterator
from dataclasses import replace

from small import polynomial
from systems import System, load


def symbols(count: int) -> tuple[str, ...]:
    return tuple(f"a{i}" for i in range(count))


def unknowns(count: int) -> tuple[str, ...]:
    return tuple(f"x{i}" for i in range(count))


def shifted(name: str, count: int, order: str) -> System:
    """A system of a family, with a parameter added to each of its last equations."""
    system = load(name, order)
    names = symbols(count)
    kept = system.polynomials[:-count]
    moved = [f"{f}+{a}" for f, a in zip(system.polynomials[-count:], names, strict=True)]
    return replace(
        system, name=f"{name}-with-{count}", polynomials=(*kept, *moved), parameters=names
    )


def textbook(source: random.Random) -> System:
    name = source.choice("katsura-3 katsura-4 eco-4 eco-5 eco-6 cyclic-4 noon-3 reimer-3".split())
    order = source.choice(["lex", "grevlex"])
    return shifted(name, source.randint(1, 2 if order == "lex" else 3), order)


def scattered(source: random.Random) -> System:
    """Sparse equations, some of whose coefficients are parameters."""
    names = unknowns(source.randint(2, 4))
    parameters = symbols(source.randint(1, 6))
    equations = [polynomial(source, names, 4, 3 if len(names) == 2 else 2) for _ in names]
    for a in parameters:
        term = "*".join([a, *source.choices(names, k=source.randint(0, 2))])
        equations[source.randrange(len(names))] += f"+{term}"
    return System("", names, tuple(equations), source.choice(["lex", "grevlex"]), 0, parameters)


def network(source: random.Random) -> System:
    """The steady states of reactions by mass action, with an inflow and an outflow."""
    names = unknowns(source.randint(3, 10))
    rates = symbols(source.randint(len(names) + 2, min(30, 3 * len(names))))
    equations = [f"{rates[0]}"] + ["0"] * (len(names) - 1)
    equations[-1] += f"-{rates[1]}*{names[-1]}"
    binary = source.sample(rates[2:], source.randint(0, 3))
    for k, rate in enumerate(rates[2:]):
        first = k if k + 1 < len(names) else source.randrange(len(names))
        near = [j for j in (first - 2, first - 1, first + 1) if 0 <= j < len(names)]
        product = first + 1 if k + 1 < len(names) else source.choice(near)
        taken = [first, source.choice(near)] if rate in binary else [first]
        flow = "*".join([rate, *(names[j] for j in taken)])
        for j in taken:
            equations[j] += f"-{flow}"
        equations[product] += f"+{flow}"
    return System("", names, tuple(equations), "grevlex", 0, rates)


def generic(source: random.Random) -> System:
    """Linear and quadratic equations in which every coefficient is a parameter."""
    names = unknowns(source.randint(2, 5))
    fresh = (f"a{i}" for i in itertools.count())
    equations = []
    for k in range(len(names)):
        monomials = ["1", *source.sample(names, source.randint(2, len(names)))]
        if k < (2 if len(names) == 2 else 1):
            monomials.append("*".join(source.choices(names, k=2)))
        equations.append("+".join(f"{next(fresh)}*{m}" for m in monomials))
    order = source.choice(["lex", "grevlex"])
    return System("", names, tuple(equations), order, 0, symbols(int(next(fresh)[1:])))


def linkage(source: random.Random) -> System:
    """Points at given distances from two earlier ones, or on a line and a circle."""
    count = source.randint(2, 3)
    parameters = symbols(source.randint(1, 6))

    def length() -> str:
        return source.choice([*parameters, str(source.randint(2, 9))])

    points = [("0", "0"), (length(), "0"), ("1", length())]
    equations = []
    for k in range(count):
        x, y = f"x{2 * k}", f"x{2 * k + 1}"
        (ax, ay), (bx, by) = points[-1], source.choice(points[:-1])
        circle = f"({x}-{bx})^2+({y}-{by})^2-{length()}^2"
        line = f"{y}-{length()}*{x}-{length()}"
        equations += [f"({x}-{ax})^2+({y}-{ay})^2-{length()}^2", source.choice([circle, line])]
        points.append((x, y))
    order = source.choice(["lex", "grevlex"])
    return System("", unknowns(2 * count), tuple(equations), order, 0, parameters)


def curve(source: random.Random) -> System:
    """Fewer equations than unknowns."""
    names = unknowns(source.randint(3, 4))
    parameters = symbols(source.randint(1, 4))
    equations = [
        f"{polynomial(source, names, 4, 2)}+({polynomial(source, parameters, 2, 1)})*"
        + "*".join(source.choices(names, k=source.randint(1, 2)))
        for _ in names[1:]
    ]
    return System("", names, tuple(equations), source.choice(["lex", "grevlex"]), 0, parameters)


KINDS: list[Callable[[random.Random], System]] = [
    textbook,
    scattered,
    network,
    generic,
    linkage,
    curve,
]


def small_parametric(each: int) -> Iterator[System]:
    for kind in KINDS:
        for seed in range(each):
            yield replace(kind(random.Random(seed)), name=f"{kind.__name__}-{seed}")


def growing() -> Iterator[System]:
    """Two plane curves of rising degree in lex, whose coefficients are linear in the parameters."""
    for count, degrees in [(1, [(5, 5), (6, 6), (7, 7)]), (2, [(3, 4), (4, 4), (4, 5)])]:
        for pair in degrees:
            source = random.Random(0)
            equations = [
                "+".join(
                    f"({source.randint(1, 9)}"
                    + "".join(f"{source.randint(-9, 9):+}*{a}" for a in symbols(count))
                    + f")*x0^{i}*x1^{j}"
                    for i in range(d + 1)
                    for j in range(d + 1 - i)
                )
                for d in pair
            ]
            name = f"curves-{pair[0]}-{pair[1]}-with-{count}"
            yield System(name, unknowns(2), tuple(equations), "lex", 0, symbols(count))
