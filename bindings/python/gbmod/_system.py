"""Systems, and what all results that can be written share."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, overload

from . import _core
from ._options import Header, Symbols, refuse_unknown
from ._polynomials import Inequality, Polynomial, RationalFunction, Ring, expression_of, latex_of
from ._reading import read_system
from ._waiting import wait_for

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack


class Written:
    """A result that can be written as the program writes it."""

    _format = "text"
    _monic = False
    _with_stats = False

    def _write(self, session: _core.Session, format: str, stats: bool) -> str:
        raise NotImplementedError

    def text(self, format: str = "text", *, stats: bool = False) -> str:
        """As the program's --format writes it. With `stats`, JSON has the statistics too."""
        session = _core.Session()
        return wait_for(lambda: self._write(session, format, stats), session)

    def __str__(self) -> str:
        return self.text(self._format, stats=self._with_stats).removesuffix("\n")


def made_monic(f: _core.Fraction, symbols: Symbols) -> Polynomial | RationalFunction:
    if not len(f.numerator):
        return expression_of(f, symbols)
    return expression_of(
        _core.Fraction(f.numerator, _core.leading_coefficient(f.numerator)), symbols
    )


class System(Written, Sequence[Polynomial]):
    """A list of equations, each as the polynomial that is to vanish, with any conditions.

    It is made of any of these, and every command takes them as they are too:

    - a text in the file format or another system's script, or a `pathlib.Path` of one;
    - a list of strings, numbers, `Polynomial`s and their quotients and inequalities, SymPy's
      expressions, relations and `Poly`s, or python-flint's polynomials;
    - another `System`, such as a `Basis`.

    The keywords are the header lines, as in `Options`. An equation with a denominator is a
    `RationalFunction`.
    """

    _ideal: _core.Ideal
    _symbols: Symbols
    status: str | None = None
    """"checked" or "proved" if it was computed, and otherwise None."""
    caveat: str | None = None
    """What a computed list that is not a basis may lack."""

    def __init__(self, system: Any, **header: Unpack[Header]) -> None:
        refuse_unknown(header, Header.__optional_keys__)
        session = _core.Session()
        self._ideal, self._symbols = wait_for(lambda: read_system(session, system, header), session)

    @classmethod
    def _of(cls, ideal: _core.Ideal, symbols: Symbols) -> Self:
        system = object.__new__(cls)
        system._ideal, system._symbols = ideal, symbols
        return system

    @property
    def ring(self) -> Ring:
        """That of its polynomials."""
        return Ring._of(self._ideal.ring, self._symbols)

    @property
    def nonzero(self) -> list[Polynomial]:
        """The polynomials that must not vanish."""
        return [Polynomial._of(f, self._symbols) for f in self._ideal.nonzero]

    @property
    def inequalities(self) -> list[Inequality]:
        """The conditions on signs."""
        return inequalities_of(self._ideal.inequalities, self._symbols)

    @cached_property
    def _items(self) -> list[Any]:
        convert = made_monic if self._monic else expression_of
        return [convert(f, self._symbols) for f in self._ideal.fractions]

    def to_sympy(self) -> list[Any]:
        """The polynomials, as SymPy expressions."""
        return [f.to_sympy() for f in self]

    def _write(self, session: _core.Session, format: str, stats: bool) -> str:
        status = self.status or "proved"
        text = session.text(self._ideal, format, self._monic, stats, 0)
        # The library writes a list as one that was given, and so is certain.
        return text.replace('"status": "proved"', f'"status": "{status}"', 1)

    @overload
    def __getitem__(self, index: int) -> Polynomial: ...
    @overload
    def __getitem__(self, index: slice) -> list[Polynomial]: ...
    def __getitem__(self, index: int | slice) -> Polynomial | list[Polynomial]:
        return self._items[index]

    def __len__(self) -> int:
        return len(self._items)

    def __iter__(self) -> Iterator[Polynomial]:
        return iter(self._items)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, list | tuple):
            return self._items == list(other)
        if not isinstance(other, System):
            return NotImplemented
        parts = [(s.ring, s._items, s.nonzero, s.inequalities) for s in (self, other)]
        return parts[0] == parts[1]

    def __repr__(self) -> str:
        shown = [text if len(text := str(f)) < 500 else text[:400] + " ..." for f in self[:30]]
        shown += [f"... and {len(self) - 30} more"] * (len(self) > 30)
        shown += [*map(str, self.inequalities), *(f"{f} != 0" for f in self.nonzero)]
        status = f", status={self.status!r}" if self.status else ""
        return f"{type(self).__name__}([{', '.join(shown)}], {self.ring}{status})"

    def _repr_latex_(self) -> str | None:
        if self.inequalities or self.nonzero:
            return None
        rows = [f._fraction() for f in self]
        return latex_of(self._ideal.ring, rows, r"$$\begin{gathered}", r"\end{gathered}$$")

    def __getstate__(self) -> dict[str, Any]:
        held = {
            key: value
            for key, value in vars(self).items()
            if key not in ("_ideal", "_symbols", "_items", "_native")
        }
        equations = [expression_of(f, self._symbols) for f in self._ideal.fractions]
        return {**held, "parts": (self.ring, equations, self.nonzero, self.inequalities)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        ring, equations, nonzero, inequalities = state.pop("parts")
        vars(self).update(state)
        self._symbols = ring._symbols
        self._ideal = _core.Ideal(
            ring._native,
            [f._fraction() for f in equations],
            [f._native for f in nonzero],
            [_core.Inequality(f.value._fraction(), f.strict) for f in inequalities],
        )


def inequalities_of(given: list[_core.Inequality], symbols: Symbols) -> list[Inequality]:
    return [Inequality(expression_of(f.value, symbols), f.strict) for f in given]
