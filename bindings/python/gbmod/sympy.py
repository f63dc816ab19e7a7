"""gbmod under SymPy: its `groebner`, and `accelerate`, which serves SymPy's own functions.

Importing this changes nothing.
"""

from __future__ import annotations

import threading
from collections import Counter
from collections.abc import Callable
from typing import Any, cast

from sympy import GroebnerBasis, Poly, parallel_poly_from_expr
from sympy.polys import groebnertools, polytools
from sympy.polys.orderings import grevlex, grlex, lex
from sympy.polys.polyerrors import ComputationFailed, PolificationFailed
from sympy.polys.polyoptions import allowed_flags
from sympy.polys.rings import PolyRing

from . import _core
from ._errors import InputError
from ._options import whole
from ._table import arguments_for
from ._waiting import wait_for

__all__ = ["Acceleration", "accelerate", "calls", "groebner"]

calls: Counter[str] = Counter(gbmod=0, sympy=0)
"""How many bases "gbmod" has computed here, and how many it left to "sympy"."""

_Terms = list[tuple[tuple[int, ...], Any]]


class _Unsuited(Exception):
    """gbmod has no such field or order."""


class _Field:
    """A domain of SymPy, as Q or GF(p) with parameters or with one algebraic number."""

    def __init__(self, ring: Any) -> None:
        self.domain = self.ground = domain = ring.domain
        order = {lex: "lex", grlex: "grlex", grevlex: "grevlex"}.get(ring.order)
        parameters, definition = 0, []
        if domain.is_FractionField and hasattr(domain, "field"):
            self.ground, parameters = domain.domain, len(domain.symbols)
        elif domain.is_GaussianField or domain.is_AlgebraicField:
            self.ground = domain.dom
            definition = [1, 0, 1] if domain.is_GaussianField else domain.mod.to_list()
        self.modulus = self.ground.characteristic() if self.ground.is_FiniteField else 0
        is_plain = self.modulus or self.ground.is_QQ or self.ground.is_ZZ
        if order is None or not is_plain or self.modulus >> 64:
            raise _Unsuited
        self.size = ring.ngens
        variables = [f"x{i}" for i in range(self.size)]
        try:
            self.ring = _core.Ring(
                variables, order, self.modulus, [f"a{i}" for i in range(parameters)]
            )
            if definition:
                line = _core.Ring(["w"], "lex", 0, [])
                self.ring = self.ring.adjoin(self.polynomial(line, _powers(definition)))
        except InputError as error:
            raise _Unsuited from error

    def polynomial(self, ring: _core.Ring, terms: _Terms) -> _core.Polynomial:
        numbers: _Terms = [(m, int(c) if self.modulus else c) for m, c in terms]
        return _core.Polynomial.from_terms(ring, numbers)

    def to_gbmod(self, f: Any) -> _core.Fraction:
        domain = self.domain
        if domain.is_FractionField:
            common = domain.field.ring.one
            for c in f.values():
                common = common if c.denom == common else common.lcm(c.denom)
            parts = {m: (c.numer * common.exquo(c.denom)).terms() for m, c in f.items()}
        elif domain.is_GaussianField:
            parts = {m: _powers([c.y, c.x]) for m, c in f.items()}
        elif domain.is_AlgebraicField:
            parts = {m: _powers(c.to_list()) for m, c in f.items()}
        else:
            parts = {m: [((), c)] for m, c in f.items()}
        terms = [(m + rest, c) for m, part in parts.items() for rest, c in part]
        return _core.Fraction(self.polynomial(self.ring, terms), _core.Polynomial(self.ring, 1))

    def element(self, terms: dict[tuple[int, ...], Any]) -> Any:
        domain = self.domain
        if domain.is_FractionField:
            return domain.field(domain.field.ring.from_dict(terms))
        if domain.is_GaussianField:
            return domain(terms.get((0,), 0), terms.get((1,), 0))
        return domain([terms.get((k,), 0) for k in range(max(terms)[0], -1, -1)])

    def to_sympy(self, ring: Any, f: _core.Polynomial) -> Any:
        """Monic."""
        terms = f.terms()
        if self.ground is self.domain:
            lead = terms[0][1]
            new = self.domain if self.modulus else lambda c: self.domain(c, lead)
            return ring.zero.new({m: new(c) for m, c in terms})
        parts: dict[tuple[int, ...], dict[tuple[int, ...], Any]] = {}
        for m, c in terms:
            parts.setdefault(m[: self.size], {})[m[self.size :]] = self.ground(c)
        return ring.zero.new({m: self.element(part) for m, part in parts.items()}).monic()


