"""One function for each command of the program.

`system` is anything that `System` takes, and `options` are the keywords of `Options`. Each
function hands its arguments to the library's table by name, and says what to make of the answer.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._job import run
from ._options import EliminationOptions, Names, Options, Path, listed, names
from ._polynomials import Polynomial
from ._results import (
    Basis,
    Element,
    Info,
    Listed,
    Membership,
    Verdict,
    as_basis,
    as_expression,
    as_list,
    as_polynomial,
    as_verdict,
)
from ._solutions import Decomposition, Solutions, as_decomposition, solutions_of
from ._system import System

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _symmetries(symmetric: Any) -> list[str]:
    groups = ["*"] if symmetric is True else listed(symmetric or None)
    if groups and not all(isinstance(g, list | tuple) or "," in str(g) or g == "*" for g in groups):
        groups = [groups]
    return [g if isinstance(g, str) else ",".join(names(g)) for g in groups]


def basis(system: Any, *, cofactors: bool = False, **options: Unpack[Options]) -> Basis:
    """The reduced Gröbner basis. With `cofactors`, also each element in terms of the equations.

    Given a `Basis` and another order, it converts that.
    """
    return run("basis", locals(), as_basis, written=True)


def solve(
    system: Any,
    *,
    real: bool = False,
    isolated: bool = False,
    no_components: bool = False,
    digits: int = 15,
    method: str = "parametrization",
    nonnegative: bool = False,
    test_factor: Any = (),
    symmetric: Any = False,
    **options: Unpack[Options],
) -> Solutions:
    """The solutions: the components, and the isolated points as certified numbers.

    The components of a finite system over Q can take far longer than its points, and are found when
    they are first read.

    real: list only the real points.
    isolated: find the isolated points alone.
    no_components: leave them out of the text and the JSON, for any system.
    digits: the decimals of each coordinate.
    method: "parametrization", or "eigen" for uncertified approximations.
    nonnegative, test_factor, symmetric: as for `decompose`.
    """
    symmetric = _symmetries(symmetric)
    return solutions_of(dict(locals()))


def decompose(
    system: Any,
    *,
    nonnegative: bool = False,
    test_factor: Any = (),
    symmetric: Any = False,
    **options: Unpack[Options],
) -> Decomposition:
    """The irreducible components of the solutions, each as a lex basis.

    nonnegative: only real solutions without a negative coordinate matter.
    test_factor: polynomials that are likely to divide elements of the ideal.
    symmetric: True to look for symmetries; variables that may be permuted at will; or cycles, such
        as "(x,y)(z,w)". A list of those gives several.
    """
    symmetric = _symmetries(symmetric)
    return run("decompose", locals(), as_decomposition, written=True)


def verify(system: Any, basis: Any, **options: Unpack[Options]) -> Verdict:
    """Whether a list is a Gröbner basis of exactly that ideal, reduced or not.

    The header lines that the list lacks are the system's.
    """
    return run("verify", locals(), as_verdict)


def info(
    system: Any,
    *,
    finite: bool = False,
    monomials: bool = False,
    matrix: Any = None,
    **options: Unpack[Options],
) -> Info:
    """The dimension, the degree and the Hilbert series.

    finite: only decide whether the solutions are finitely many.
    monomials: also list the standard monomials of a finite system.
    matrix: a polynomial; also give the matrix of multiplication by it on those.
    """
    return run("info", locals(), lambda answer: Info(answer.status, **answer.fields))


def reduce(system: Any, *polynomials: Any, **options: Unpack[Options]) -> Listed[Element]:
    """A list of the polynomials' normal forms. They may also be given as one list."""
    polynomials = tuple(f for given in polynomials for f in listed(given))
    return run("reduce", locals(), lambda a: Listed(a.fields["normal_forms"], a.status))


def member(
    system: Any,
    polynomial: Any,
    *,
    radical: bool = False,
    cofactors: bool = False,
    **options: Unpack[Options],
) -> Membership:
    """Whether the polynomial lies in the ideal, or with `radical` a power of it does.

    With `cofactors`, it is also written in terms of the equations.
    """
    return run("member", locals(), lambda answer: Membership(status=answer.status, **answer.fields))


def eliminate(
    system: Any,
    variables: Names = (),
    *,
    method: str = "basis",
    pairwise: bool = False,
    truncate: bool = False,
    remove_monomial_factors: bool = False,
    **options: Unpack[EliminationOptions],
) -> System:
    """The `Basis` of the ideal without those variables.

    To declare the system's own variables, pass `System(system, variables=...)`. Each of these
    gives a `System` that need not be a basis, with a `caveat`:

    method="resultants": iterated resultants; without variables, the whole reduced system.
    pairwise: the last variable's eliminant, and one in it for each other variable.
    truncate: stop at the first polynomials without the variables.
    remove_monomial_factors: divide new polynomials by monomials in the remaining variables.
    """
    return run("eliminate", locals(), as_list, written=True)


def relations(
    system: Any,
    *,
    truncate: bool = False,
    remove_monomial_factors: bool = False,
    **options: Unpack[Options],
) -> System:
    """The `Basis` of the relations among the polynomials, for which u1, u2, ... stand.

    truncate, remove_monomial_factors: as for `eliminate`.
    """
    return run("relations", locals(), as_list, written=True)


def express(system: Any, polynomial: Any, **options: Unpack[Options]) -> Element | None:
    """The polynomial in u1, u2, ..., which stand for the system's; None if it is none in them."""
    return run("express", locals(), as_expression)


def saturate(system: Any, polynomial: Any, **options: Unpack[Options]) -> Basis:
    """The basis of the ideal without the components on which the polynomial vanishes."""
    return run("saturate", locals(), as_basis, written=True)


def quotient(system: Any, polynomial: Any, **options: Unpack[Options]) -> Basis:
    """The basis of the ideal quotient by the polynomial."""
    return run("quotient", locals(), as_basis, written=True)


def intersect(system: Any, other: Any, **options: Unpack[Options]) -> Basis:
    """The basis of the intersection of two ideals."""
    return run("intersect", locals(), as_basis, written=True)


def syzygies(system: Any, **options: Unpack[Options]) -> Listed[list[Polynomial]]:
    """Generators of the linear relations among the polynomials, each a list of multipliers."""
    return run("syzygies", locals(), lambda a: Listed(a.fields["syzygies"], a.status))


def minpoly(system: Any, polynomial: Any, **options: Unpack[Options]) -> Polynomial:
    """The minimal polynomial, in t, of a polynomial or a quotient on the solutions."""
    return run("minpoly", locals(), as_polynomial)


def u_resultant(system: Any, **options: Unpack[Options]) -> Polynomial:
    """The product of u0 + u1*x1 + ... + un*xn over the solutions, with multiplicities."""
    return run("u-resultant", locals(), as_polynomial)


def resultant(system: Any, variable: Any, **options: Unpack[Options]) -> Polynomial:
    """The resultant of the system's two polynomials in that variable."""
    [variable] = names([variable])
    return run("resultant", locals(), as_polynomial)


def generate(
    family: str,
    n: int,
    *,
    degree: int = 2,
    seed: int = 1,
    order: str | None = None,
    characteristic: int | None = None,
    format: str = "text",
    output: Path | None = None,
) -> System:
    """A standard test system.

    order, characteristic, format, output: as in `Options`.

    The family is "katsura", "cyclic", "eco", "noon", "reimer", "chandra", or "dense"
    with a `degree` and a `seed`."""
    return run("generate", locals(), as_list, written=True)
