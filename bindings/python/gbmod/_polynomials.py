"""Rings and their elements."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import Any, TypeVar, cast

from . import _core
from ._errors import InputError
from ._evaluation import to_sympy
from ._foreign import Own, read_fraction
from ._options import (
    Names,
    Number,
    Symbols,
    exact,
    header_lines,
    is_root,
    listed,
    names,
    symbols_of,
    whole,
)
from ._waiting import wait_for

Monomial = tuple[int, ...]
T = TypeVar("T")

# A product of so many pairs of terms can take long enough for Ctrl-C to matter.
LONG_PRODUCT = 100_000


def _coefficient(value: Any) -> Number:
    if (number := value if isinstance(value, int | Fraction) else exact(value)) is None:
        raise TypeError(f"a coefficient must be a rational number, and not {value!r}")
    return number


class Ring:
    """A polynomial ring over Q or a finite field, with any algebraic numbers and parameters.

    Calling it makes a polynomial of a text, a number, or a polynomial of another ring.
    """

    __slots__ = ("_native", "_symbols")
    _native: _core.Ring
    _symbols: Symbols

    def __init__(
        self,
        variables: Names,
        order: str = "grevlex",
        characteristic: int = 0,
        parameters: Names = (),
        algebraic: Any = (),
    ) -> None:
        modulus = whole("characteristic", characteristic)
        rows = [row if isinstance(row, str) else listed(row) for row in (variables, parameters)]
        self._native = _core.Ring(names(rows[0]), str(order), modulus, names(rows[1]))
        given = [name for row in rows for name in listed(row)]
        self._symbols = {name.name: name for name in given if getattr(name, "is_Symbol", False)}
        if definitions := [str(f) for f in listed(algebraic)]:
            header = header_lines(algebraic=definitions)
            self._native = _core.Session().parse(b"", "", header, None, None, self._native).ring

    @staticmethod
    def _of(core: _core.Ring, symbols: Symbols) -> Ring:
        ring = object.__new__(Ring)
        ring._native = core
        ring._symbols = symbols
        return ring

    @property
    def variables(self) -> tuple[str, ...]:
        """Their names, the largest first."""
        return tuple(self._native.variables)

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names that stand in the coefficients."""
        return tuple(self._native.parameters)

    @property
    def algebraic(self) -> tuple[str, ...]:
        """The names of the algebraic numbers, such as "w" or "sqrt(2)"."""
        return tuple(self._native.algebraic)

    @property
    def characteristic(self) -> int:
        """0, or a prime."""
        return self._native.characteristic

    @property
    def order(self) -> str:
        """The monomial order, such as "grevlex"."""
        return self._native.order

    def gens(self) -> tuple[Polynomial, ...]:
        """The variables, as polynomials. `ring("a")` gives a parameter or an algebraic number."""
        return tuple(
            Polynomial._of(_core.Polynomial.variable(self._native, name), self._symbols)
            for name in self.variables
        )

    def from_terms(
        self, terms: Mapping[Monomial, Number] | Iterable[tuple[Monomial, Number]]
    ) -> Polynomial:
        """The reverse of `Polynomial.terms`. They may come in any order."""
        pairs = terms.items() if isinstance(terms, Mapping) else terms
        checked = [([whole("an exponent", e, 31) for e in m], _coefficient(c)) for m, c in pairs]
        return Polynomial._of(_core.Polynomial.from_terms(self._native, checked), self._symbols)

    def __call__(self, value: Any) -> Polynomial:
        fraction = wait_for(lambda: read_fraction(self._native, value))
        return expression_of(fraction, self._symbols)._polynomial()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Ring) and self._native.equals(other._native)

    def __hash__(self) -> int:
        return hash((self.variables, self.parameters, self.characteristic, self.order))

    def __repr__(self) -> str:
        details = {
            "order": self.order if self.order != "grevlex" else None,
            "characteristic": self.characteristic,
            "parameters": list(self.parameters),
            "algebraic": [f.text() for f in self._native.definitions],
        }
        rest = "".join(f", {key}={value!r}" for key, value in details.items() if value)
        return f"Ring({list(self.variables)!r}{rest})"

    def __getstate__(self) -> dict[str, Any]:
        return {
            "variables": self.variables,
            "order": self.order,
            "characteristic": self.characteristic,
            "parameters": self.parameters,
            "radicals": [name for name in reversed(self.algebraic) if is_root(name)],
            "definitions": [f.text() for f in self._native.definitions],
            "symbols": dict(self._symbols),
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        # Only the reader makes a root of an unknown, and it puts those last.
        roots = [name for name in state["variables"] if is_root(name)]
        plain = [name for name in state["variables"] if name not in roots]
        ring = _core.Ring(plain, "grevlex", state["characteristic"], state["parameters"])
        for name in state["radicals"]:
            ring = _core.parse_fraction(ring, name).numerator.ring
        header = header_lines(algebraic=state["definitions"] or None)
        ideal = _core.Session().parse(",".join(roots).encode(), "", header, None, None, ring)
        self._native = ideal.ring.with_order(state["order"])
        self._symbols = state["symbols"]


def _in_one_ring(f: _core.Polynomial, g: _core.Polynomial) -> tuple[_core.Polynomial, ...]:
    first, second = set(symbols_of(f.ring)), set(symbols_of(g.ring))
    if f.ring.characteristic == g.ring.characteristic:
        if first >= second:
            return f, g.into(f.ring)
        if first <= second:
            return f.into(g.ring), g
    raise InputError("the polynomials belong to different rings, of which neither holds the other")


class Expression(Own):
    """What polynomials and their quotients share."""

    __slots__ = ("_symbols", "status")
    _symbols: Symbols
    status: str | None
    """"checked" or "proved" if it is the whole result of a command, and otherwise None."""

    def _fraction(self) -> _core.Fraction:
        raise NotImplementedError

    def _polynomial(self) -> Polynomial:
        if isinstance(self, Polynomial):
            return self
        raise InputError(f"{self} has a denominator; multiply it out")

    @property
    def ring(self) -> Ring:
        """The ring that it belongs to, or is a quotient in."""
        return Ring._of(self._fraction().numerator.ring, self._symbols)

    @property
    def numerator(self) -> Polynomial:
        """A polynomial is its own."""
        return Polynomial._of(self._fraction().numerator, self._symbols)

    @property
    def denominator(self) -> Polynomial:
        """That of a polynomial is 1."""
        return Polynomial._of(self._fraction().denominator, self._symbols)

    def to_sympy(self) -> Any:
        """As a SymPy expression, in the symbols that the system came with if there were any."""
        return to_sympy(self._fraction(), self._symbols)

    def _sympy_(self) -> Any:
        import sympy

        if self.ring.characteristic:
            raise sympy.SympifyError("an expression has no modulus; to_sympy() drops it")
        return self.to_sympy()

    def _operand(self, other: Any) -> Polynomial | RationalFunction | None:
        if isinstance(other, Polynomial | RationalFunction):
            return other
        if (number := other if isinstance(other, int) else exact(other)) is None:
            return None
        return Polynomial._of(_core.Polynomial(self.ring._native, number), self._symbols)

    def _apply(self, other: Any, operation: Callable[[Any, Any], T]) -> T:
        operand = self._operand(other)
        return cast(T, NotImplemented) if operand is None else operation(self, operand)

    def __add__(self, other: Any) -> Any:
        return self._apply(other, _sum)

    def __radd__(self, other: Any) -> Any:
        return self._apply(other, _sum)

    def __sub__(self, other: Any) -> Any:
        return self._apply(other, lambda f, g: _sum(f, -g))

    def __rsub__(self, other: Any) -> Any:
        return self._apply(other, lambda f, g: _sum(-f, g))

    def __mul__(self, other: Any) -> Any:
        return self._apply(other, _product)

    def __rmul__(self, other: Any) -> Any:
        return self._apply(other, _product)

    def __truediv__(self, other: Any) -> Any:
        return self._apply(other, lambda f, g: _product(f, _inverse(g)))

    def __rtruediv__(self, other: Any) -> Any:
        return self._apply(other, lambda f, g: _product(g, _inverse(f)))

    def __neg__(self) -> Any:
        return self * -1

    def __pos__(self) -> Any:
        return self

    def __pow__(self, exponent: int) -> Any:
        if not hasattr(exponent, "__index__"):
            raise TypeError("an exponent must be an integer; write a root in a text, as sqrt(x)")
        if exponent < 0:
            return _inverse(self) ** -exponent
        if isinstance(self, RationalFunction):
            top, bottom = self.numerator, self.denominator
            # The power 0 keeps the pole.
            return (top**exponent if exponent else bottom) / bottom ** max(1, exponent)
        core, power = self._fraction().numerator, whole("an exponent", exponent, 31)
        is_long = len(core) ** min(power, 20) > LONG_PRODUCT or power > LONG_PRODUCT
        return Polynomial._of(
            wait_for(lambda: core.pow(power)) if is_long else core.pow(power), self._symbols
        )

    def __gt__(self, other: Any) -> Inequality:
        return self._apply(other, lambda f, g: Inequality(f - g, strict=True))

    def __ge__(self, other: Any) -> Inequality:
        return self._apply(other, lambda f, g: Inequality(f - g, strict=False))

    def __lt__(self, other: Any) -> Inequality:
        return self._apply(other, lambda f, g: Inequality(g - f, strict=True))

    def __le__(self, other: Any) -> Inequality:
        return self._apply(other, lambda f, g: Inequality(g - f, strict=False))

    def __eq__(self, other: object) -> bool:
        try:
            return self._apply(other, lambda f, g: not f - g)
        except InputError:
            return False

    def __bool__(self) -> bool:
        return len(self._fraction().numerator) > 0

    def __repr__(self) -> str:
        return self._fraction().text()

    def _repr_latex_(self) -> str | None:
        return latex_of(self.ring._native, [self._fraction()], "$", "$")


def latex_of(ring: _core.Ring, rows: list[_core.Fraction], before: str, after: str) -> str | None:
    """Nothing for what is too long to be worth typesetting, or has a root of an unknown."""
    if sum(len(row.numerator) for row in rows) > 2000 or any(map(is_root, ring.variables)):
        return None
    if not ring.variables:
        return None
    text = _core.Session().text(_core.Ideal(ring, rows, [], []), "latex", False, False, 1)
    body = re.search(r"gather\*}\n(.*)\n\\end", text, re.DOTALL)
    return body and before + body[1].strip() + after


class Polynomial(Expression):
    """An immutable element of a `Ring`. The usual operators apply, and comparisons make an
    `Inequality`."""

    __slots__ = ("_native",)
    _native: _core.Polynomial

    def __init__(self, ring: Ring, value: Any = 0) -> None:
        other = ring(value)
        self._native, self._symbols, self.status = other._native, other._symbols, None

    @staticmethod
    def _of(core: _core.Polynomial, symbols: Symbols) -> Polynomial:
        f = object.__new__(Polynomial)
        f._native, f._symbols, f.status = core, symbols, None
        return f

    def _fraction(self) -> _core.Fraction:
        return _core.Fraction(self._native, _core.Polynomial(self._native.ring, 1))

    @property
    def ring(self) -> Ring:
        """The ring that it belongs to."""
        return Ring._of(self._native.ring, self._symbols)

    def terms(self) -> list[tuple[Monomial, Number]]:
        """Pairs of exponents and a coefficient, the leading term first.

        The exponents are those of the variables, then of the algebraic numbers, then of the
        parameters. Modulo p a coefficient is from 1 to p - 1.
        """
        return self._native.terms()

    def __hash__(self) -> int:
        own = symbols_of(self._native.ring)
        terms = {
            frozenset(pair for pair in zip(own, m, strict=True) if pair[1]): c
            for m, c in self.terms()
        }
        is_number = not any(terms)
        return hash(sum(terms.values()) if is_number else frozenset(terms.items()))

    def __getstate__(self) -> dict[str, Any]:
        return {"ring": self.ring, "terms": self.terms(), "status": self.status}

    def __setstate__(self, state: dict[str, Any]) -> None:
        ring = state["ring"]
        self._native = _core.Polynomial.from_terms(ring._native, state["terms"])
        self._symbols, self.status = ring._symbols, state["status"]


class RationalFunction(Expression):
    """A quotient of polynomials. Nothing is cancelled, so that in a system none of the
    denominators that were written can vanish."""

    __slots__ = ("_native",)
    _native: _core.Fraction

    def __init__(self, numerator: Polynomial, denominator: Polynomial) -> None:
        if not denominator:
            raise ZeroDivisionError("division by zero")
        self._native = _core.Fraction(*_in_one_ring(numerator._native, denominator._native))
        self._symbols, self.status = numerator._symbols, None

    def _fraction(self) -> _core.Fraction:
        return self._native

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.numerator, self.denominator), (None, {"status": self.status})


