"""Results as dicts whose members are attributes too, with NumPy arrays for their columns."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    import pandas as pd

Value = TypeVar("Value")


class Record(dict[str, Value]):
    """A dict whose members can be read as attributes: `figures.drag`, or `figures["drag"]`."""

    def __getattr__(self, name: str) -> Value:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(f"There is no {name} here, only {', '.join(self)}.") from None

    def __dir__(self) -> Iterable[str]:
        return [*super().__dir__(), *self]


class Table(Record[NDArray[Any]]):
    """Columns of one length, each a NumPy array. A number that is missing is NaN."""

    @classmethod
    def of_columns(cls, columns: dict[str, list[Any]]) -> Table:
        return cls({name: column(values) for name, values in columns.items()})

    @classmethod
    def of_rows(cls, rows: list[dict[str, Any]]) -> Table:
        """A row's own `figures` become columns beside its other members."""
        flat = []
        for row in rows:
            others = {name: value for name, value in row.items() if name != "figures"}
            flat.append(others | (row.get("figures") or {}) | others)
        names = dict.fromkeys(name for row in flat for name in row)
        return cls.of_columns({name: [row.get(name) for row in flat] for name in names})

    def to_pandas(self) -> pd.DataFrame:
        import pandas as pd

        return pd.DataFrame(self)

    def __repr__(self) -> str:
        rows = len(next(iter(self.values()), ()))
        return f"<Table of {rows} rows: {', '.join(self)}>"

    def _repr_pretty_(self, printer: Any, _is_cycle: bool) -> None:
        """IPython would print every number of a dict."""
        printer.text(repr(self))


def column(values: list[Any]) -> NDArray[Any]:
    kinds = {type(value) for value in values}
    if kinds <= {int, float, type(None)}:
        return np.array(values, dtype=int if kinds == {int} else float)
    return np.array(values, dtype=bool if kinds == {bool} else object)
