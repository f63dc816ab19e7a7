"""Seeded systems of the kinds that people bring to lex and block orders."""

import random
from collections.abc import Callable, Iterator, Sequence

from systems import System


def polynomial(source: random.Random, names: Sequence[str], terms: int, degree: int) -> str:
    def term(length: int) -> str:
        coefficient = source.choice([-1, 1]) * source.randint(1, 9)
        return "*".join([f"({coefficient})", *source.choices(names, k=length)])

    return "+".join([term(degree)] + [term(source.randint(0, degree)) for _ in range(terms - 1)])


def geometry(source: random.Random) -> System:
    """Points that are constructed in turn from (0, 0), (u1, 0) and (u2, u3)."""
    points = [("0", "0"), ("u1", "0"), ("u2", "u3")]
    names = ["u3", "u2", "u1"]
    equations = []
    count = source.randint(4, 8)
    curved = source.sample(range(count), 2)
    for k in range(count):
        x, y = f"x{k}", f"y{k}"
        (ax, ay), (bx, by), (cx, cy) = source.sample(points, 3)
        on_line = f"({x}-{ax})*({by}-{ay})-({y}-{ay})*({bx}-{ax})"
        perpendicular = f"({x}-{cx})*({bx}-{ax})+({y}-{cy})*({by}-{ay})"
        bisector = f"({x}-{ax})^2+({y}-{ay})^2-({x}-{cx})^2-({y}-{cy})^2"
        midpoint = [f"2*{x}-{ax}-{bx}", f"2*{y}-{ay}-{by}"]
        parallelogram = [f"{x}+{ax}-{bx}-{cx}", f"{y}+{ay}-{by}-{cy}"]
        if k in curved:
            equations += [on_line, source.choice([perpendicular, bisector])]
        else:
            equations += source.choice([midpoint, parallelogram])
        points.append((x, y))
        names = [y, x, *names]
    return System("", tuple(names), tuple(equations), "lex")


def implicitization(source: random.Random) -> System:
    inner = ["s", "t"][: source.randint(1, 2)]
    outer = ["x", "y", "z"][: source.randint(len(inner) + 1, 3)]
    degree = source.randint(3, 7) if len(inner) == 1 else source.randint(2, 3)
    scale = f"({polynomial(source, inner, 2, 2)})*" if source.random() < 0.3 else ""
    equations = [f"{scale}{v}-({polynomial(source, inner, 3, degree)})" for v in outer]
    order = source.choice(["lex", f"grevlex({len(inner)}),grevlex({len(outer)})"])
    return System("", (*inner, *outer), tuple(equations), order)


def binomial(source: random.Random) -> System:
    names = [f"x{i}" for i in range(source.randint(5, 9))]

    def monomial() -> str:
        return "*".join(source.choices(names, k=source.randint(1, 5)))

    equations = [f"{monomial()}-{monomial()}" for _ in range(source.randint(3, 6))]
    return System("", tuple(names), tuple(equations), "lex")


def variety(source: random.Random) -> System:
    """A curve or a surface."""
    names = ["w", "x", "y", "z"][source.randint(0, 1) :]
    count = max(2, len(names) - source.randint(1, 2))
    degrees = [source.randint(2, 3) for _ in range(count)]
    equations = [polynomial(source, names, source.randint(3, 5), d) for d in degrees]
    return System("", tuple(names), tuple(equations), "lex")


def overdetermined(source: random.Random) -> System:
    names = [f"x{i}" for i in range(source.randint(3, 5))]
    factors = [f"({polynomial(source, names, 3, 1)})" for _ in names]
    equations = [
        f"({polynomial(source, names, 3, 2)})*{source.choice(factors)}"
        for _ in range(len(names) + source.randint(1, 3))
    ]
    return System("", tuple(names), tuple(equations), "lex")


def surfaces() -> Iterator[System]:
    """Parametric surfaces whose equations take the peers a while."""
    for degree, terms in [(4, 5), (4, 12), (5, 4), (5, 8)]:
        source = random.Random(terms)
        # Expanded, as msolve reads nothing else.
        monomials = [f"s^{i}*t^{j}" for i in range(degree + 1) for j in range(degree + 1 - i)]
        monomials = [m.replace("s^0*", "").replace("*t^0", "") for m in monomials[1:]]
        equations = [
            v + "".join(f"{source.choice('+-')}{source.randint(1, 9)}*{m}" for m in chosen)
            for v in "xyz"
            for chosen in [source.sample(monomials, terms)]
        ]
        yield System(f"surface-{degree}-{terms}", tuple("stxyz"), tuple(equations))


KINDS: list[Callable[[random.Random], System]] = [
    geometry,
    implicitization,
    binomial,
    variety,
    overdetermined,
]


def small_systems(each: int) -> Iterator[System]:
    for kind in KINDS:
        for seed in range(each):
            made = kind(random.Random(seed))
            yield System(f"{kind.__name__}-{seed}", made.variables, made.polynomials, made.order)
