"""Components and points."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any, cast

from . import _core
from ._errors import InputError
from ._job import Answer, run
from ._options import Header, Number, Symbols, listed, names
from ._points import Coordinate, Point, point_of
from ._polynomials import Inequality, Polynomial, Ring
from ._results import Basis, Statistics
from ._system import System, Written, inequalities_of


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

    @property
    def variables(self) -> tuple[str, ...]:
        """In the order of its basis, with the free ones last."""
        if self.parametrization is not None and self.basis is None:
            return (*self.parametrization.numerators, *self.free)
        return () if self.basis is None else self.basis.ring.variables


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

    @property
    def variables(self) -> tuple[str, ...]:
        """Those of its ring."""
        return self.ring.variables

    @property
    def parameters(self) -> tuple[str, ...]:
        """Those of its ring."""
        return self.ring.parameters

    @property
    def characteristic(self) -> int:
        """That of its ring."""
        return self.ring.characteristic

    def __bool__(self) -> bool:
        return bool(self.components)

    def _write(self, session: _core.Session, format: str, stats: bool) -> str:
        if format not in ("text", "json"):
            raise InputError("this result can be written as text or json only")
        if isinstance(self._source, dict):
            return self._source[format, stats and format == "json"]
        return session.text(self._source, format, self._monic, stats, 0)

    def __getstate__(self) -> dict[str, Any]:
        ways = [("text", False), ("json", False), ("json", True)]
        texts = {way: Written.text(self, way[0], stats=way[1]) for way in ways}
        return {**vars(self), "_source": texts}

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
    # The call that made it, if that left out the components.
    _call: dict[str, Any] | None = None

    def __init__(self, core: _core.Solutions, system: System, monic: bool) -> None:
        super().__init__(core.decomposition, system._symbols, monic, core.unapplied)
        self._source, self.system = core, system
        self.dimension, self.certified = core.dimension, core.certified
        self.solutions, self.real_solutions = core.count, core.real_count
        self.points = [point_of(point, self.ring, self.certified) for point in core.points]

    @cached_property
    def _whole(self) -> Solutions:
        return solutions_of({**(self._call or {}), "no_components": False}, eager=True)

    @cached_property
    def components(self) -> list[Component]:  # type: ignore[override]
        """As in `Decomposition`. Reading them first can take far longer than the points did."""
        return self._whole.components

    def text(self, format: str = "text", *, stats: bool = False) -> str:
        """As the program's --format writes it. With `stats`, JSON has the statistics too."""
        if format == "json" and self._call and not self._call["no_components"]:
            return self._whole.text(format, stats=stats)
        return super().text(format, stats=stats)

    def __bool__(self) -> bool:
        """Whether it lists a point, or a component that is more than points."""
        return bool(self.points or self.dimension > 0 or (self.parameters and self.components))

    def plot(self, *variables: Any, ax: Any = None) -> Any:
        """Draws the points with matplotlib, and returns the axes.

        One variable gives its values in the complex plane. Two or three give the real points, and
        a system in just those two also gets its curves. By default they are the first two.
        """
        from ._plot import plot

        return plot(self.system, self.ring, self.points, self.dimension > 0, names(variables), ax)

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


def as_decomposition(answer: Answer) -> Decomposition:
    return Decomposition(answer.whole, answer.symbols, answer.monic, [])


def solutions_of(call: dict[str, Any], eager: bool = False) -> Solutions:
    """`call` is as for `run`. The components are put off unless the points would come no sooner."""
    options = call["options"]
    call["test_factor"] = listed(call["test_factor"])
    eager = (
        eager
        or any(options.get(key) is not None for key in ("checkpoint", "primes"))
        or bool(options.get("prove") or call["test_factor"])
        or options.get("engine") == "rational"
        or options.get("format") == "json"
    )

    def wrap(answer: Answer) -> Solutions:
        system = System._of(cast(_core.Ideal, answer.core.system), answer.symbols)
        found = Solutions(answer.whole, system, answer.monic)
        if not answer.whole.has_components:
            # The system has taken in the header lines, and the notes have been given.
            spent = {*Header.__optional_keys__, "reorder", "output", "format", "progress"}
            kept = {key: value for key, value in options.items() if key not in spent}
            found._call = {**call, "system": system, "options": {**kept, "quiet": True}}
            del found.components
        return found

    return run("solve", {**call, "defers": not eager}, wrap, written=True)


def _latex_number(c: Coordinate) -> str:
    if c.element is not None:
        return (c.element._repr_latex_() or "").strip("$")
    text = re.sub(r"e\+?(-?)0*(\d+)", r" \\cdot 10^{\1\2}", repr(c)).replace("j", r"\,i")
    return re.sub(r"(\d+)/(\d+)", r"\\frac{\1}{\2}", text)
