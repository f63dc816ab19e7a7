"""From whatever a caller has to an ideal.

Polynomials cross as numbers. A list that holds anything more goes through the reader as one text.
"""

from __future__ import annotations

import os
import re
from typing import Any

from . import _core
from ._errors import InputError
from ._foreign import (
    NeedsReader,
    as_own,
    characteristic_of,
    fraction_in,
    is_sympy,
    items_and_order,
    read_fraction,
    texts_of,
)
from ._options import Header, Symbols, header_lines, is_root, listed, names, whole
from ._polynomials import Expression, Inequality, Polynomial, RationalFunction, Ring, expression_of


def _rings_of(items: list[Any]) -> list[Ring]:
    values = (item.value if isinstance(item, Inequality) else item for item in items)
    return [value.ring for value in values if isinstance(value, Expression)]


def _symbols_in(items: list[Any]) -> dict[str, Any]:
    symbols: dict[str, Any] = {}
    for ring in _rings_of(items):
        symbols.update(ring._symbols)
    for item in filter(is_sympy, items):
        own = [*item.free_symbols, *(item.gens if item.is_Poly else ())]
        for symbol in own:
            if not symbol.is_Symbol:
                raise InputError(f"{symbol} is not a symbol; name it by one")
            if symbols.setdefault(symbol.name, symbol) != symbol:
                raise InputError(f"two different symbols are named {symbol.name}")
    # This refuses a name that the reader would take for something else.
    _core.Ring([*symbols], "grevlex", 0, [])
    return symbols


class _Declarations:
    """The header lines that some items and the keywords amount to."""

    def __init__(self, items: list[Any], header: Header) -> None:
        rings = list(dict.fromkeys(_rings_of(items)))
        polys = [item for item in items if is_sympy(item) and item.is_Poly]
        moduli = {ring.characteristic for ring in rings}
        moduli |= {p for p in map(characteristic_of, polys) if p is not None}
        if len(moduli) > 1:
            raise InputError("the polynomials have different characteristics")
        self.characteristic = moduli.pop() if moduli else None
        self.order = rings[0].order if len(rings) == 1 else None
        variables = [name for ring in rings for name in ring.variables if not is_root(name)]
        variables += [symbol.name for f in polys for symbol in f.gens]
        parameters = [name for ring in rings for name in ring.parameters]
        parameters += sorted(s.name for f in polys for s in f.free_symbols_in_domain)
        definitions = [f.text() for ring in rings for f in ring._native.definitions]
        self.variables = list(dict.fromkeys(variables)) or None
        # A variable of one polynomial is one of all.
        self.parameters = [
            name for name in dict.fromkeys(parameters) if name not in variables
        ] or None
        self.algebraic = list(dict.fromkeys(definitions)) or None
        self.override(header)

    def override(self, header: Header) -> None:
        if (modulus := header.get("characteristic")) is not None:
            if self.characteristic and modulus != self.characteristic:
                raise InputError(f"a system modulo {self.characteristic} cannot leave that field")
            self.characteristic = whole("characteristic", modulus)
        if (order := header.get("order")) is not None:
            self.order = str(order)
        if (parameters := header.get("parameters")) is not None:
            self.parameters = names(parameters)
        if (algebraic := header.get("algebraic")) is not None:
            self.algebraic = [text for f in listed(algebraic) for text in texts_of(as_own(f))]
        self.has_variables = header.get("variables") is not None
        if (variables := header.get("variables")) is not None:
            self.variables = names(variables)

    def complete(self, session: _core.Session, symbols: Symbols) -> None:
        """Makes a variable of each symbol that is declared as nothing else."""
        if self.has_variables or (self.variables is None and not symbols):
            return
        taken = [*(self.parameters or [])]
        if self.algebraic:
            header = header_lines(variables=[], algebraic=self.algebraic)
            taken += session.parse(b"", "", header, None, self.characteristic, None).ring.algebraic
        known = self.variables or []
        if others := [name for name in symbols if name not in known]:
            # The reader sorts names as a file's. Its doubts about them are dropped.
            row = ",".join(others).encode()
            known += _core.Session().parse(row, "", "", None, 0, None).ring.variables
        self.variables = [name for name in known if name not in taken]

    def parse(
        self, session: _core.Session, text: bytes, source: str, defaults: _core.Ring | None
    ) -> _core.Ideal:
        for row in (self.variables, self.parameters):
            _core.Ring(row or [], "grevlex", 0, [])
        header = header_lines(
            variables=self.variables, parameters=self.parameters, algebraic=self.algebraic
        )
        return session.parse(text, source, header, self.order, self.characteristic, defaults)


