"""Bases, and the answers to questions."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from . import _core
from ._job import Job, run
from ._polynomials import Polynomial, RationalFunction, Symbols
from ._system import System

Statistics = dict[str, int | float | str]
Element = Polynomial | RationalFunction
T = TypeVar("T")


class Basis(System):
    """A reduced Gröbner basis: a sequence of polynomials, ascending by leading monomial.

    Each is primitive over Z, or monic modulo p. With monic=True and parameters, it can be a
    `RationalFunction`. `f in basis` says whether f lies in the ideal.
    """

    _native: _core.Basis
    status: str
    """"checked" or "proved"."""
    stats: Statistics
    """The route, counts and times."""
    cofactors: list[list[Element]] | None = None
    """With cofactors=True: for each element, the multipliers of the equations that sum to it."""

    def __init__(self) -> None:
        raise TypeError("a Basis is made by gbmod.basis")

    @staticmethod
    def _from(core: _core.Basis, symbols: Symbols, monic: bool = False) -> Basis:
        basis = Basis._of(core.ideal, symbols)
        basis._native, basis._monic = core, monic
        basis.status, basis.stats = core.status.name, core.statistics
        return basis

    @property
    def leading_factors(self) -> list[Polynomial]:
        """The factors of the leading coefficients. The basis cannot be specialised where one of
        them vanishes, and may fail at other special values of the parameters."""
        return [Polynomial._of(f, self._symbols) for f in self._native.leading_factors()]

    def _in_ring_of(self, job: Job) -> _core.Basis:
        """An operand's radical, or an option, can make the job's ring differ from its own."""
        ring = job.ideal.ring
        is_trusted = self.status == "proved" or not job.options.get("prove")
        if is_trusted and self._ideal.ring.with_order("lex").equals(ring.with_order("lex")):
            return job.engine.convert(self._native, ring.order)
        return job.engine.basis(job.ideal)

    def reduce(self, polynomial: Any) -> Element:
        """Its normal form."""

        def divide(job: Job) -> Element:
            forms, _ = job.engine.normal_forms(self._in_ring_of(job), job.polynomials())
            return job.expressions(forms)[0]

        return run(divide, self, {"prove": self.status == "proved"}, [polynomial])

    def __contains__(self, polynomial: object) -> bool:
        def test(job: Job) -> bool:
            return job.engine.contains(self._in_ring_of(job), job.polynomials()[0])[0]

        return run(test, self, {"prove": self.status == "proved"}, [polynomial])

    def _write(self, session: _core.Session, format: str, stats: bool) -> str:
        return session.text(self._native, format, self._monic, stats, 0)

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        self._native = _core.Basis.restored(self._ideal, _core.Status[self.status], self.stats)


class Listed(list[T]):
    """A list, with the `status` of the bases that it came from."""

    def __init__(self, items: Iterable[T], status: str) -> None:
        super().__init__(items)
        self.status = status


@dataclass(frozen=True)
class Membership:
    """True if the polynomial lies in the ideal."""

    member: bool
    status: str
    cofactors: list[Element] | None = None
    """On request, the multipliers of the equations that sum to it."""

    def __bool__(self) -> bool:
        return self.member


@dataclass(frozen=True)
class Verdict:
    """True if the list is a Gröbner basis of the ideal. Either answer is proved."""

    accepted: bool
    reason: str
    """Why not."""
    status: str = "proved"
    stats: Statistics = field(default_factory=dict, repr=False, compare=False)

    def __bool__(self) -> bool:
        return self.accepted


@dataclass(frozen=True)
class Info:
    """The size of a system. With finite=True, only `status` and `finite` are set."""

    status: str
    finite: bool
    """Whether the solutions are finitely many, or none."""
    solvable: bool | None = None
    dimension: int | None = None
    """-1 if there is no solution."""
    degree: int | None = None
    """In dimension 0, the number of solutions with multiplicities."""
    independent: list[str] | None = None
    """As many variables as the dimension, on which the ideal imposes no relation."""
    hilbert_series: Element | None = None
    """That of the leading ideal in grevlex, in t."""
    hilbert_polynomial: Polynomial | None = None
    standard_monomials: list[Polynomial] | None = None
    matrix: list[list[Element]] | None = None
    """Row i has the coordinates of the polynomial times the i-th standard monomial."""
