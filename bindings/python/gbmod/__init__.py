"""Gröbner bases and polynomial systems, over Q and modulo p.

>>> import gbmod
>>> [str(f) for f in gbmod.basis("x^2 + y^2 = 2, x*y = 1", order="lex")]
['y^4 - 2*y^2 + 1', 'x + y^3 - 2*y']

There is a function for each command of the program. `System` says what they take, and `Options`
has the keywords that they share.

Progress: where a computation stands. It has the `phase`, `degree`, `rows`, `columns`, `primes`,
    `lifted` and `coefficient_bits` of the C++ type.
available_kernels: lists the kernels that can run here, fastest first. The first is used unless
    the environment variable GBMOD_KERNEL names another.
__version__: the release, as a text.
"""

import importlib
from types import ModuleType

from ._commands import (
    basis,
    decompose,
    eliminate,
    express,
    generate,
    info,
    intersect,
    member,
    minpoly,
    quotient,
    reduce,
    relations,
    resultant,
    saturate,
    solve,
    syzygies,
    u_resultant,
    verify,
)
from ._core import Progress, available_kernels
from ._core import version as __version__
from ._errors import Error, InputError, Note, ParseError
from ._options import Options
from ._points import Coordinate, Point
from ._polynomials import Inequality, Polynomial, RationalFunction, Ring
from ._results import Basis, Info, Listed, Membership, Verdict
from ._solutions import ClosedForm, Component, Decomposition, Parametrization, Solutions
from ._system import System

__all__ = [
    "Basis",
    "ClosedForm",
    "Component",
    "Coordinate",
    "Decomposition",
    "Error",
    "Inequality",
    "Info",
    "InputError",
    "Listed",
    "Membership",
    "Note",
    "Options",
    "Parametrization",
    "ParseError",
    "Point",
    "Polynomial",
    "Progress",
    "RationalFunction",
    "Ring",
    "Solutions",
    "System",
    "Verdict",
    "__version__",
    "available_kernels",
    "basis",
    "decompose",
    "eliminate",
    "express",
    "generate",
    "info",
    "intersect",
    "member",
    "minpoly",
    "quotient",
    "reduce",
    "relations",
    "resultant",
    "saturate",
    "solve",
    "syzygies",
    "u_resultant",
    "verify",
]

# Pickles and tracebacks then name the public place, which no release moves.
for _name in __all__:
    if getattr(globals()[_name], "__module__", "gbmod._core") != "gbmod._core":
        globals()[_name].__module__ = __name__


def __getattr__(name: str) -> ModuleType:
    if name != "sympy":
        raise AttributeError(f"module 'gbmod' has no attribute {name!r}")
    return importlib.import_module(".sympy", __name__)
