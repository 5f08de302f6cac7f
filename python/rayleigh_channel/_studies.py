"""The studies. Each takes a case as a dict, as keywords, or as both: the keywords then win.

Bad input raises ValueError, and a solve that fails raises RuntimeError.
"""

import json
import warnings
from collections.abc import Mapping, Sequence
from typing import Any

from numpy.typing import ArrayLike

from . import _native
from ._case import Case, read_case, to_json
from ._progress import Progress, reporter
from ._results import (
    Convergence,
    InfSup,
    Matrices,
    Measurement,
    Onset,
    Outcome,
    Stability,
    Sweep,
)


def simulate(case: Case = None, /, *, progress: Progress = None, **keys: Any) -> Outcome:
    """Runs a flow from start to end: `simulate(flow="cavity", re=400)`."""
    return Outcome(_run("simulate", case, keys, progress))


def measure(
    case: Case = None,
    /,
    *,
    points: ArrayLike | None = None,
    line: ArrayLike | None = None,
    wall: str | None = None,
    count: int | None = None,
    probe: ArrayLike | None = None,
    progress: Progress = None,
    **keys: Any,
) -> Measurement:
    """A flow's figures at its last step, and samples of its fields.

    They are taken at `points` [[x, y], …], or at `count` places on `line` [x0, y0, x1, y1] or
    along `wall`: "top", "bottom", "left", "right", "body", or "body1" and so on. `probe` is where
    figures such as `swing` are taken, in shares of the length and of the gap.
    """
    # The case has a key of that name too: how the tutorial's wall moves.
    if wall in ("sin", "cos"):
        keys["wall"], wall = wall, None
    options = {"points": points, "line": line, "wall": wall, "count": count, "probe": probe}
    return Measurement(_run("measure", case, keys, progress, options))


def sweep(
    case: Case = None,
    /,
    *,
    key: str,
    values: ArrayLike,
    stability: bool = False,
    probe: ArrayLike | None = None,
    progress: Progress = None,
    **keys: Any,
) -> Sweep:
    """A flow's figures at each of the `values` of a key, or of a number that `define` names.

    With `stability`, they gain the `growth` and `frequency` of the least stable disturbance.
    """
    options = {"key": key, "values": values, "stability": stability or None, "probe": probe}
    members = _run("sweep", case, keys, progress, options)
    for row in members["rows"]:
        if "error" in row:
            warnings.warn(f"At {key} = {row['value']:g}: {row['error']}", stacklevel=2)
    return Sweep(members)


def converge(
    case: Case = None,
    /,
    *,
    refine: str | int | None = None,
    elements: Sequence[str] | None = None,
    progress: Progress = None,
    **keys: Any,
) -> Convergence:
    """The orders of a flow's errors, or with no exact solution the limits of its figures.

    `refine` is "space" or "time", if not both. `elements` names several to compare.
    """
    # The case has a key of that name too: where to split its cells.
    if refine not in ("space", "time", None):
        keys["refine"], refine = refine, None
    options = {"refine": refine, "elements": elements}
    return Convergence(_run("converge", case, keys, progress, options))


def stability(
    case: Case = None, /, *, count: int | None = None, progress: Progress = None, **keys: Any
) -> Stability:
    """The `count` eigenvalues of the steady flow that have the greatest real part."""
    return Stability(_run("stability", case, keys, progress, {"count": count}))


def onset(
    case: Case = None,
    /,
    *,
    key: str,
    from_: float,
    to: float,
    progress: Progress = None,
    **keys: Any,
) -> Onset:
    """The value of `key`, between `from_` and `to`, at which the greatest growth is 0."""
    return Onset(_run("onset", case, keys, progress, {"key": key, "from": from_, "to": to}))


def inf_sup(case: Case = None, /, *, progress: Progress = None, **keys: Any) -> InfSup:
    """The inf-sup constant of the case's element on its mesh, and its spurious pressure modes."""
    return InfSup(_run("inf-sup", case, keys, progress))


def matrices(
    case: Case = None, /, *, step: int | None = None, progress: Progress = None, **keys: Any
) -> Matrices:
    """The Jacobian and mass matrices, as SciPy's sparse arrays, of the last step or of `step`."""
    return Matrices(_run("matrices", case, keys, progress, {"step": step}))


def _run(
    name: str,
    case: Case,
    keys: Mapping[str, Any],
    progress: Progress,
    options: Mapping[str, Any] | None = None,
) -> dict[str, Any]:
    given = to_json({key: value for key, value in (options or {}).items() if value is not None})
    with reporter(name, progress) as on_progress:
        members: dict[str, Any] = json.loads(
            _native.run_study(name, read_case(case, keys), given, on_progress)
        )
    if members.get("warning"):
        warnings.warn(members["warning"], stacklevel=3)
    return members
