"""Bases, and the answers to questions."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, TypeVar, cast

from . import _core
from ._job import Answer, run
from ._options import Symbols
from ._polynomials import Polynomial, RationalFunction, expression_of
from ._system import System, made_monic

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

    def _ask(self, command: str, key: str, **operand: Any) -> Any:
        given = {"system": self, **operand, "options": {"prove": self.status == "proved"}}
        return run(command, given, lambda answer: answer.fields[key])

    def reduce(self, polynomial: Any) -> Element:
        """Its normal form."""
        return cast(Element, self._ask("reduce", "normal_forms", polynomials=[polynomial])[0])

    def __contains__(self, polynomial: object) -> bool:
        return bool(self._ask("member", "member", polynomial=polynomial))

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


def as_basis(answer: Answer) -> Basis:
    basis = Basis._from(answer.whole, answer.symbols, answer.monic)
    vars(basis).update(answer.fields)
    return basis


def as_list(answer: Answer) -> System:
    if isinstance(answer.whole, _core.Basis):
        return as_basis(answer)
    result = System._of(answer.whole, answer.symbols)
    result.status, result.caveat = answer.status, answer.core.caveat or None
    result._monic = answer.monic
    return result


def as_polynomial(answer: Answer) -> Polynomial:
    """Only a denominator in the input, or monic=True with parameters, makes it a quotient."""
    [f] = answer.whole.fractions
    result = (made_monic if answer.monic else expression_of)(f, answer.symbols)
    result.status = answer.status
    return cast(Polynomial, result)


def as_expression(answer: Answer) -> Element | None:
    result: Element | None = answer.fields.get("expression")
    if result is not None:
        result.status = answer.status
    return result


def as_verdict(answer: Answer) -> Verdict:
    return Verdict(answer.whole.accepted, answer.whole.reason, stats=answer.whole.statistics)
