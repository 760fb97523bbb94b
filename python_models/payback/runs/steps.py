"""When a run publishes its marts, and under which name. Each step returns lines for the user."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from payback.runs.build_log import BuildLog
from payback.runs.marts_file import publish
from payback.runs.run import Run

_PARTIAL = "Only part of the project ran, so nothing was published."


class Steps:
    def __init__(
        self,
        database: DuckDBPyConnection,
        run: Run,
        built: dict[str, Any],
        folder: Path,
        readable: Callable[[str], str] = str,
    ) -> None:
        """`readable` turns a model's relation into something that the database can read."""
        self._readable = readable
        self._database, self._run, self._built, self._folder = database, run, built, folder
        self._marts = {name: built[name] for name in sorted(built) if name.startswith("payback__")}
        self._log = BuildLog(database, run)

    def start_run(self) -> list[str]:
        self._log.forget()
        return []

    def finish_part(self) -> list[str]:
        """After a run that read what an earlier one left, or only a sample."""
        if self._run.is_trial:
            return [
                "With --sample or --empty the marts are not the book's, so nothing was published."
            ]
        self._record()
        return [_PARTIAL]

    def finish_run(self) -> list[str]:
        """After a run whose marts are all of one book."""
        self._record()
        if self._built.keys() >= set(self._run.models):
            return self.publish_marts()
        if self._marts and self._run.selector:
            name = "marts_" + re.sub(r"\W", "_", self._run.selector)
            return self._publish(name, "This selector's marts")
        return [_PARTIAL]

    def check_build(self) -> list[str]:
        """Why the models that several runs have built may not be published."""
        if not (faults := list(self._log.faults())):
            return []
        others = f" (and {len(faults) - 1} more)" if faults[1:] else ""
        remedy = "Run it and all that follows it, with the same vars as this command."
        return [f"Nothing was published: {faults[0]}{others}. {remedy}"]

    def publish_marts(self) -> list[str]:
        return self._publish("marts", "The marts")

    def _record(self) -> None:
        # A selector's models may rest on fits that it left out.
        if not self._run.selector:
            self._log.record(list(self._built))

    def _publish(self, name: str, subject: str) -> list[str]:
        marts = {
            mart: own | {"relation": self._readable(own["relation"])}
            for mart, own in self._marts.items()
        }
        path, passed_over = publish(self._database, marts, self._folder / f"{name}.duckdb")
        return [*(f"Warning: {line}" for line in passed_over), f"{subject} are in {path}"]
