"""Lets a long fit say in dbt's log what it is doing. A quick one says nothing."""

import time

from dbt_common.events.functions import fire_event
from dbt_common.events.types import Note

_QUIET_SECONDS = 10


class Progress:
    def __init__(self) -> None:
        self._last: float | None = None

    def start(self) -> None:
        self._last = time.monotonic()

    def tell(self, doing: str) -> None:
        """Print a line, unless the fit began or the last line came only a moment ago."""
        if self._last is not None and time.monotonic() - self._last >= _QUIET_SECONDS:
            self.start()
            fire_event(Note(msg=f"Payback: {doing}."))


PROGRESS = Progress()
