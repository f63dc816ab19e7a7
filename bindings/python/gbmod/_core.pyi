import enum
import fractions
from collections.abc import Sequence
from typing import Any

_Number = int | fractions.Fraction
_Statistics = dict[str, int | float | str]

version: str

def available_kernels() -> list[str]:
    """The kernels that can run here, fastest first. The first is used unless the environment
    variable GBMOD_KERNEL names another."""

def decimal(number: _Number, /) -> str: ...

class Status(enum.Enum):
    checked = 0
    proved = 1

class Ring:
    variables: list[str]
    algebraic: list[str]
    parameters: list[str]
    characteristic: int
    order: str
    definitions: list[Polynomial]
    def __init__(
        self,
        variables: Sequence[str],
        order: str,
        characteristic: int,
        parameters: Sequence[str],
        /,
    ) -> None: ...
    def with_order(self, order: str, /) -> Ring: ...
    def adjoin(self, definition: Polynomial, /) -> Ring: ...
    def equals(self, other: Ring, /) -> bool: ...

class Polynomial:
    ring: Ring
    def __init__(self, ring: Ring, value: _Number, /) -> None: ...
    @staticmethod
    def from_terms(ring: Ring, terms: Sequence[tuple[Sequence[int], _Number]], /) -> Polynomial: ...
    @staticmethod
    def variable(ring: Ring, name: str, /) -> Polynomial: ...
    def __len__(self) -> int: ...
    def terms(self) -> list[tuple[tuple[int, ...], _Number]]: ...
    def into(self, ring: Ring, /) -> Polynomial: ...
    def text(self) -> str: ...
    def plus(self, other: Polynomial, /) -> Polynomial: ...
    def minus(self, other: Polynomial, /) -> Polynomial: ...
    def times(self, other: Polynomial, /) -> Polynomial: ...
    def over(self, number: _Number, /) -> Polynomial: ...
    def pow(self, exponent: int, /) -> Polynomial: ...

class Fraction:
    numerator: Polynomial
    denominator: Polynomial
    def __init__(self, numerator: Polynomial, denominator: Polynomial, /) -> None: ...
    def text(self) -> str: ...

class Inequality:
    value: Fraction
    strict: bool
    def __init__(self, value: Fraction, strict: bool, /) -> None: ...

class Ideal:
    ring: Ring
    fractions: list[Fraction]
    nonzero: list[Polynomial]
    inequalities: list[Inequality]
    def __init__(
        self,
        ring: Ring,
        equations: Sequence[Fraction],
        nonzero: Sequence[Polynomial],
        inequalities: Sequence[Inequality],
        /,
    ) -> None: ...
    def into(self, ring: Ring, /) -> Ideal: ...

class Basis:
    ideal: Ideal
    polynomials: list[Polynomial]
    status: Status
    statistics: _Statistics
    @staticmethod
    def restored(ideal: Ideal, status: Status, statistics: _Statistics, /) -> Basis: ...
    def leading_factors(self) -> list[Polynomial]: ...

class Progress:
    """Where a computation stands. Fields that do not apply to the phase are 0."""

    phase: str
    degree: int
    rows: int
    columns: int
    primes: int
    lifted: float
    coefficient_bits: int

class Session:
    def cancel(self) -> None: ...
    def progress(self) -> Progress | None: ...
    def take_notes(self) -> list[str]: ...
    def parse(
        self,
        text: bytes,
        source: str,
        header: str,
        order: str | None,
        characteristic: int | None,
        defaults: Ring | None,
        /,
    ) -> Ideal: ...
    def answer(
        self,
        arguments: Arguments,
        system: Ideal | None,
        other: Ideal | None,
        polynomials: Sequence[Fraction],
        basis: Basis | None,
        /,
    ) -> Answer: ...
    def text(
        self,
        value: Basis | Ideal | Solutions | Decomposition,
        format: str,
        monic: bool,
        statistics: bool,
        threads: int,
        /,
    ) -> str: ...

class Verdict:
    accepted: bool
    reason: str
    statistics: _Statistics

class Parametrization:
    form: Polynomial
    eliminant: Polynomial
    denominator: Polynomial
    numerators: list[Polynomial]

class Component:
    dimension: int
    degree: int
    irreducible: bool
    basis: Basis | None
    parametrization: Parametrization | None

class Decomposition:
    ring: Ring
    components: list[Component]
    status: Status
    statistics: _Statistics

class ClosedForm:
    variable: str
    numerator: Polynomial
    radicand: Polynomial
    denominator: Polynomial
    def text(self) -> str: ...

class Coordinate:
    re: _Number
    im: _Number
    radius: _Number
    exact: _Number | None

class Point:
    coordinates: list[Coordinate]
    real: bool
    multiplicity: int | None
    large_multiplicity: int | None
    elements: list[Polynomial]

class Solutions:
    decomposition: Decomposition
    dimension: int
    count: int | None
    real_count: int | None
    points: list[Point]
    certified: bool
    unapplied: list[list[Inequality]]

class Series:
    numerator: Polynomial
    poles: int

class Field:
    key: str
    value: Any

class Answer:
    fields: list[Field]
    caveat: str
    status: Status | None
    system: Ideal
    def take_whole(self) -> Any: ...

class Option:
    name: str
    kind: str
    preset: str
    choices: list[str]

class Command:
    name: str
    options: list[Option]

class Arguments:
    timeout: float | None
    max_memory: int | None
    def __init__(self, command: Command, /) -> None: ...
    def give(self, option: Option, word: bytes, /) -> None: ...
    def check(self) -> None: ...
    def defaults_from(self, system: Ideal, /) -> Ring: ...

def entries() -> list[Command]: ...
def parse_fraction(ring: Ring, text: str, /) -> Fraction: ...
def closed_forms(lex: Basis, /) -> list[ClosedForm]: ...
def leading_coefficient(f: Polynomial, /) -> Polynomial: ...