def _read_list(
    session: _core.Session, items: list[Any], header: Header, defaults: _core.Ring | None
) -> tuple[_core.Ideal, Symbols]:
    symbols = _symbols_in(items)
    declared = _Declarations(items, header)
    has_text = any(isinstance(item, str) for item in items)
    # With a text among them, only the reader knows all the names.
    if declared.variables is not None or not (has_text or defaults):
        declared.complete(session, symbols)
    if not has_text and (declared.variables is not None or defaults):
        ring = declared.parse(session, b"", "<list>", defaults).ring
        try:
            equations = [fraction_in(ring, f) for f in items if not isinstance(f, Inequality)]
            conditions = [
                _core.Inequality(fraction_in(ring, f.value), f.strict)
                for f in items
                if isinstance(f, Inequality)
            ]
            return _core.Ideal(ring, equations, [], conditions), symbols
        except NeedsReader:
            pass
    # A comment would take the comma with it.
    texts = (text for item in items for text in texts_of(item))
    rows = ",\n".join(text + "\n" * bool(re.search("#|//|--", text)) for text in texts)
    return declared.parse(session, rows.encode(), "<list>", defaults), symbols


def _with_conditions(ideal: _core.Ideal, nonzero: list[Any], symbols: Symbols) -> _core.Ideal:
    ring = Ring._of(ideal.ring, symbols)
    conditions = ideal.nonzero
    for given in nonzero:
        if isinstance(given, str):
            parts = (
                _core.Session()
                .parse(given.encode(), "<nonzero>", "", None, None, ring._native)
                .fractions
            )
        else:
            parts = [expression_of(read_fraction(ring._native, given), {})._fraction()]
        for f in parts:
            condition = expression_of(f, symbols)
            conditions += [f.numerator] + [f.denominator] * isinstance(condition, RationalFunction)
            ring = condition.ring
    return _core.Ideal(ring._native, ideal.fractions, conditions, ideal.inequalities)


def read_system(
    session: _core.Session, given: Any, header: Header, defaults: _core.Ring | None = None
) -> tuple[_core.Ideal, Symbols]:
    """`defaults` stands in for what neither the system nor the header says."""
    symbols: Symbols = {}
    nonzero = listed(header.get("nonzero"))
    if isinstance(given, os.PathLike):
        with open(given, "rb") as file:
            ideal = _Declarations([], header).parse(
                session, file.read(), os.fsdecode(given), defaults
            )
    elif isinstance(given, str | bytes):
        text = given.encode() if isinstance(given, str) else given
        if re.fullmatch(rb"[\w~-]*[./][\w./-]+", text[:4096]) and os.path.isfile(text):
            raise InputError(f"a text is read as equations; for the file, pass Path({given!r})")
        ideal = _Declarations([], header).parse(session, text, "<text>", defaults)
    elif isinstance(whole_ideal := getattr(given, "_ideal", None), _core.Ideal):
        ideal, symbols = _redeclared(session, whole_ideal, header), given._symbols
    else:
        items, order = items_and_order(given)
        items = [expression_of(f, {}) if isinstance(f, _core.Fraction) else f for f in items]
        own: Header = {**header, "order": header.get("order") or order}
        ideal, symbols = _read_list(session, items, own, defaults)
    return (_with_conditions(ideal, nonzero, symbols) if nonzero else ideal), symbols


def _redeclared(session: _core.Session, ideal: _core.Ideal, header: Header) -> _core.Ideal:
    if all(
        header.get(key) is None
        for key in ("variables", "parameters", "algebraic", "characteristic")
    ):
        order = header.get("order")
        return ideal if order is None else ideal.into(ideal.ring.with_order(str(order)))
    declared = _Declarations([Polynomial._of(_core.Polynomial(ideal.ring, 0), {})], header)
    declared.complete(session, {})
    if any(map(is_root, ideal.ring.variables + ideal.ring.algebraic)):
        text = session.text(ideal, "text", False, False, 1)
        return declared.parse(session, text.encode(), "<system>", None)
    return ideal.into(declared.parse(session, b"", "<system>", None).ring)
