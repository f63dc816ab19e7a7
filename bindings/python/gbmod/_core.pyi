import enum
import fractions
from collections.abc import Mapping, Sequence

_Number = int | fractions.Fraction
_Statistics = dict[str, int | float | str]
_Permutation = list[list[str]]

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
    def reordered(self) -> Ideal: ...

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
    def infinite(self) -> tuple[int, int] | None: ...
    def note(self, text: str, /) -> None: ...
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
    def engine(
        self,
        rational: bool,
        prove: bool,
        threads: int,
        seed: int | None,
        primes: Sequence[int],
        strategy: Mapping[str, str],
        checkpoint: str | None,
        system: Ideal,
        /,
    ) -> Engine: ...
    def text(
        self,
        value: Basis | Ideal | Solutions | Decomposition,
        format: str,
        monic: bool,
        statistics: bool,
        threads: int,
        /,
    ) -> str: ...

class Cofactors:
    def fractions(self, divisor: Polynomial, /) -> list[Fraction]: ...

class Invariants:
    dimension: int
    degree: int
    independent: list[str]
    series_numerator: Polynomial
    series_poles: int
    hilbert_polynomial: Polynomial
    status: Status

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

class Hints:
    def __init__(
        self,
        nonnegative: bool,
        test_factors: Sequence[Polynomial],
        symmetries: Sequence[_Permutation],
        /,
    ) -> None: ...

class Engine:
    def basis(self, ideal: Ideal, /) -> Basis: ...
    def convert(self, basis: Basis, order: str, /) -> Basis: ...
    def verify(self, ideal: Ideal, candidate: Ideal, /) -> Verdict: ...
    def solve(
        self, ideal: Ideal, hints: Hints, real: bool, digits: int, eigen: bool, isolated: bool, /
    ) -> Solutions: ...
    def decompose(self, ideal: Ideal, hints: Hints, /) -> Decomposition: ...
    def normal_forms(
        self, basis: Basis, polynomials: Sequence[Polynomial], /
    ) -> tuple[list[Fraction], Status]: ...
    def contains(self, basis: Basis, f: Polynomial, /) -> tuple[bool, Status]: ...
    def radical_contains(self, ideal: Ideal, f: Polynomial, /) -> tuple[bool, Status]: ...
    def cofactors(
        self, ideal: Ideal, targets: Sequence[Polynomial], /
    ) -> tuple[list[Cofactors | None], Status]: ...
    def syzygies(self, ideal: Ideal, /) -> tuple[list[list[Polynomial]], Status]: ...
    def invariants(self, ideal: Ideal, /) -> Invariants: ...
    def is_finite(self, ideal: Ideal, /) -> tuple[bool, Status]: ...
    def u_resultant(self, ideal: Ideal, /) -> tuple[Polynomial, Status]: ...
    def minimal_polynomial(self, ideal: Ideal, f: Fraction, /) -> tuple[Polynomial, Status]: ...
    def eliminate(self, ideal: Ideal, variables: Sequence[str], /) -> Basis: ...
    def eliminate_partly(
        self, ideal: Ideal, variables: Sequence[str], truncate: bool, removes: bool, /
    ) -> tuple[Ideal, Status]: ...
    def pairwise_eliminants(self, ideal: Ideal, /) -> tuple[Ideal, Status]: ...
    def saturate(self, ideal: Ideal, f: Polynomial, /) -> Basis: ...
    def quotient(self, ideal: Ideal, f: Polynomial, /) -> Basis: ...
    def intersect(self, a: Ideal, b: Ideal, /) -> Basis: ...
    def express(self, ideal: Ideal, f: Fraction, /) -> tuple[Fraction | None, Status]: ...

def parse_fraction(ring: Ring, text: str, /) -> Fraction: ...
def generate(family: str, n: int, degree: int, seed: int, /) -> Ideal: ...
def closed_forms(lex: Basis, /) -> list[ClosedForm]: ...
def symmetries(text: str, ideal: Ideal, /) -> list[_Permutation]: ...
def standard_monomials(basis: Basis, /) -> list[Polynomial]: ...
def multiplication_matrix(basis: Basis, f: Polynomial, /) -> list[list[Fraction]]: ...
def graph(ideal: Ideal, /) -> Ideal: ...
def resultant(pair: Ideal, variable: str, /) -> Fraction: ...
def by_resultants(ideal: Ideal, variables: Sequence[str], /) -> Ideal: ...
def leading_coefficient(f: Polynomial, /) -> Polynomial: ...
def as_operand(f: Fraction, /) -> Fraction: ...
def divided(f: Fraction, divisor: Polynomial, /) -> Fraction: ...
def note_on_rounding(unsolvable: Ideal, /) -> str: ...
def note_on_weights(ring: Ring, /) -> str: ...
