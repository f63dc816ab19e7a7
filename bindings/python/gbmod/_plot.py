"""Pictures of solutions."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from . import _core
from ._errors import InputError
from ._evaluation import Algebra
from ._points import Point
from ._polynomials import Ring
from ._system import System

try:
    import numpy as np
    from matplotlib import pyplot
    from matplotlib.lines import Line2D
    from matplotlib.ticker import MaxNLocator
except ImportError as error:
    raise ImportError("plot needs matplotlib: pip install 'gbmod[plot]'") from error

GRID = 601
DOTS = {"color": "black", "edgecolors": "white", "s": 50, "zorder": 3}


def _place(number: Fraction) -> float:
    if abs(number) > 10**300:
        raise InputError("a coordinate is too large to be drawn")
    return float(number)


def _window(values: list[float]) -> tuple[float, float]:
    """Its middle, and half its width."""
    low, high = min(values, default=-2.0), max(values, default=2.0)
    return (low + high) / 2, 0.8 * (high - low)


def _real_root(radicand: Any, index: int) -> Any:
    if np.ndim(radicand) == 0:
        return np.emath.power(radicand, 1 / index)
    return (
        np.sign(radicand) * abs(radicand) ** (1 / index) if index % 2 else radicand ** (1 / index)
    )


def _height(algebra: Algebra, f: _core.Polynomial) -> Any:
    """Scaled, so that long coefficients do not overflow."""
    return algebra.polynomial(f.over(max(abs(Fraction(c)) for _, c in f.terms()))) if len(f) else 0


def _draw_curves(ax: Any, system: System, names: list[str], points: list[list[float]]) -> None:
    (x, width), (y, height) = (_window([point[i] for point in points]) for i in (0, 1))
    # Equal scales keep a circle round, unless the points spread far more in one direction.
    if equal := not (0 < 5 * width < height or 0 < 5 * height < width):
        width = height = max(width, height) or max(1, abs(x), abs(y)) * 1.5
    # The offset keeps the grid off the axes, where curves and poles like to lie.
    steps = np.linspace(-1, 1, GRID) + 1e-4
    grid: Any = np.meshgrid(x + width * steps, y + height * steps)
    algebra = Algebra(dict(zip(names, grid, strict=True)).__getitem__, float, _real_root, sum)
    handles: list[Any] = []
    with np.errstate(all="ignore"):
        for f in filter(None, system):
            values = _height(algebra, f.numerator._native) + 0 * grid[0]
            if np.iscomplexobj(values):
                continue
            color, label = f"C{len(handles)}", f"{f} = 0"
            ax.contour(*grid, values, levels=[0], colors=color, linewidths=1.5)
            short = label if len(label) < 45 else f"equation {len(handles) + 1}"
            handles.append(Line2D([], [], color=color, label=short))
        for condition in system.inequalities:
            signs = _height(
                algebra, (condition.value.numerator * condition.value.denominator)._native
            )
            ax.contourf(
                *grid, 1.0 * ~(signs + 0 * grid[0] >= 0), levels=[0.5, 2], colors="0.92", zorder=0
            )
    ax.set(xlim=(x - width, x + width), ylim=(y - height, y + height))
    ax.set_aspect("equal" if equal else "auto")
    if handles:
        ax.legend(handles=handles, loc="upper center", bbox_to_anchor=(0.5, -0.12), frameon=False)


def plot(
    system: System, ring: Ring, found: list[Point], is_infinite: bool, chosen: list[str], ax: Any
) -> Any:
    names = chosen or list(ring.variables[:2])
    known = [*found[0]] if found else ring.variables
    if not 1 <= len(names) <= 3 or not {*names} <= {*known} or ring.parameters:
        raise InputError(f"plot takes one to three of {', '.join(known)}, and no parameters")
    if ax is None:
        figure = pyplot.figure(layout="constrained")
        ax = figure.add_subplot(projection="3d" if len(names) == 3 else None)
    shown = [point for point in found if point.real is not False or len(names) == 1]
    if len(names) == 1:
        points = [[_place(point[names[0]].re), _place(point[names[0]].im)] for point in shown]
        labels = [names[0], ""] if ring.characteristic else [f"Re {names[0]}", f"Im {names[0]}"]
        ax.set_aspect("equal", adjustable="datalim")
    else:
        points, labels = [[_place(point[name].re) for name in names] for point in shown], names
    is_plane = len(names) == 2 and {*names} == {*ring.variables}
    if ring.characteristic:
        for axis in (ax.xaxis, ax.yaxis):
            axis.set_major_locator(MaxNLocator(integer=True))
    elif is_plane and not ring._native.definitions:
        _draw_curves(ax, system, names, points)
    ax.scatter(*([point[i] for point in points] for i in range(len(labels))), **DOTS)
    ax.set(**{f"{axis}label": label for axis, label in zip("xyz", labels, strict=False)})
    kind = "" if ring.characteristic or len(names) == 1 else "real "
    kind += "isolated " * is_infinite
    ax.set_title(f"{len(points)} {kind}solution{'s' * (len(points) != 1)}")
    ax.grid(alpha=0.3)
    return ax
