"""One function for each command of the program.

`system` is anything that `System` takes, and `options` are the keywords of `Options`.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, cast

from . import _core
from ._errors import Error, InputError
from ._job import Job, run
from ._options import EliminationOptions, Names, Options, Path, listed, names, one_of, whole
from ._polynomials import Polynomial, expression_of
from ._reading import read_system
from ._results import Basis, Element, Info, Listed, Membership, Verdict
from ._solutions import Decomposition, Solutions
from ._system import System, made_monic
from ._waiting import wait_for

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _basis(job: Job, core: _core.Basis) -> Basis:
    return Basis._from(core, job.symbols, bool(job.options.get("monic")))


def _basis_of(job: Job, system: Any) -> _core.Basis:
    """A basis that is at hand is not computed again."""
    if isinstance(system, Basis):
        return system._in_ring_of(job)
    return job.engine.basis(job.ideal)


def _list(job: Job, ideal: _core.Ideal, status: _core.Status, caveat: str) -> System:
    result = System._of(ideal, job.symbols)
    result.status, result.caveat = status.name, caveat
    result._monic = bool(job.options.get("monic"))
    return result


def _scalable(job: Job, f: _core.Polynomial | _core.Fraction, status: _core.Status) -> Polynomial:
    """Only a denominator in the input, or monic=True with parameters, makes it a quotient."""
    if isinstance(f, _core.Polynomial):
        f = _core.Fraction(f, _core.Polynomial(f.ring, 1))
    result = (made_monic if job.options.get("monic") else expression_of)(f, job.symbols)
    result.status = status.name
    return cast(Polynomial, result)


def basis(system: Any, *, cofactors: bool = False, **options: Unpack[Options]) -> Basis:
    """The reduced Gröbner basis. With `cofactors`, also each element in terms of the equations.

    Given a `Basis` and another order, it converts that.
    """

    def command(job: Job) -> Basis:
        result = _basis(job, _basis_of(job, system))
        if len(result) == 1 and result[0] == 1:
            job.note(_core.note_on_rounding(job.ideal))
        if cofactors:
            elements = result._native.polynomials
            result.cofactors = []
            for f, found in zip(
                elements, job.engine.cofactors(job.ideal, elements)[0], strict=True
            ):
                if found is None:
                    raise Error("an element of the basis has no cofactors; try again, or prove it")
                scale = _core.leading_coefficient(f) if result._monic else f.pow(0)
                result.cofactors.append(job.expressions(found.fractions(scale)))
        return result

    return run(command, system, options)


def _hints(job: Job, nonnegative: bool, symmetric: Any) -> _core.Hints:
    groups = ["*"] if symmetric is True else listed(symmetric or None)
    if groups and not all(isinstance(g, list | tuple) or "," in str(g) or g == "*" for g in groups):
        groups = [groups]
    texts = [g if isinstance(g, str) else ",".join(names(g)) for g in groups]
    found = [permutation for text in texts for permutation in _core.symmetries(text, job.ideal)]
    return _core.Hints(bool(nonnegative), job.polynomials(), found)


def solve(
    system: Any,
    *,
    real: bool = False,
    isolated: bool = False,
    digits: int = 15,
    method: str = "parametrization",
    nonnegative: bool = False,
    test_factor: Any = (),
    symmetric: Any = False,
    **options: Unpack[Options],
) -> Solutions:
    """The solutions: the components, and the isolated points as certified numbers.

    real: list only the real points.
    isolated: find the isolated points alone.
    digits: the decimals of each coordinate.
    method: "parametrization", or "eigen" for uncertified approximations.
    nonnegative, test_factor, symmetric: as for `decompose`.
    """
    by_eigenvalues = one_of("method", method, "parametrization", "eigen") == "eigen"
    decimals = whole("digits", digits, 32)

    def command(job: Job) -> Solutions:
        hints = _hints(job, nonnegative, symmetric)
        core = job.engine.solve(
            job.ideal, hints, bool(real), decimals, by_eigenvalues, bool(isolated)
        )
        found = Solutions(core, System._of(job.ideal, job.symbols), bool(options.get("monic")))
        if core.dimension < 0:
            job.note(_core.note_on_rounding(job.ideal))
        if (
            (real or nonnegative)
            and found.components
            and (found.components[0].dimension > 0 or found.ring.parameters)
        ):
            job.session.note(
                "real= and nonnegative= decide only about isolated points without parameters; any "
                "other component is listed whether or not it has such a point"
            )
        return found

    return run(
        command, system, options, listed(test_factor), formats="text, json", uses_conditions=True
    )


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

    def command(job: Job) -> Decomposition:
        if job.ideal.inequalities:
            job.session.note("only solve heeds inequalities")
        core = job.engine.decompose(job.ideal, _hints(job, nonnegative, symmetric))
        if not core.components:
            job.note(_core.note_on_rounding(job.ideal))
        return Decomposition(core, job.symbols, bool(options.get("monic")), [])

    return run(
        command, system, options, listed(test_factor), formats="text, json", uses_conditions=True
    )


def verify(system: Any, basis: Any, **options: Unpack[Options]) -> Verdict:
    """Whether a list is a Gröbner basis of exactly that ideal, reduced or not.

    The header lines that the list lacks are the system's.
    """

    def command(job: Job) -> Verdict:
        own: Any = {key: options.get(key) for key in ("order", "characteristic")}
        candidate, _ = read_system(job.session, basis, own, job.ideal.ring)
        found = job.engine.verify(job.ideal, candidate)
        return Verdict(found.accepted, found.reason, stats=found.statistics)

    return run(command, system, options, formats="")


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
    if finite and (monomials or matrix is not None):
        raise InputError("finite=True excludes monomials= and matrix=")

    def command(job: Job) -> Info:
        if finite:
            answer, status = job.engine.is_finite(job.ideal)
            return Info(status.name, answer)
        found = job.engine.invariants(job.ideal)
        if found.dimension < 0:
            job.note(_core.note_on_rounding(job.ideal))
        else:
            job.note(_core.note_on_weights(job.ideal.ring))
        status, standard, rows = found.status, None, None
        if monomials or job.operands:
            whole_basis = _basis_of(job, system)
            status = min(status, whole_basis.status, key=lambda own: own.value)
            standard = [
                Polynomial._of(m, job.symbols) for m in _core.standard_monomials(whole_basis)
            ]
            for f, divisor in zip(job.polynomials(), job.denominators(), strict=True):
                rows = [
                    job.expressions([_core.divided(entry, divisor) for entry in row])
                    for row in _core.multiplication_matrix(whole_basis, f)
                ]
        numerator = Polynomial._of(found.series_numerator, {})
        return Info(
            status.name,
            found.dimension <= 0,
            found.dimension >= 0,
            found.dimension,
            found.degree,
            found.independent,
            numerator / (1 - numerator.ring.gens()[0]) ** found.series_poles,
            Polynomial._of(found.hilbert_polynomial, {}),
            standard,
            rows,
        )

    return run(command, system, options, [] if matrix is None else [matrix], formats="")


def reduce(system: Any, *polynomials: Any, **options: Unpack[Options]) -> Listed[Element]:
    """A list of the polynomials' normal forms. They may also be given as one list."""

    def command(job: Job) -> Listed[Element]:
        forms, status = job.engine.normal_forms(_basis_of(job, system), job.polynomials())
        forms = list(map(_core.divided, forms, job.denominators()))
        return Listed(job.expressions(forms), status.name)

    return run(
        command, system, options, [f for given in polynomials for f in listed(given)], formats=""
    )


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
    if radical and cofactors:
        raise InputError("radical=True excludes cofactors=True")

    def command(job: Job) -> Membership:
        [f] = job.polynomials()
        if radical:
            answer, status = job.engine.radical_contains(job.ideal, f)
        elif cofactors:
            [found], status = job.engine.cofactors(job.ideal, [f])
            if found is not None:
                multipliers = found.fractions(job.denominators()[0])
                return Membership(True, "proved", job.expressions(multipliers))
            answer = False
        else:
            if not isinstance(system, Basis):
                job.ideal = job.ideal.into(job.ideal.ring.with_order("grevlex"))
            answer, status = job.engine.contains(_basis_of(job, system), f)
        return Membership(answer, status.name)

    return run(command, system, options, [polynomial], formats="")


