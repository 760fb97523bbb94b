"""How a run with the bundled profile uses the machine. None of it changes a result."""

import gc
import sys
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from dbt_common.events.event_manager_client import get_event_manager


def tune(duckdb_config: dict[str, Any]) -> None:
    # A profile cannot leave an option out on a condition, and DuckDB has no word for every core.
    if duckdb_config.get("threads") == "all":
        del duckdb_config["threads"]
    # The first copies a view that a query reads twice, and a copy of the statements may not fit.
    # The second groups the members' cells before a join, though no two of them are alike.
    duckdb_config.setdefault("disabled_optimizers", "common_subplan,partial_aggregate_pushdown")
    # The parsed project lives as long as the run, so the collector need not walk it again.
    gc.freeze()
    # Each model makes thousands of objects, most of which are freed without the collector.
    gc.set_threshold(10_000)
    # A fit gives up the interpreter at each array operation, and by default then waits 5 ms for
    # the thread that is compiling the next model.
    sys.setswitchinterval(0.0005)
    skip_unwanted_lines(get_event_manager().loggers)


def skip_unwanted_lines(logs: Iterable[Any]) -> None:
    """dbt formats each of its thousands of debug lines before it finds that no log wants them."""
    for log in logs:
        if log.level != "debug":
            log.filter = partial(_is_wanted, log.filter)


def _is_wanted(is_allowed: Callable[[Any], bool], line: Any) -> bool:
    return line.info.level != "debug" and is_allowed(line)
