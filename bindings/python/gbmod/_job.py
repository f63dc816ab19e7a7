"""What every command has at hand: its options, its input and an engine."""

from __future__ import annotations

import contextlib
import os
import shutil
import tempfile
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from . import _core
from ._errors import InputError
from ._options import STRATEGY, Options, Path, one_of, refuse_unknown, whole
from ._polynomials import Polynomial, RationalFunction, Ring, Symbols, expression_of
from ._reading import read_expression, read_system
from ._system import Written
from ._waiting import wait_for

T = TypeVar("T")


class Job:
    ideal: _core.Ideal
    symbols: Symbols
    engine: _core.Engine
    # The polynomials that the command took besides the system.
    operands: list[Polynomial | RationalFunction]

    def __init__(self, options: Options) -> None:
        self.session = _core.Session()
        self.options = options

    def read(self, system: Any, operands: list[Any], uses_conditions: bool) -> None:
        self.ideal, self.symbols = read_system(self.session, system, self.options)
        if self.ideal.nonzero and not uses_conditions:
            self.session.note("only solve and decompose heed nonzero= and !=")
        if self.ideal.inequalities and not uses_conditions:
            self.session.note("only solve heeds inequalities")
        ring = Ring._of(self.ideal.ring, self.symbols)
        self.operands = []
        for given in operands:
            self.operands.append(read_expression(ring, given))
            ring = self.operands[-1].ring
        # An operand can bring a radical of its own.
        if not ring._native.equals(self.ideal.ring):
            self.ideal = self.ideal.into(ring._native)
        if self.options.get("reorder"):
            self.ideal = self.ideal.reordered()

    def start_engine(self) -> None:
        options: Any = self.options
        seed, checkpoint = options.get("seed"), options.get("checkpoint")
        self.engine = self.session.engine(
            one_of("engine", options.get("engine", "modular"), "modular", "rational") == "rational",
            bool(options.get("prove")),
            whole("threads", options.get("threads") or 0, 32),
            None if seed is None else whole("seed", seed),
            [whole("a prime", prime) for prime in options.get("primes", ())],
            {name: options[name] for name in STRATEGY if options.get(name) is not None},
            None if checkpoint is None else os.fspath(checkpoint),
            self.ideal,
        )

    def polynomials(self) -> list[_core.Polynomial]:
        """The operands without their denominators, which must be in the parameters."""
        ring = self.ideal.ring
        return [_core.as_operand(f._fraction()).numerator.into(ring) for f in self.operands]

    def denominators(self) -> list[_core.Polynomial]:
        return [f._fraction().denominator.into(self.ideal.ring) for f in self.operands]

    def note(self, text: str) -> None:
        if text:
            self.session.note(text)

    def expressions(self, fractions: list[_core.Fraction]) -> list[Polynomial | RationalFunction]:
        return [expression_of(f, self.symbols) for f in fractions]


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


def run(
    command: Callable[[Job], T],
    system: Any,
    options: Any,
    operands: list[Any] | None = None,
    *,
    formats: str = "any",
    uses_conditions: bool = False,
) -> T:
    """`formats` is "any", "text, json" or "", by what the result can be written as."""
    refuse_unknown(options, Options.__optional_keys__)
    format, output = options.get("format", "text"), options.get("output")
    if not formats and (format != "text" or output is not None):
        raise InputError("this result is a plain Python value, and has no format or output")
    if formats and formats != "any":
        one_of("format", format, *formats.split(", "))
    checkpoint = options.get("checkpoint")
    if output and checkpoint and os.path.realpath(output) == os.path.realpath(checkpoint):
        raise InputError("the result and the checkpoint need different files")
    job = Job(options)

    def work() -> T:
        job.read(system, operands or [], uses_conditions)
        if formats == "any" and format != "text":
            # What the format cannot hold is better refused before the work.
            one = _core.Polynomial(job.ideal.ring, 1)
            unit = _core.Ideal(job.ideal.ring, [_core.Fraction(one, one)], [], [])
            job.session.text(unit, format, False, False, 1)
        job.start_engine()
        try:
            return command(job)
        finally:
            # That closes the checkpoint, which a traceback would otherwise keep open.
            del job.engine

    with contextlib.nullcontext() if output is None else _replacing(output) as write:
        result = wait_for(work, job.session, options)
        if isinstance(result, Written):
            result._format, result._with_stats = format, bool(options.get("stats"))
            if write:
                write(result.text(format, stats=result._with_stats))
    return result