def _elimination(
    job: Job, ideal: _core.Ideal, gone: list[str], truncate: bool, remove_monomial_factors: bool
) -> System:
    if not truncate and not remove_monomial_factors:
        return _basis(job, job.engine.eliminate(ideal, gone))
    caveat = "not a whole basis: these are the first polynomials found"
    if remove_monomial_factors:
        caveat = "not a whole basis, and only where no variable that is left is zero"
    found = job.engine.eliminate_partly(ideal, gone, bool(truncate), bool(remove_monomial_factors))
    return _list(job, *found, caveat)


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
    gone = names(variables)
    by_resultants = one_of("method", method, "basis", "resultants") == "resultants"
    if pairwise and (gone or truncate or remove_monomial_factors or by_resultants):
        raise InputError("pairwise=True takes no variables, and no other way of eliminating")
    if not (gone or pairwise or by_resultants):
        raise InputError("eliminate needs variables, or pairwise=True")

    def command(job: Job) -> System:
        if by_resultants:
            caveat = "by resultants: these are not a basis, and may have extraneous factors"
            return _list(job, _core.by_resultants(job.ideal, gone), _core.Status.proved, caveat)
        if pairwise:
            caveat = "not a whole basis: these can have more solutions than the system"
            return _list(job, *job.engine.pairwise_eliminants(job.ideal), caveat)
        return _elimination(job, job.ideal, gone, truncate, remove_monomial_factors)

    return run(command, system, options)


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

    def command(job: Job) -> System:
        gone = job.ideal.ring.variables
        return _elimination(job, _core.graph(job.ideal), gone, truncate, remove_monomial_factors)

    return run(command, system, options)


