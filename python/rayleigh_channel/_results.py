"""What the studies give."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _plots
from ._tables import Record, Table, column

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from scipy.sparse import csr_array

Json = dict[str, Any]

SAMPLED_FIELDS = ("vorticity", "psi")
OTHER_SPACING = {"space": "dt", "time": "mesh"}


class Result(Record[Any]):
    """The members of a study's result. It can stand for its case: `rc.link(result)`."""

    case: Record[Any]

    def __init__(self, members: Json) -> None:
        super().__init__(members, case=Record(members["case"]))

    def __repr__(self) -> str:
        members = (f"{name}={_brief(value)}" for name, value in self.items() if name != "case")
        return f"{type(self).__name__}({', '.join(members)})"

    def _repr_pretty_(self, printer: Any, _is_cycle: bool) -> None:
        printer.text(repr(self))


def _brief(value: object) -> str:
    if hasattr(value, "shape"):
        return f"<{type(value).__name__} of shape {value.shape}>"
    return f"<list of {len(value)}>" if isinstance(value, list) else repr(value)


class Outcome(Result):
    """A whole run."""

    unknowns: int
    trace: Table
    """A row for each step: `t`, `l2_error`, and `energy`, `drag` and so on if the flow has them."""
    nodes: Table
    """`x`, `y`, `u` and `v` at the last step, and `w` and `temp` if the flow has them."""
    cells: NDArray[np.intp]
    """For each cell, its nine places in `nodes`, row by row."""
    cell_pressure: NDArray[np.float64]
    rounds: Table
    """A row for each mesh, if the case sets `adapt`."""

    def __init__(self, members: Json) -> None:
        super().__init__(members)
        self["trace"] = Table.of_rows(members["trace"])
        self["nodes"] = Table.of_columns(members["nodes"])
        self["cells"] = np.array(members["cells"], dtype=np.intp)
        self["cell_pressure"] = column(members["cell_pressure"])
        if "rounds" in members:
            self["rounds"] = Table.of_rows(members["rounds"])

    def to_pandas(self) -> pd.DataFrame:
        """The trace. For the nodes, there is `nodes.to_pandas()`."""
        return self.trace.to_pandas()

    def plot(self, name: str = "speed", *, ax: Axes | None = None, **style: Any) -> Axes:
        """Draws a field at the last step, the `mesh`, or a column of the trace against time.

        The fields are `speed`, `p`, the columns of `nodes`, and `vorticity` and `psi`, for which
        the flow is solved again. `style` goes to Matplotlib.
        """
        nodes = self.nodes
        speed = np.sqrt(sum(nodes[part] ** 2 for part in ("u", "v", "w") if part in nodes))
        fields = {"speed": speed} | {key: nodes[key] for key in nodes if key not in ("x", "y")}
        if name in fields:
            return _plots.field(nodes, self.cells, fields[name], name, ax, style)
        if name in SAMPLED_FIELDS:
            from ._studies import measure

            samples = measure(self, points=np.column_stack([nodes.x, nodes.y])).samples
            return _plots.field(nodes, self.cells, samples[name], name, ax, style)
        if name == "p":
            return _plots.cells(nodes, self.cells, self.cell_pressure, ax, style)
        if name == "mesh":
            return _plots.cells(nodes, self.cells, None, ax, style)
        return _plots.curve(
            self.trace, "t", name, ax, style, also=[*fields, "p", *SAMPLED_FIELDS, "mesh"]
        )


class Measurement(Result):
    """A flow's figures at its last step, and its samples if any were asked for."""

    figures: Record[float]
    samples: Table

    def __init__(self, members: Json) -> None:
        super().__init__(members)
        figures = members["figures"].items()
        self["figures"] = Record({key: np.nan if it is None else it for key, it in figures})
        if "samples" in members:
            self["samples"] = Table.of_columns(members["samples"])

    def to_pandas(self) -> pd.DataFrame:
        """The samples if there are any, or else one row of the figures."""
        return (self.samples if "samples" in self else Table.of_rows([self.figures])).to_pandas()

    def plot(
        self, name: str = "u", *, against: str | None = None, ax: Axes | None = None, **style: Any
    ) -> Axes:
        """Draws a column of the samples against `s` on a wall, or else against `x` or `y`."""
        if "samples" not in self:
            raise ValueError("There are no samples to plot. Give points, line or wall.")
        samples = self.samples
        longer = "x" if np.ptp(samples.x) >= np.ptp(samples.y) else "y"
        against = against or ("s" if "s" in samples else longer)
        return _plots.curve(samples, against, name, ax, style)


