"""From Python's values to the JSON that the solver reads. The solver judges them."""

import json
import os
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeAlias
from urllib.parse import quote

import numpy as np

from . import _native

Case: TypeAlias = Mapping[str, Any] | str | os.PathLike[str] | None
"""A dict of keys, the name of a flow of the gallery, or the path of a case file."""

LOCAL_LAB = "http://localhost:5180/"
"""Where `npm start` serves the page."""


def link(
    case: Case = None,
    /,
    *,
    view: Mapping[str, Any] | None = None,
    lab: str | None = None,
    **keys: Any,
) -> str:
    """The address at which the page opens this case.

    `view` holds keys of the view, such as `{"field": "vorticity"}`. `lab` is where the page is:
    by default the environment's RAYLEIGH_LAB, or else where `npm start` serves it.
    """
    parts = [_native.link(read_case(case, keys))]
    for key, value in (view or {}).items():
        text = int(value) if isinstance(value, bool | np.bool_) else value
        parts.append(f"{quote(key)}={quote(str(text), safe='')}")
    page = lab or os.environ.get("RAYLEIGH_LAB") or LOCAL_LAB
    return f"{page.partition('#')[0]}#{'&'.join(parts)}"


def read_case(case: Case, keys: Mapping[str, Any]) -> str:
    """The case file of `case`, changed by `keys`."""
    if isinstance(case, os.PathLike) or (isinstance(case, str) and case.lower().endswith(".json")):
        if "flow" in keys:
            raise ValueError("Give a case file or a flow, not both.")
        files = [Path(case).read_bytes(), _file(keys)]
    elif isinstance(case, str):
        if "flow" in keys:
            raise ValueError(f"flow is given twice, as {case!r} and as {keys['flow']!r}.")
        files = [_file({"flow": case, **keys})]
    elif case is None or isinstance(case, Mapping):
        # A result stands for its case.
        base = dict((case or {}).get("case", case or {}))
        changes = dict(keys)
        # Read apart, so that it changes only the names that it gives.
        later = {"define": changes.pop("define")} if "define" in base and "define" in keys else {}
        files = [_file(base | changes), _file(later)]
    else:
        raise TypeError(f"A case is a dict, a flow's name or a path, not {type(case).__name__}.")
    text, notes = _native.read_case(files)
    for note in notes:
        warnings.warn(note, stacklevel=4)
    return text


def _file(keys: Mapping[str, Any]) -> bytes:
    members = {key: "" if value is None else value for key, value in keys.items()}
    if isinstance(names := members.get("define"), Mapping):
        members["define"] = "; ".join(f"{name} = {value}" for name, value in names.items())
    return to_json(members).encode()


def to_json(members: Mapping[str, Any]) -> str:
    """An object of these members. A value that JSON cannot carry is refused by its name."""
    texts = []
    for name, value in members.items():
        try:
            texts.append(f"{json.dumps(str(name))}: {_ENCODER.encode(value)}")
        except ValueError:
            raise ValueError(f"{name} must be finite, not {value!r}.") from None
        except TypeError:
            hint = " Write a formula as text, such as '4y(1 - y)'." if callable(value) else ""
            raise TypeError(f"{name} cannot be a {type(value).__name__}.{hint}") from None
    return f"{{{', '.join(texts)}}}"


def _plain(value: object) -> object:
    """NumPy's numbers and arrays, pandas's columns and ranges, as Python's numbers and lists."""
    array = np.asarray(value)
    if array.dtype.kind not in "biufU":
        raise TypeError
    return array.tolist()


_ENCODER = json.JSONEncoder(allow_nan=False, ensure_ascii=False, default=_plain)
