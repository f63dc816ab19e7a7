"""Solutions as numbers."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from . import _core
from ._options import Symbols
from ._polynomials import Polynomial, Ring


def _on_values(operation: Callable[..., Any], reflected: bool = False) -> Callable[..., Any]:
    def method(*operands: Any) -> Any:
        values = [c._value() if isinstance(c, Coordinate) else c for c in operands]
        return operation(*values[:: -1 if reflected else 1])

    return method


@dataclass(frozen=True, eq=False)
class Coordinate:
    """A number within `radius` of re + im*i. float() and complex() take it.

    Arithmetic, comparisons and round() use the exact value if there is one, and otherwise the
    nearest float or complex, as a format such as .3f always does. A residue acts as an integer.
    """

    re: Fraction
    im: Fraction
    radius: Fraction | None
    """None if it is not certified."""
    exact: Fraction | None
    """If the number is rational, or a residue modulo p."""
    element: Polynomial | None = None
    """Over GF(p^k), the number as an element of that."""

    def _value(self) -> Any:
        if self.element is not None:
            return self.element
        if self.exact is not None:
            return self.exact
        return complex(self) if self.im else float(self)

    def _real_part(self) -> Fraction:
        if self.element is not None and any(any(m) for m, _ in self.element.terms()):
            raise TypeError("this coordinate lies in an extension field; use its element")
        return self.re if self.exact is None else self.exact

    def __float__(self) -> float:
        if self.im:
            raise TypeError("this coordinate is not real; use complex()")
        return float(self._real_part())

    def __complex__(self) -> complex:
        return complex(self._real_part(), self.im)

    def __int__(self) -> int:
        if self.exact is None or self._real_part().denominator != 1:
            raise ValueError("this coordinate is not an integer")
        return int(self.exact)

    def __bool__(self) -> bool:
        return self.exact != 0 and bool(self.exact or self.re or self.im or self.radius)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Coordinate):
            return (self.re, self.im, self.exact) == (other.re, other.im, other.exact)
        return bool(self._value() == other)

    def __hash__(self) -> int:
        try:
            return hash(self._value())
        except OverflowError:
            return hash(self.re)

    __add__, __radd__ = _on_values(operator.add), _on_values(operator.add, True)
    __sub__, __rsub__ = _on_values(operator.sub), _on_values(operator.sub, True)
    __mul__, __rmul__ = _on_values(operator.mul), _on_values(operator.mul, True)
    __truediv__, __rtruediv__ = _on_values(operator.truediv), _on_values(operator.truediv, True)
    __lt__, __le__ = _on_values(operator.lt), _on_values(operator.le)
    __gt__, __ge__ = _on_values(operator.gt), _on_values(operator.ge)
    __pow__, __neg__ = _on_values(operator.pow), _on_values(operator.neg)
    __abs__, __round__ = _on_values(abs), _on_values(round)

    def __format__(self, spec: str) -> str:
        return format(complex(self) if self.im else float(self), spec) if spec else repr(self)

    def to_sympy(self) -> Any:
        """A `Rational`, or else `Float`s with all the digits that were asked for."""
        import sympy

        if self.element is not None:
            return self.element.to_sympy()
        if self.exact is not None:
            return sympy.Rational(self.exact.numerator, self.exact.denominator)

        def part(number: Fraction) -> Any:
            size = abs(number) // self.radius if self.radius else 0
            digits = max(15, size.bit_length() * 30103 // 100000 + 1)
            return sympy.Rational(number.numerator, number.denominator).evalf(digits)

        return part(self.re) + part(self.im) * sympy.I

    _sympy_ = to_sympy

    def __repr__(self) -> str:
        if self.element is not None:
            return str(self.element)
        if self.exact is not None:
            return _core.decimal(self.exact)
        try:
            return f"{self._value():.15g}"
        except OverflowError:
            return f"Coordinate({_core.decimal(self.re)}, {_core.decimal(self.im)})"


class Point(Mapping[str, Coordinate]):
    """A solution: its coordinates, by name or by the variable itself."""

    coordinates: dict[str, Coordinate]
    real: bool | None
    """None modulo p."""
    multiplicity: int | None
    """None where a radicand vanishes, or only nonnegative=True isolates the point."""
    _symbols: Symbols

    def to_sympy(self) -> dict[Any, Any]:
        """For SymPy's `subs`, in the symbols that the system came with if there were any."""
        import sympy

        return {
            self._symbols.get(name, sympy.Symbol(name)): c.to_sympy() for name, c in self.items()
        }

    def __getitem__(self, variable: Any) -> Coordinate:
        return self.coordinates[getattr(variable, "name", None) or str(variable)]

    def __iter__(self) -> Iterator[str]:
        return iter(self.coordinates)

    def __len__(self) -> int:
        return len(self.coordinates)

    def __repr__(self) -> str:
        return repr(self.coordinates)


def point_of(core: _core.Point, ring: Ring, certified: bool) -> Point:
    native, point = ring._native, Point()
    named = [f.ring.variables[0] for f in native.definitions if native.characteristic == 0]
    elements = [Polynomial._of(f, ring._symbols) for f in core.elements]
    point.coordinates = {
        name: Coordinate(
            Fraction(c.re),
            Fraction(c.im),
            Fraction(c.radius) if certified else None,
            None if (exact := c.exact) is None else Fraction(exact),
            elements[place] if elements else None,
        )
        for place, (name, c) in enumerate(
            zip(native.variables + named, core.coordinates, strict=True)
        )
    }
    point.real = None if native.characteristic else core.real
    point.multiplicity = core.multiplicity or core.large_multiplicity
    point._symbols = ring._symbols
    return point
