"""Seeded systems whose matrices are sparse, or binary."""

import itertools
import random
from collections import Counter
from collections.abc import Iterator

from systems import System

PRIME = 1073741827
# A polynomial in jets: each monomial is a sorted tuple of (name, order of derivative).
Jets = dict[tuple[tuple[str, int], ...], int]


def adjacent_minors(rows: int, columns: int) -> System:
    """The binomial ideal of the 2 by 2 minors of neighbouring rows and columns."""
    names = tuple(f"x{i}_{j}" for i in range(rows) for j in range(columns))
    minors = (
        f"x{i}_{j}*x{i + 1}_{j + 1} - x{i}_{j + 1}*x{i + 1}_{j}"
        for i in range(rows - 1)
        for j in range(columns - 1)
    )
    return System(f"minors-{rows}-{columns}", names, tuple(minors), characteristic=PRIME)


def derivative(f: Jets) -> Jets:
    """Names that begin with k are constants."""
    result: Counter[tuple[tuple[str, int], ...]] = Counter()
    for monomial, c in f.items():
        for i, (name, order) in enumerate(monomial):
            if not name.startswith("k"):
                result[tuple(sorted([*monomial[:i], (name, order + 1), *monomial[i + 1 :]]))] += c
    return dict(result)


def prolongation(states: int, characteristic: int) -> System:
    """Which rates and states of an epidemic model fit the derivatives of its last state.

    x0' = -k0*x0*x1, x1' = k0*x0*x1 - k1*x1, and each later state is fed by the one before.
    """
    source = random.Random(states)
    infection = (("k0", 0), ("x0", 0), ("x1", 0))
    flows = [infection, *(((f"k{i}", 0), (f"x{i}", 0)) for i in range(1, states))]
    values = {(f"{stem}{i}", 0): source.randrange(2, 99) for stem in "kx" for i in range(states)}
    sides: list[Jets] = [{flows[0]: -1}]
    sides += [{flows[i - 1]: 1, flows[i]: -1} for i in range(1, states)]
    polynomials = []
    orders = 2 * states + 1
    for order in range(1, orders):
        for i, side in enumerate(sides):
            values[f"x{i}", order] = 0
            for monomial, c in side.items():
                for jet in monomial:
                    c *= values[jet]
                values[f"x{i}", order] += c
            terms = (f"{c:+}*" + "*".join(f"{n}_{k}" for n, k in m) for m, c in side.items())
            polynomials.append(f"-x{i}_{order}" + "".join(terms))
        sides = [derivative(side) for side in sides]
    last = f"x{states - 1}"
    polynomials += [f"{last}_{k}{-values[last, k]:+}" for k in range(orders)]
    jets = sorted(values, key=lambda jet: (jet[0].startswith("k"), -jet[1], jet[0]))
    names = tuple(f"{name}_{order}" for name, order in jets)
    return System(f"prolongation-{states}", names, tuple(polynomials), "grevlex", characteristic)


def quadratic_bits(variables: int, equations: int) -> System:
    """Random quadrics modulo 2 with a planted solution, and the field equations."""
    source = random.Random(variables)
    names = tuple(f"x{i}" for i in range(variables))
    ones = {name for name in names if source.randrange(2)}
    monomials = [m for size in (2, 1) for m in itertools.combinations(names, size)]
    polynomials = [f"{name}^2 + {name}" for name in names]
    for _ in range(equations):
        chosen = [m for m in monomials if source.randrange(2)]
        constant = " + 1" * (sum(ones.issuperset(m) for m in chosen) % 2)
        polynomials.append(" + ".join("*".join(m) for m in chosen) + constant)
    return System(f"bits-{variables}-{equations}", names, tuple(polynomials), characteristic=2)


def sparse_systems() -> Iterator[System]:
    yield adjacent_minors(4, 6)
    yield adjacent_minors(3, 12)
    yield prolongation(5, 0)
    yield prolongation(6, PRIME)
    yield quadratic_bits(18, 18)
    yield quadratic_bits(22, 44)