def express(system: Any, polynomial: Any, **options: Unpack[Options]) -> Element | None:
    """The polynomial in u1, u2, ..., which stand for the system's; None if it is none in them."""

    def command(job: Job) -> Element | None:
        found, status = job.engine.express(job.ideal, job.operands[0]._fraction())
        if found is None:
            return None
        result = expression_of(found, job.symbols)
        result.status = status.name
        return result

    return run(command, system, options, [polynomial], formats="")


def saturate(system: Any, polynomial: Any, **options: Unpack[Options]) -> Basis:
    """The basis of the ideal without the components on which the polynomial vanishes."""

    def command(job: Job) -> Basis:
        return _basis(job, job.engine.saturate(job.ideal, job.polynomials()[0]))

    return run(command, system, options, [polynomial])


def quotient(system: Any, polynomial: Any, **options: Unpack[Options]) -> Basis:
    """The basis of the ideal quotient by the polynomial."""

    def command(job: Job) -> Basis:
        return _basis(job, job.engine.quotient(job.ideal, job.polynomials()[0]))

    return run(command, system, options, [polynomial])


def intersect(system: Any, other: Any, **options: Unpack[Options]) -> Basis:
    """The basis of the intersection of two ideals."""

    def command(job: Job) -> Basis:
        second, symbols = read_system(job.session, other, options)
        job.symbols = {**symbols, **job.symbols}
        return _basis(job, job.engine.intersect(job.ideal, second))

    return run(command, system, options)


def syzygies(system: Any, **options: Unpack[Options]) -> Listed[list[Polynomial]]:
    """Generators of the linear relations among the polynomials, each a list of multipliers."""

    def command(job: Job) -> Listed[list[Polynomial]]:
        rows, status = job.engine.syzygies(job.ideal)
        return Listed(([Polynomial._of(f, job.symbols) for f in row] for row in rows), status.name)

    return run(command, system, options, formats="")


def minpoly(system: Any, polynomial: Any, **options: Unpack[Options]) -> Polynomial:
    """The minimal polynomial, in t, of a polynomial or a quotient on the solutions."""

    def command(job: Job) -> Polynomial:
        return _scalable(
            job, *job.engine.minimal_polynomial(job.ideal, job.operands[0]._fraction())
        )

    return run(command, system, options, [polynomial], formats="")


def u_resultant(system: Any, **options: Unpack[Options]) -> Polynomial:
    """The product of u0 + u1*x1 + ... + un*xn over the solutions, with multiplicities."""

    def command(job: Job) -> Polynomial:
        return _scalable(job, *job.engine.u_resultant(job.ideal))

    # Each u belongs to the variable in its place.
    return run(command, system, {**options, "reorder": False}, formats="")


def resultant(system: Any, variable: Any, **options: Unpack[Options]) -> Polynomial:
    """The resultant of the system's two polynomials in that variable."""
    [name] = names([variable])

    def command(job: Job) -> Polynomial:
        return _scalable(job, _core.resultant(job.ideal, name), _core.Status.proved)

    return run(command, system, options, formats="")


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
    sizes = whole("n", n, 32), whole("degree", degree, 32), whole("seed", seed)
    system = System._of(wait_for(lambda: _core.generate(family, *sizes)), {})
    options = {"order": order, "characteristic": characteristic, "format": format, "output": output}
    return run(lambda job: System._of(job.ideal, {}), system, options)