class Sweep(Result):
    """A flow's figures at each value of one number."""

    key: str
    rows: Table
    """`value`, each figure, and `error` if a point failed. That point's figures are NaN."""

    def __init__(self, members: Json) -> None:
        super().__init__(members)
        self["rows"] = Table.of_rows(members["rows"])

    def to_pandas(self) -> pd.DataFrame:
        """The rows, with `value` named after the key."""
        frame = self.rows.to_pandas()
        return frame if self.key in frame else frame.rename(columns={"value": self.key})

    def plot(self, figure: str, *, ax: Axes | None = None, **style: Any) -> Axes:
        """Draws a figure against the swept number."""
        ax = _plots.curve(self.rows, "value", figure, ax, {"marker": "o"} | style)
        ax.set_xlabel(self.key)
        return ax


class Convergence(Result):
    """Runs on finer and finer meshes, and with shorter and shorter steps."""

    series: list[Record[Any]]
    """Each has what was `refined`, its `runs`, each error's `orders` and each figure's `limits`."""

    def __init__(self, members: Json) -> None:
        super().__init__(members)
        self["series"] = [
            _nested(series | {"runs": Table.of_rows(series["runs"])})
            for series in members["series"]
        ]

    def to_pandas(self) -> pd.DataFrame:
        """The runs of every series, with their `element`, `refined` and `has_floor`."""
        import pandas as pd

        frames: list[pd.DataFrame] = [
            it.runs.to_pandas().assign(
                element=it.case.element, refined=it.refined, has_floor=it.has_floor
            )
            for it in self.series
        ]
        return pd.concat(frames, ignore_index=True)

    def plot(self, figure: str = "l2_error", *, ax: Axes | None = None, **style: Any) -> Axes:
        """Draws a figure against the spacing. An error has log–log axes, and its slopes."""
        for series in self.series:
            label = f"{series.case.element}, in {series.refined}"
            label += f" at this {OTHER_SPACING[series.refined]}" if series.has_floor else ""
            slope = series.orders.get(figure, {}).get("slope")
            label += "" if slope is None else f": slope {slope:.2f}"
            own = {"marker": "." if series.has_floor else "o", "label": label} | style
            ax = _plots.curve(series.runs, "spacing", figure, ax, own)
            ax.set(xscale="log", yscale="log" if figure in series.orders else "linear")
        assert ax is not None, "a study has a series"
        ax.legend()
        return ax


def _nested(value: Any) -> Any:
    if type(value) is not dict:
        return value
    return Record({name: _nested(member) for name, member in value.items()})


class Stability(Result):
    """The least stable disturbances of the steady flow, which vary as exp(σt)."""

    eigenvalues: Table
    """`growth` is Re σ, greatest first, and `frequency` is Im σ."""
    frequency_limit: float

    def __init__(self, members: Json) -> None:
        super().__init__(members)
        self["eigenvalues"] = Table.of_rows(members["eigenvalues"])

    def to_pandas(self) -> pd.DataFrame:
        return self.eigenvalues.to_pandas()

    def plot(self, *, ax: Axes | None = None, **style: Any) -> Axes:
        """Draws the eigenvalues in the complex plane. Those right of the line grow."""
        style = {"marker": "o", "linestyle": "none"} | style
        ax = _plots.curve(self.eigenvalues, "growth", "frequency", ax, style)
        ax.axvline(0, color="grey", linewidth=0.8)
        return ax


class Onset(Result):
    """Where the steady flow turns unstable."""

    value: float
    frequency: float
    points: Table
    """The `growth` and `frequency` at each `value` that was tried."""

    def __init__(self, members: Json) -> None:
        super().__init__(members)
        self["points"] = Table.of_rows(members["points"])


class InfSup(Result):
    """The element's inf-sup constant on this mesh, and its count of spurious pressure modes."""

    spurious: int
    constant: float | None


class Matrices(Result):
    """A step's matrices, over its unknowns."""

    jacobian: csr_array[np.float64]
    mass: csr_array[np.float64]
    pressure_mass: csr_array[np.float64]
    guess: NDArray[np.float64]
    """The unknowns' values, at which the rest are taken."""
    residual: NDArray[np.float64]
    unknowns: Table
    """Each one's `field`, `x` and `y`."""

    def __init__(self, members: Json) -> None:
        from scipy.sparse import csr_array

        super().__init__(members)
        size = len(members["residual"])
        for name in ("jacobian", "mass", "pressure_mass"):
            entries = members[name]
            places = (entries["rows"], entries["columns"])
            self[name] = csr_array((entries["values"], places), shape=(size, size), dtype=float)
        self["guess"] = column(members["guess"])
        self["residual"] = column(members["residual"])
        self["unknowns"] = Table.of_columns(members["unknowns"])
