"""From one polynomial, of whatever kind a caller has, to the library's.

SymPy and python-flint are not imported here: whoever has one of their polynomials has done so.
"""

from __future__ import annotations

import sys
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from . import _core
from ._errors import InputError
from ._options import exact, is_root, listed, symbols_of, whole


class Own:
    """One of gbmod's own values, whose str() the reader takes."""

    __slots__ = ()


class NeedsReader(Exception):
    """It has a denominator, a root or a relation, which only the reader can take in."""


def is_sympy(item: Any) -> bool:
    return "sympy" in sys.modules and isinstance(item, sys.modules["sympy"].Basic)


def _is_ring_element(item: Any) -> bool:
    return type(item).__module__.startswith("sympy") and isinstance(item, dict)


def as_own(item: Any) -> Any:
    """A foreign polynomial that knows its ring becomes a native fraction, or a SymPy `Poly`."""
    module = type(item).__module__
    if module.startswith("flint") and exact(item) is None:
        return _from_flint(item)
    if module.startswith("sympy") and not is_sympy(item) and hasattr(item, "as_expr"):
        if _is_ring_element(item):
            ring = item.ring
            return sys.modules["sympy"].Poly.from_dict(
                dict(item), *ring.symbols, domain=ring.domain
            )
        if hasattr(item, "field") and item.field.domain.characteristic():
            raise TypeError("SymPy's fraction modulo p cannot be part of a system; pass its parts")
        return item.as_expr()
    return item


def characteristic_of(poly: Any) -> int | None:
    """That of a SymPy `Poly`, if its domain has one."""
    return None if poly.domain.is_EX else int(poly.domain.characteristic())


def items_and_order(given: Any) -> tuple[list[Any], str | None]:
    """The polynomials, and any order that SymPy's `GroebnerBasis` or rings have for them."""
    if is_sympy(given) and isinstance(given, sys.modules["sympy"].GroebnerBasis):
        items, orders = given.polys, {str(given.order)}
    else:
        items = listed(given)
        rings = [f.ring for f in items if _is_ring_element(f)]
        orders = {str(ring.order) for ring in rings}
    is_known = len(orders) == 1 and orders <= {"lex", "grlex", "grevlex"}
    return [*map(as_own, items)], orders.pop() if is_known else None


def _from_flint(f: Any) -> _core.Fraction:
    if type(f).__name__ not in [
        f"{field}_{kind}"
        for field in ("fmpz", "fmpq", "nmod", "fmpz_mod")
        for kind in ("poly", "mpoly")
    ]:
        raise TypeError(f"python-flint's {type(f).__name__} cannot be part of a system")
    if hasattr(f, "to_dict"):
        context, terms = f.context(), f.to_dict().items()
        order = {"degrevlex": "grevlex", "deglex": "grlex"}.get(context.ordering().value, "lex")
        variables = context.names()
    else:
        context, terms = f, (((power,), c) for power, c in enumerate(f.coeffs()))
        order, variables = "grevlex", ["x"]
    modulus = int(context.modulus()) if hasattr(context, "modulus") else 0
    ring = _core.Ring([*variables], order, whole("characteristic", modulus), [])
    checked = [
        ([whole("an exponent", e, 31) for e in m], int(c) if modulus else exact(c) or 0)
        for m, c in terms
    ]
    return _core.Fraction(_core.Polynomial.from_terms(ring, checked), _core.Polynomial(ring, 1))


def _terms(poly: Any, places: list[Any], width: int) -> Iterator[tuple[list[int], Fraction]]:
    for powers, c in poly.as_dict().items():
        exponents = [0] * width
        for place, power in zip(places, powers, strict=True):
            exponents[place] = power
        yield exponents, Fraction(c.p, c.q)


def _sympy_polynomial(ring: _core.Ring, expression: Any) -> _core.Polynomial:
    """Raises NeedsReader unless it is a polynomial over Q in the ring's names."""
    places = {name: place for place, name in enumerate(symbols_of(ring))}

    def convert(f: Any) -> _core.Polynomial:
        monomials = []
        products = []
        for term in f.args if f.is_Add else (f,):
            exponents, coefficient, sums = [0] * len(places), Fraction(1), []
            for factor in term.args if term.is_Mul else (term,):
                base, power = factor.args if factor.is_Pow else (factor, 1)
                if factor.is_Rational:
                    coefficient *= Fraction(factor.p, factor.q)
                elif factor.is_Pow and not (power.is_Integer and 0 <= power.p < 2**31):
                    raise NeedsReader
                elif base.is_Symbol and base.name in places:
                    exponents[places[base.name]] += int(power)
                elif base.is_Add or base.is_Mul:
                    sums.append(convert(base).pow(int(power)))
                else:
                    raise NeedsReader
            if not sums:
                monomials.append((exponents, coefficient))
                continue
            products.append(_core.Polynomial.from_terms(ring, [(exponents, coefficient)]))
            for factor in sums:
                products[-1] = products[-1].times(factor)
        total = _core.Polynomial.from_terms(ring, monomials)
        for product in products:
            total = total.plus(product)
        return total

    if expression.is_Poly:
        if (modulus := characteristic_of(expression)) and modulus != ring.characteristic:
            raise InputError(f"a polynomial modulo {modulus} cannot leave that field")
        domain, own = (
            expression.domain,
            [places.get(getattr(symbol, "name", "")) for symbol in expression.gens],
        )
        if (domain.is_ZZ or domain.is_QQ or domain.is_FiniteField) and None not in own:
            return _core.Polynomial.from_terms(ring, [*_terms(expression, own, len(places))])
    if expression.is_Relational and expression.rel_op == "==":
        return convert(expression.lhs).minus(convert(expression.rhs))
    return convert(expression.as_expr() if expression.is_Poly else expression)