def _number_in(f: _core.Polynomial) -> Number | None:
    if len(f) != 1:
        return None
    [(exponents, coefficient)] = f.terms()
    return None if any(exponents) else coefficient


def expression_of(fraction: _core.Fraction, symbols: Symbols) -> Polynomial | RationalFunction:
    """A polynomial, unless the denominator is more than a number."""
    top, bottom = fraction.numerator, fraction.denominator
    if (number := _number_in(bottom)) is not None:
        return Polynomial._of(top if number == 1 else top.over(number), symbols)
    return RationalFunction(Polynomial._of(top, symbols), Polynomial._of(bottom, symbols))


def _combine(f: Polynomial, g: Polynomial, operation: Callable[..., Any]) -> Polynomial:
    pair = f._native, g._native
    result = operation(*(pair if pair[0].ring.equals(pair[1].ring) else _in_one_ring(*pair)))
    return Polynomial._of(result, f._symbols or g._symbols)


def _sum(f: Expression, g: Expression) -> Expression:
    if isinstance(f, Polynomial) and isinstance(g, Polynomial):
        return _combine(f, g, _core.Polynomial.plus)
    if f.denominator == g.denominator:
        return RationalFunction(f.numerator + g.numerator, f.denominator)
    top = f.numerator * g.denominator + g.numerator * f.denominator
    return RationalFunction(top, f.denominator * g.denominator)


