"""Polynomials as values of another kind: SymPy's expressions, or NumPy's arrays."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

from . import _core
from ._options import Number, Symbols, header_lines, is_root, symbols_of


@dataclass(frozen=True)
class Algebra:
    symbol: Callable[[str], Any]
    number: Callable[[Number], Any]
    # The real root if there is one, and otherwise the principal one.
    root: Callable[[Any, int], Any]
    total: Callable[[list[Any]], Any]
    product: Callable[[list[Any]], Any] = math.prod

    def fraction(self, f: _core.Fraction) -> Any:
        return self.polynomial(f.numerator) / self.polynomial(f.denominator)

    def polynomial(self, f: _core.Polynomial) -> Any:
        own = symbols_of(f.ring)
        value = cache(lambda name: self.value(name, own))
        power = cache(lambda name, exponent: value(name) ** exponent)
        terms = []
        for exponents, coefficient in f.terms():
            powers = [power(*pair) for pair in zip(own, exponents, strict=True) if pair[1]]
            terms.append(self.product([self.number(coefficient), *powers]))
        return self.total(terms)

    def value(self, name: str, others: list[str]) -> Any:
        """A root is named as it is written, so its radicand is read from its name."""
        if not is_root(name):
            return self.symbol(name)
        power = re.fullmatch(r"(.*)\^\(1/(\d+)\)", name)
        inner = power[1] if power else name[name.index("(") :]
        header = header_lines(variables=[other for other in others if not is_root(other)])
        ideal = _core.Session().parse(inner.encode(), "", header, None, None, None)
        radicand = self.fraction(ideal.fractions[0])
        if not power and name.startswith("abs"):
            return abs(radicand)
        return self.root(radicand, int(power[2]) if power else 2)


def to_sympy(f: _core.Fraction, symbols: Symbols) -> Any:
    import sympy

    def root(radicand: Any, index: int) -> Any:
        is_real = index % 2 == 1 and bool(radicand.free_symbols)
        return (sympy.real_root if is_real else sympy.root)(radicand, index)

    return Algebra(
        lambda name: symbols[name] if name in symbols else sympy.Symbol(name),
        lambda number: sympy.Rational(number.numerator, number.denominator),
        root,
        lambda terms: sympy.Add(*terms),
        lambda factors: sympy.Mul(*factors),
    ).fraction(f)
