"""A line on standard error that says how far a long study has come."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeAlias

Progress: TypeAlias = bool | Callable[[float], object] | None
"""Whether to show progress, or a function that is told the share that is done, from 0 to 1.

By default it is shown in a terminal or a notebook, once the work has taken a second.
"""

PATIENCE_SECONDS = 1.0
BAR_WIDTH = 30


@contextmanager
def reporter(name: str, progress: Progress) -> Iterator[Callable[[float], object]]:
    if callable(progress):
        yield progress
        return
    is_watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    is_shown = is_watched if progress is None else progress
    start, line = time.monotonic(), ""

    def show(share: float) -> None:
        nonlocal line
        seconds = time.monotonic() - start
        if is_shown and (progress or seconds >= PATIENCE_SECONDS):
            bar = "#" * round(share * BAR_WIDTH)
            line = f"{name} [{bar:.<{BAR_WIDTH}}] {share:4.0%}, {seconds:.0f} s"
            print(f"\r{line}", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if line:
            print(f"\r{' ' * len(line)}\r", end="", file=sys.stderr, flush=True)
