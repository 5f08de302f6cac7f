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
    InfSup,
    Matrices,
    Measurement,
    Onset,
    Outcome,
    Stability,
    Sweep,
)
from ._studies import converge, inf_sup, matrices, measure, onset, simulate, stability, sweep
from ._tables import Record, Table

__all__ = [
    "FLOWS",
    "Convergence",
    "InfSup",
    "Matrices",
    "Measurement",
    "Onset",
    "Outcome",
    "Record",
    "Stability",
    "Sweep",
    "Table",
    "__version__",
    "converge",
    "inf_sup",
    "link",
    "matrices",
    "measure",
    "onset",
    "simulate",
    "stability",
    "sweep",
]
