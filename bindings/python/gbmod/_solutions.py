"""Components and points."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from . import _core
from ._errors import InputError
from ._polynomials import Inequality, Number, Polynomial, Ring, Symbols
from ._results import Basis, Statistics
from ._system import System, Written, inequalities_of


@dataclass(frozen=True)
class Coordinate:
    """A number within `radius` of re + im*i. float() and complex() take it."""

    re: Fraction
    im: Fraction
    radius: Fraction
    exact: Fraction | None
    """If the number is rational, or a residue modulo p."""
    element: Polynomial | None = None
    """Over GF(p^k), the number as an element of that."""

    def __float__(self) -> float:
        if self.im:
            raise TypeError("this coordinate is not real; use complex()")
        return float(self.re if self.exact is None else self.exact)

    def __complex__(self) -> complex:
        return complex(self.re if self.exact is None else self.exact, self.im)

    def __int__(self) -> int:
        if self.exact is None or self.exact.denominator != 1:
            raise ValueError("this coordinate is not an integer")
        return int(self.exact)

    def __repr__(self) -> str:
        if self.element is not None:
            return str(self.element)
        if self.exact is not None:
            return _core.decimal(self.exact)
        try:
            value = complex(self)
        except OverflowError:
            return f"Coordinate({_core.decimal(self.re)}, {_core.decimal(self.im)})"
        return f"{value if self.im else value.real:.15g}"


class Point(Mapping[str, Coordinate]):
    """A solution: its coordinates, by name or by the variable itself."""

    def __init__(
        self, coordinates: dict[str, Coordinate], real: bool | None, multiplicity: int | None
    ) -> None:
        self._coordinates = coordinates
        self.real = real
        """None modulo p."""
        self.multiplicity = multiplicity
        """None where a radicand vanishes, or only nonnegative=True isolates the point."""

    def __getitem__(self, variable: Any) -> Coordinate:
        return self._coordinates[getattr(variable, "name", None) or str(variable)]

    def __iter__(self) -> Iterator[str]:
        return iter(self._coordinates)

    def __len__(self) -> int:
        return len(self._coordinates)

    def __repr__(self) -> str:
        return repr(self._coordinates)


@dataclass(frozen=True)
class ClosedForm:
    """variable = (numerator ± sqrt(radicand)) / denominator, wherever that is not zero."""

    variable: str
    numerator: Polynomial
    radicand: Polynomial
    denominator: Polynomial
    text: str

    def __repr__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Parametrization:
    """At each root of the eliminant, a variable is its numerator over the denominator."""

    form: dict[str, Number]
    """The weights of the linear form whose value is that root."""
    eliminant: Polynomial
    denominator: Polynomial
    numerators: dict[str, Polynomial]


@dataclass(frozen=True)
class Component:
    """A part of the solutions."""

    dimension: int
    degree: int
    """Its number of points, for generic values of the free variables."""
    irreducible: bool | None
    """True, or None if that is not known."""
    free: list[str]
    basis: Basis | None
    """In lex, with the free variables last. `solve` leaves out a large one."""
    closed_forms: list[ClosedForm]
    parametrization: Parametrization | None
    unapplied: list[Inequality]
    """The conditions on signs that were not applied to it."""


def _parametrization(core: _core.Parametrization, symbols: Symbols) -> Parametrization:
    variables = core.form.ring.variables
    return Parametrization(
        {variables[exponents.index(1)]: weight for exponents, weight in core.form.terms()},
        Polynomial._of(core.eliminant, symbols),
        Polynomial._of(core.denominator, symbols),
        {v: Polynomial._of(f, symbols) for v, f in zip(variables, core.numerators, strict=True)},
    )


def _component(
    core: _core.Component, unapplied: list[_core.Inequality], symbols: Symbols, monic: bool
) -> Component:
    basis, points = core.basis, core.parametrization
    free = points.form.ring.parameters[: core.dimension] if points else []
    forms = []
    if basis:
        variables = basis.ideal.ring.variables
        free = variables[len(variables) - core.dimension :]
        for form in _core.closed_forms(basis):
            parts = (
                Polynomial._of(f, symbols)
                for f in (form.numerator, form.radicand, form.denominator)
            )
            forms.append(
                ClosedForm(form.variable, next(parts), next(parts), next(parts), form.text())
            )
    return Component(
        core.dimension,
        core.degree,
        core.irreducible or None,
        free,
        Basis._from(basis, symbols, monic) if basis else None,
        forms,
        _parametrization(points, symbols) if points else None,
        inequalities_of(unapplied, symbols),
    )


def _point(core: _core.Point, ring: _core.Ring, symbols: Symbols) -> Point:
    named = [f.ring.variables[0] for f in ring.definitions if ring.characteristic == 0]
    elements = [Polynomial._of(f, symbols) for f in core.elements]
    coordinates = {
        name: Coordinate(
            Fraction(c.re),
            Fraction(c.im),
            Fraction(c.radius),
            None if (exact := c.exact) is None else Fraction(exact),
            elements[place] if elements else None,
        )
        for place, (name, c) in enumerate(
            zip(ring.variables + named, core.coordinates, strict=True)
        )
    }
    real = None if ring.characteristic else core.real
    return Point(coordinates, real, core.multiplicity or core.large_multiplicity)


class Decomposition(Written):
    """The components of a system's solutions. None lies in another."""

    ring: Ring
    status: str
    """"checked" or "proved"."""
    dimension: int
    """-1 if there is no solution."""
    components: list[Component]
    """By descending dimension, then ascending degree."""
    stats: Statistics
    # After pickling, what it wrote.
    _source: _core.Decomposition | _core.Solutions | dict[tuple[str, bool], str]

    def __init__(
        self,
        core: _core.Decomposition,
        symbols: Symbols,
        monic: bool,
        unapplied: list[list[_core.Inequality]],
    ) -> None:
        self._source, self._monic = core, monic
        self.ring = Ring._of(core.ring, symbols)
        self.status, self.stats = core.status.name, core.statistics
        self.components = [
            _component(part, unapplied[i] if unapplied else [], symbols, monic)
            for i, part in enumerate(core.components)
        ]
        self.dimension = self.components[0].dimension if self.components else -1

    def _write(self, session: _core.Session, format: str, stats: bool) -> str:
        if format not in ("text", "json"):
            raise InputError("this result can be written as text or json only")
        if isinstance(self._source, dict):
            return self._source[format, stats and format == "json"]
        return session.text(self._source, format, self._monic, stats, 0)

    def __getstate__(self) -> dict[str, Any]:
        ways = [("text", False), ("json", False), ("json", True)]
        return {**vars(self), "_source": {way: self.text(way[0], stats=way[1]) for way in ways}}

    def __repr__(self) -> str:
        lines = [line[:200] + " ..." * (len(line) > 200) for line in self.text().splitlines()]
        return "\n".join(lines[:60] + [f"... and {len(lines) - 60} more lines"] * (len(lines) > 60))

    def _latex_rows(self) -> list[str | None]:
        bases = [
            part.basis._repr_latex_() if part.basis is not None else None
            for part in self.components
        ]
        return [basis and rf"\left\{{{basis.strip('$')}\right\}}" for basis in bases]

    def _repr_latex_(self) -> str | None:
        rows = self._latex_rows()
        if None in rows or len(rows) > 60:
            return None
        body = r" \\ ".join(filter(None, rows)) or r"\emptyset"
        return rf"$$\begin{{gathered}}{body}\end{{gathered}}$$"


