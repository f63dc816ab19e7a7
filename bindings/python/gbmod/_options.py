"""The keywords that the commands share, and the plain values that a caller gives."""

from __future__ import annotations

import numbers
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, TypedDict

from . import _core
from ._errors import InputError

# Names may also be one text, such as "x, y", and variables of a ring or SymPy's symbols.
Names = str | Iterable[Any]
Path = str | os.PathLike[str]
Number = int | Fraction
# SymPy's symbols that a system came with, by name, so that results can be given in them.
Symbols = Mapping[str, Any]


class _RingHeader(TypedDict, total=False):
    parameters: Names | None
    algebraic: Any
    characteristic: int | None
    order: str | None
    nonzero: Any


class Header(_RingHeader, total=False):
    variables: Names | None


class EliminationOptions(_RingHeader, total=False):
    engine: str
    prove: bool
    monic: bool
    threads: int | None
    seed: int | None
    primes: Iterable[int]
    timeout: float | None
    max_memory: int | str | None
    checkpoint: Path | None
    progress: bool | Callable[[_core.Progress], object]
    quiet: bool
    stats: bool
    format: str
    output: Path | None
    reorder: bool
    route: str
    criteria: str
    selection: str
    upkeep: str
    reduction: str
    reducer: str


class Options(EliminationOptions, total=False):
    """The keywords of every command: the file's header lines, and the program's options.

    variables, parameters: names; the first variable is the largest.
    algebraic: polynomials that each define one algebraic number, such as "i^2 + 1".
    characteristic: 0, or a prime below 2^64.
    order: "grevlex", "lex", "grlex", "weighted(2,1,1)", or blocks such as "grevlex(2),lex(1)".
    nonzero: polynomials that must not vanish, besides the system's own, for solve and decompose.
    engine: "modular" or "rational".
    prove: give a result whose status is "proved".
    monic: divide each polynomial by its leading coefficient.
    threads, seed, primes: at most so many; for the random choices; those to use first.
    timeout: seconds, after which TimeoutError is raised.
    max_memory: bytes or a size such as "8G"; once the process holds more, MemoryError is raised.
    checkpoint: a file that keeps finished primes, and resumes from them.
    progress: True for a bar on stderr, or a function that is given a `Progress` now and then.
    quiet: give no `Note` warnings.
    format, stats, output: how str() writes the result, whether its JSON has the statistics, and
        a file to write that to. They apply to results that have a `text` method.
    reorder, route, criteria, selection, upkeep, reduction, reducer: the advanced options.
    """

    variables: Names | None


def whole(name: str, value: Any, bits: int = 64) -> int:
    if not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an integer, and not {value!r}")
    if not 0 <= (number := int(value)) < 2**bits:
        raise InputError(f"{name} must be a whole number below 2^{bits}, and not {value!r}")
    return number


def exact(value: Any) -> Number | None:
    """A float is the decimal that it prints as, as in a file."""
    if isinstance(value, float):
        return Fraction(str(value))
    if isinstance(value, numbers.Rational) or type(value).__name__ in ("fmpz", "fmpq"):
        return Fraction(int(value.numerator), int(value.denominator))
    return None


def refuse_unknown(options: Mapping[str, Any], known: Iterable[str]) -> None:
    for name in options.keys() - known:
        sympys = {"modulus": "characteristic", "gens": "variables", "extension": "algebraic"}
        hint = f"use {sympys[name]}=" if name in sympys else "help(gbmod.Options) lists them"
        raise TypeError(f"unexpected keyword argument {name!r}; {hint}")


def symbols_of(ring: _core.Ring) -> list[str]:
    return ring.variables + ring.algebraic + ring.parameters


def is_root(name: str) -> bool:
    return name.startswith(("sqrt(", "abs(")) or "^" in name


def header_lines(**lines: Sequence[str] | None) -> str:
    return "".join(f"{key}: {', '.join(row)}\n" for key, row in lines.items() if row is not None)


def listed(given: Any) -> list[Any]:
    """The items of a collection; anything else is one item."""
    if given is None:
        return []
    # python-flint's polynomials in one variable iterate over their coefficients, and those of
    # SymPy's rings over their monomials.
    if isinstance(given, str | bytes) or type(given).__module__.startswith(
        ("flint", "sympy.polys.rings")
    ):
        return [given]
    if isinstance(given, Mapping):
        raise TypeError("a mapping is no list; write each pair as an equation, key - value")
    # SymPy's matrices and sets iterate, and its expressions do not.
    try:
        items = iter(given)
    except TypeError:
        return [given]
    return list(items)


def names(given: Names) -> list[str]:
    if not isinstance(given, str):
        return [getattr(name, "name", None) or str(name) for name in listed(given)]
    text = f"variables: {given}".encode()
    return _core.Session().parse(text, "<names>", "", None, None, None).ring.variables
