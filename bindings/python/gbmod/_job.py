"""A call of a command: Python's values go into the library's table, and its answer comes back."""

from __future__ import annotations

import contextlib
import os
import shutil
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, TypeVar

from . import _core
from ._errors import Error, InputError, ParseError
from ._foreign import read_fraction
from ._options import Options, Path, Symbols, refuse_unknown
from ._polynomials import Polynomial, expression_of
from ._reading import read_system
from ._system import Written
from ._table import arguments_for, as_keywords
from ._waiting import wait_for

T = TypeVar("T")


@dataclass(slots=True)
class Answer:
    """The table's, with its fields as Python's values."""

    core: _core.Answer
    whole: Any
    fields: dict[str, Any]
    status: Any
    symbols: Symbols
    monic: bool


def _wrapped(value: Any, symbols: Symbols) -> Any:
    if isinstance(value, list):
        return [_wrapped(item, symbols) for item in value]
    if isinstance(value, _core.Series):
        top = Polynomial._of(value.numerator, {})
        return top / (1 - top.ring.gens()[0]) ** value.poles if value.poles else top
    if isinstance(value, _core.Fraction):
        return expression_of(value, symbols)
    return Polynomial._of(value, symbols) if isinstance(value, _core.Polynomial) else value


def _answer(
    session: _core.Session, arguments: _core.Arguments, operands: list[tuple[str, Any]], header: Any
) -> Answer:
    system = other = basis = None
    symbols: Symbols = {}
    fractions: list[_core.Fraction] = []
    for kind, given in operands:
        if system is None:
            system, symbols = read_system(session, given, header)
            basis = getattr(given, "_native", None)
        elif kind == "system":
            other, more = read_system(session, given, header)
            symbols = {**more, **symbols}
        elif kind == "list":
            own: Any = {key: header.get(key) for key in ("order", "characteristic")}
            other, _ = read_system(session, given, own, arguments.defaults_from(system))
        else:
            ring = fractions[-1].numerator.ring if fractions else system.ring
            fractions.append(read_fraction(ring, given))
    known = basis if isinstance(basis, _core.Basis) else None
    core = session.answer(arguments, system, other, fractions, known)
    fields = {field.key: _wrapped(field.value, symbols) for field in core.fields}
    status, monic = core.status, bool(header.get("monic"))
    return Answer(core, core.take_whole(), fields, status and status.name, symbols, monic)


@contextlib.contextmanager
def _replacing(path: Path) -> Iterator[Callable[[str], object]]:
    """Writes the file whole or not at all. A bad path fails before the work."""
    target = os.path.realpath(path)
    exists = os.path.exists(target)
    is_device = exists and not os.path.isfile(target)
    if exists and not os.stat(target).st_mode & 0o222:
        raise PermissionError(f"{path} is read-only")
    if is_device:
        with open(target, "w", encoding="utf-8") as device:
            yield device.write
        return
    # The part appears only with the result, so that a process that is killed leaves none.
    tempfile.TemporaryFile(dir=os.path.dirname(target)).close()
    texts: list[str] = []
    yield texts.append
    temporary = f"{target}.{os.urandom(4).hex()}.part"
    try:
        with open(temporary, "w", encoding="utf-8") as file:
            file.writelines(texts)
        if exists:
            shutil.copymode(target, temporary)
        os.replace(temporary, target)
    finally:
        with contextlib.suppress(FileNotFoundError):
            os.remove(temporary)


def run(name: str, given: dict[str, Any], wrap: Callable[[Answer], T], written: bool = False) -> T:
    """`given` has a function's arguments by name, and the shared keywords under "options".

    `wrap` makes the result, which is `written` if it has a format.
    """
    refuse_unknown(given.get("options", {}), Options.__optional_keys__)
    options = given.get("options", given)
    format, output = options.get("format", "text"), options.get("output")
    if not written and (format != "text" or output is not None):
        raise InputError("this result is a plain Python value, and has no format or output")
    session = _core.Session()
    try:
        arguments, operands = arguments_for(name, {**options, **given})
        arguments.spares_components = given.get("defers", False)
        with contextlib.nullcontext() if output is None else _replacing(output) as write:
            result = wait_for(
                lambda: wrap(_answer(session, arguments, operands, options)),
                session,
                {**options, "timeout": arguments.timeout, "max_memory": arguments.max_memory},
            )
            if isinstance(result, Written):
                result._format, result._with_stats = format or "text", bool(options.get("stats"))
                if write:
                    write(result.text(result._format, stats=result._with_stats))
    except Error as error:
        if not isinstance(error, ParseError):
            error.args = (as_keywords(str(error)),)
        raise
    return result