class Solutions(Decomposition):
    """A system's components, and its isolated points as numbers."""

    points: list[Point]
    """Those that depend on no parameter; modulo p, those in the field. The real ones come first."""
    solutions: int | None
    """The number of distinct ones, if it is finite or isolated=True."""
    real_solutions: int | None
    certified: bool
    """False with method="eigen"."""
    system: System

    def __init__(self, core: _core.Solutions, system: System, monic: bool) -> None:
        super().__init__(core.decomposition, system._symbols, monic, core.unapplied)
        self._source, self.system = core, system
        self.dimension, self.certified = core.dimension, core.certified
        self.solutions, self.real_solutions = core.count, core.real_count
        self.points = [_point(point, self.ring._native, system._symbols) for point in core.points]

    def plot(self, *variables: Any, ax: Any = None) -> Any:
        """Draws the points with matplotlib, and returns the axes.

        One variable gives its values in the complex plane. Two or three give the real points, and
        a system in just those two also gets its curves. By default they are the first two.
        """
        from ._plot import plot

        return plot(self, [getattr(v, "name", None) or str(v) for v in variables], ax)

    def _latex_rows(self) -> list[str | None]:
        if self.dimension > 0 or self.ring.parameters:
            return super()._latex_rows()
        if not self.points or len(self.points) > 60:
            return [None] * len(self.points)
        head = [(self.ring(name)._repr_latex_() or name).strip("$") for name in self.points[0]]
        rows = [[*head, r"\text{multiplicity}"]]
        for point in self.points:
            rows.append([*map(_latex_number, point.values()), str(point.multiplicity or "")])
        lines = [" & ".join(row) for row in rows]
        body = lines[0] + r" \\ \hline " + r" \\ ".join(lines[1:])
        return [rf"\begin{{array}}{{{'r' * len(rows[0])}}}{body}\end{{array}}"]


def _latex_number(c: Coordinate) -> str:
    if c.element is not None:
        return (c.element._repr_latex_() or "").strip("$")
    text = re.sub(r"e\+?(-?)0*(\d+)", r" \\cdot 10^{\1\2}", repr(c)).replace("j", r"\,i")
    return re.sub(r"(\d+)/(\d+)", r"\\frac{\1}{\2}", text)