def _product(f: Expression, g: Expression) -> Expression:
    if not isinstance(f, Polynomial) or not isinstance(g, Polynomial):
        return RationalFunction(f.numerator * g.numerator, f.denominator * g.denominator)
    if len(f._native) * len(g._native) > LONG_PRODUCT:
        return wait_for(lambda: _combine(f, g, _core.Polynomial.times))
    return _combine(f, g, _core.Polynomial.times)


def _inverse(f: Expression) -> Expression:
    if not f:
        raise ZeroDivisionError("division by zero")
    # The old denominator stays below too, as it still must not vanish.
    kept = f.denominator
    return expression_of(
        _core.Fraction((kept * kept)._native, (f.numerator * kept)._native), f._symbols
    )


class Inequality(Own):
    """`value > 0`, or `value >= 0` unless it is strict. It is a condition for `solve`."""

    __slots__ = ("strict", "value")

    def __init__(self, value: Polynomial | RationalFunction, strict: bool) -> None:
        self.value = value
        self.strict = strict

    def __bool__(self) -> bool:
        raise TypeError("an inequality is neither true nor false; write a < x < b as two of them")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Inequality):
            return NotImplemented
        return (self.value, self.strict) == (other.value, other.strict)

    def __repr__(self) -> str:
        return f"{self.value} {'>' if self.strict else '>='} 0"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.value, self.strict)
