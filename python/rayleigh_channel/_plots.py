"""Drawing with Matplotlib, which is imported only when a picture is asked for."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._tables import Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.cm import ScalarMappable

# In a cell's nine nodes, which are listed row by row.
OUTLINE = [0, 1, 2, 5, 8, 7, 6, 3]
TRIANGLES = [[4, a, b] for a, b in zip(OUTLINE, OUTLINE[1:] + OUTLINE[:1], strict=True)]

Style = dict[str, Any]


def curve(
    table: Table, x: str, y: str, ax: Axes | None, style: Style, also: Sequence[str] = ()
) -> Axes:
    """One column against another. `also` is what else the caller could have plotted."""
    for name in (x, y):
        if name not in table:
            raise ValueError(f"There is no {name} to plot, only {', '.join([*also, *table])}.")
    if np.isnan(table[y].astype(float)).all():
        raise ValueError(f"This flow has no value of {y} to plot.")
    ax = _axes(ax)
    ax.plot(table[x], table[y], **style)
    ax.set(xlabel=x, ylabel=y)
    return ax


def field(
    nodes: Table,
    cells: NDArray[np.intp],
    values: NDArray[np.float64],
    name: str,
    ax: Axes | None,
    style: Style,
) -> Axes:
    ax = _channel_axes(nodes, ax)
    from matplotlib.tri import Triangulation

    mesh = Triangulation(nodes.x, nodes.y, cells[:, TRIANGLES].reshape(-1, 3))
    style = {"shading": "gouraud"} | _colours(values, style)
    _add_colour_bar(ax, ax.tripcolor(mesh, values, **style), name, nodes)
    return ax


def cells(
    nodes: Table,
    cells: NDArray[np.intp],
    pressure: NDArray[np.float64] | None,
    ax: Axes | None,
    style: Style,
) -> Axes:
    """The cells, each filled with its pressure or else outlined."""
    ax = _channel_axes(nodes, ax)
    from matplotlib.collections import PolyCollection

    outlines = list(np.column_stack([nodes.x, nodes.y])[cells[:, OUTLINE]])
    if pressure is None:
        lines: Style = {"facecolor": "none", "edgecolor": "black", "linewidth": 0.4}
        ax.add_collection(PolyCollection(outlines, **lines | style))
    else:
        style = {"edgecolor": "face"} | _colours(pressure, style)
        limits = (style.pop("vmin", None), style.pop("vmax", None))
        filled = PolyCollection(outlines, array=pressure, clim=limits, **style)
        ax.add_collection(filled)
        _add_colour_bar(ax, filled, "p", nodes)
    return ax


def _colours(values: NDArray[np.float64], style: Style) -> Style:
    """A field that takes both signs gets a map that is white at 0."""
    peak = np.nanmax(np.abs(values))
    is_signed = min(np.nanmax(values), -np.nanmin(values)) > 0.05 * peak
    if not is_signed or "norm" in style:
        return dict(style)
    return {"cmap": "RdBu_r", "vmin": -peak, "vmax": peak} | style


def _add_colour_bar(ax: Axes, picture: ScalarMappable, name: str, nodes: Table) -> None:
    is_long = np.ptp(nodes.x) > 2 * np.ptp(nodes.y)
    ax.figure.colorbar(picture, ax=ax, label=name, location="bottom" if is_long else "right")


def _channel_axes(nodes: Table, ax: Axes | None) -> Axes:
    ax = _axes(ax)
    ax.set(xlim=(nodes.x.min(), nodes.x.max()), ylim=(nodes.y.min(), nodes.y.max()))
    ax.set(xlabel="x", ylabel="y", aspect="equal")
    return ax


def _axes(ax: Axes | None) -> Axes:
    if ax is not None:
        return ax
    try:
        from matplotlib import pyplot
    except ImportError as error:
        raise ImportError("Plots need Matplotlib: pip install matplotlib") from error
    return pyplot.subplots(layout="compressed")[1]
