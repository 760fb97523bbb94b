"""The marts as the last lines read them, on either engine, and the figures of a sentence."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

import pandas as pd

from payback.warehouse import Row, to_frame, to_rows


class Marts:
    """The marts that a run built, by their short names. Each is opened only when it is read."""

    def __init__(self, openers: Mapping[str, Callable[[], Any]]) -> None:
        self._openers = openers

    def __contains__(self, name: object) -> bool:
        return name in self._openers

    def frame(self, name: str, *columns: str, where: str = "true") -> pd.DataFrame:
        return to_frame(self._openers[name]().filter(where).select(*columns or "*"))

    def rows(self, name: str, where: str = "true") -> list[Row]:
        """No rows, if the run did not build the mart."""
        return [*to_rows(self.frame(name, where=where))] if name in self else []

    @cached_property
    def skipped(self) -> dict[str, str]:
        """The reason of each analysis that did not run."""
        rows = self.rows("analyses", "reason is not null")
        return dict(sorted((row["analysis"], row["reason"]) for row in rows))


def money(amount: float) -> str:
    return f"{round(amount):,}"


def share(fraction: float) -> str:
    # Adding zero takes the sign off a negative one.
    return f"{round(fraction, 3) + 0:.1%}"


def counted(count: float, noun: str) -> str:
    return f"{int(count):,} {noun}{'' if count == 1 else 's'}"


def gain(amount: float) -> str:
    return f"{money(abs(amount))} {'less' if amount < 0 else 'more'}"
