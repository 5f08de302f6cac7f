"""A finite element lab for viscous flow.

>>> import rayleigh_channel as rc
>>> r = rc.simulate(flow="cavity", re=400)
>>> r.nodes.u, r.trace.energy  # NumPy arrays
>>> r.plot("speed")

Every function takes a case: a dict of its keys, keywords, or both.
"""

from ._case import link
from ._native import FLOWS, __version__
from ._results import (
    Convergence,
    Measurement,
    Outcome,
    Sweep,
)
from ._studies import converge, measure, simulate, sweep
from ._tables import Record, Table

__all__ = [
    "FLOWS",
    "Convergence",
    "Measurement",
    "Outcome",
    "Record",
    "Sweep",
    "Table",
    "__version__",
    "converge",
    "link",
    "measure",
    "simulate",
    "sweep",
]