def _sympy_texts(item: Any) -> Iterator[str]:
    """The relation or expression in the file format, and then any conditions that it implies."""
    sympy = sys.modules["sympy"]
    conditions = []

    def power(base: Any, exponent: Any) -> str:
        written = text(base)
        if exponent.q % 2 == 1 and exponent.q > 1:
            # SymPy's odd root is the principal one, and gbmod's the real one.
            if base.free_symbols:
                conditions.append(f"{written} >= 0")
            elif base.is_negative:
                turn = f"((-1)^(1/{2 * exponent.q}))^({2 * exponent.p})"
                return f"(-{written})^({exponent})*{turn}"
        return f"{written}^({exponent})"

    def text(f: Any) -> str:
        if f.is_Symbol:
            return str(f.name)
        if f.is_Rational:
            return f"({_core.decimal(Fraction(f.p, f.q))})"
        if f.is_Float:
            return f"({f})"
        if f.is_Add or f.is_Mul:
            return "(" + (" + " if f.is_Add else "*").join(map(text, f.args)) + ")"
        if f.is_Pow and (f.exp.is_Rational or f.exp.is_Float):
            return f"({power(f.base, sympy.Rational(str(f.exp)))})"
        if isinstance(f, sympy.Abs):
            return f"abs({text(f.args[0])})"
        if f is sympy.I:
            return "sqrt(-1)"
        if f is sympy.GoldenRatio:
            return "((1 + sqrt(5))/2)"
        if f.is_Poly or f.is_AlgebraicNumber:
            return text(f.as_expr())
        if not isinstance(f, sympy.Expr) or f.is_infinite or f.is_Matrix or f is sympy.nan:
            raise InputError(f"{f} cannot be part of a system")
        raise InputError(
            f"{f} is not algebraic; name it by a new variable or parameter, and add its equations "
            "(for sin and cos, s^2 + c^2 = 1)"
        )

    if isinstance(item, sympy.And):
        for part in item.args:
            yield from _sympy_texts(part)
    elif item is sympy.true or item is sympy.false:
        yield "0" if item else "1"
    elif item.is_Relational:
        yield f"{text(item.lhs)} {item.rel_op} {text(item.rhs)}"
    else:
        yield text(item)
    yield from conditions


def texts_of(item: Any) -> list[str]:
    if isinstance(item, str | Own | _core.Fraction):
        return [item.text() if isinstance(item, _core.Fraction) else str(item)]
    if is_sympy(item):
        return list(_sympy_texts(item))
    if isinstance(item, bool):
        raise TypeError("== and != compare at once; write f - g for f = g, and use nonzero= for !=")
    if (number := exact(item)) is None:
        raise TypeError(f"a {type(item).__name__} cannot be part of a system")
    return [_core.decimal(number)]


def fraction_in(ring: _core.Ring, item: Any) -> _core.Fraction:
    """Raises NeedsReader unless it can cross as numbers."""
    own = item._fraction() if hasattr(item, "_fraction") else item
    if isinstance(own, _core.Fraction):
        if (old := own.numerator.ring).equals(ring):
            return own
        if any(map(is_root, old.variables)) or not {*old.algebraic} <= {*ring.algebraic}:
            raise NeedsReader
        return _core.Fraction(own.numerator.into(ring), own.denominator.into(ring))
    if is_sympy(item):
        f = _sympy_polynomial(ring, item)
    elif isinstance(item, bool) or (number := exact(item)) is None:
        raise NeedsReader
    else:
        f = _core.Polynomial(ring, number)
    return _core.Fraction(f, _core.Polynomial(ring, 1))


def read_fraction(ring: _core.Ring, given: Any) -> _core.Fraction:
    """Its ring is extended by any radicals that `ring` lacks."""
    item = as_own(given)
    try:
        return fraction_in(ring, item)
    except NeedsReader:
        return _core.parse_fraction(ring, ", ".join(texts_of(item)))
