"""Lets a long fit say what it is doing. A quick one says nothing."""

import logging
import time

LOG = logging.getLogger("payback")
"""Under dbt, `dbt_payback.py` passes its lines on."""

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
            LOG.info("Payback: %s.", doing)


PROGRESS = Progress()