def _powers(coefficients: list[Any]) -> _Terms:
    return [((power,), c) for power, c in enumerate(reversed(coefficients))]


def _basis(polynomials: list[Any], ring: Any, options: dict[str, Any]) -> list[Any]:
    """As SymPy's algorithms give it: over a field, monic and descending. Raises _Unsuited."""
    try:
        field = _Field(ring)
    except _Unsuited:
        calls["sympy"] += 1
        raise
    ideal = _core.Ideal(field.ring, [field.to_gbmod(f) for f in polynomials if f], [], [])
    session = _core.Session()
    arguments, _ = arguments_for("basis", {**options, "quiet": True})
    answer = wait_for(lambda: session.answer(arguments, ideal, None, [], None), session)
    found = cast(_core.Basis, answer.take_whole())
    calls["gbmod"] += 1
    return [field.to_sympy(ring, f) for f in reversed(found.polynomials)]


def groebner(F: Any, *gens: Any, **args: Any) -> GroebnerBasis:
    """`sympy.groebner`, computed by gbmod where it has the domain and the order.

    It also takes `prove` and `threads`, as `accelerate` does.
    """
    own = _options(args.pop("prove", False), args.pop("threads", None))
    allowed_flags(args, ["polys", "method"])
    try:
        polys, opt = parallel_poly_from_expr(F, *gens, **args)
    except PolificationFailed as error:
        raise ComputationFailed("groebner", len(F), error) from error
    ring = PolyRing(opt.gens, opt.domain, opt.order)
    given = [ring.from_dict(poly.rep.to_dict()) for poly in polys if poly]
    try:
        if not opt.domain.has_assoc_Field or opt.method not in (None, "buchberger", "f5b"):
            raise _Unsuited
        if opt.domain.is_Field:
            found = _basis(given, ring, own)
        else:
            over_field = ring.clone(domain=opt.domain.get_field())
            found = _basis([f.set_ring(over_field) for f in given], over_field, own)
            found = [g.clear_denoms()[1].set_ring(ring) for g in found]
    except _Unsuited:
        found = groebnertools.groebner(given, ring, method=opt.method)
    return GroebnerBasis._new([Poly._from_dict(g, opt) for g in found], opt)


def _options(prove: bool, threads: int | None) -> dict[str, Any]:
    return {"prove": bool(prove), "threads": whole("threads", threads or 0, 32)}


# SymPy looks these up at each call, however its `groebner` was imported.
_HOOKS = [(groebnertools, "_buchberger"), (groebnertools, "_f5b"), (polytools, "matrix_fglm")]
_originals: dict[str, Callable[..., Any]] = {}
_active: list[Acceleration] = []
_lock = threading.Lock()


def _hook(original: Callable[..., Any]) -> Callable[..., Any]:
    def compute(polynomials: Any, ring: Any, order: Any = None) -> Any:
        target = ring if order is None else ring.clone(order=order)
        for acceleration in _active[-1:]:
            try:
                return _basis(
                    [f.set_ring(target) for f in polynomials], target, acceleration._options
                )
            except _Unsuited:
                break
        return original(polynomials, ring, *([] if order is None else [order]))

    return compute


class Acceleration:
    """Lasts until `undo` is called, or to the end of a `with` block."""

    def __init__(self, options: dict[str, Any]) -> None:
        self._options = options
        with _lock:
            for module, name in [] if _active else _HOOKS:
                _originals[name] = getattr(module, name)
                setattr(module, name, _hook(_originals[name]))
            _active.append(self)

    def undo(self) -> None:
        """Gives SymPy its own algorithms back, unless another acceleration is still on."""
        with _lock:
            if self in _active:
                _active.remove(self)
                for module, name in [] if _active else _HOOKS:
                    setattr(module, name, _originals[name])

    def __enter__(self) -> Acceleration:
        return self

    def __exit__(self, *details: object) -> None:
        self.undo()


def accelerate(*, prove: bool = False, threads: int | None = None) -> Acceleration:
    """Makes SymPy's `groebner`, `solve`, `solve_poly_system` and the rest use gbmod.

    That is for good, or within a `with` block. What gbmod cannot take, such as floats, goes to
    SymPy's code as before. With `prove`, each basis is proved, and not only checked.

    threads: at most so many for each basis.
    """
    return Acceleration(_options(prove, threads))
