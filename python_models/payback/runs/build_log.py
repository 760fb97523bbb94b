"""Which models stand built, by which run and with which settings: for a build made in pieces."""

import hashlib
import json
from collections.abc import Iterator

from duckdb import DuckDBPyConnection

from payback.runs.run import Run


class BuildLog:
    def __init__(self, database: DuckDBPyConnection, run: Run) -> None:
        self._database, self._run = database, run
        self._table = f"{run.work_schema}.int_payback__build_log"
        self._fingerprint = hashlib.sha256(json.dumps(run.settings).encode()).hexdigest()
        database.execute(
            f"create schema if not exists {run.work_schema};"
            f"create table if not exists {self._table} (name text, run integer, fingerprint text)"
        )

    def forget(self) -> None:
        """Before a run, so that a model which fails or is killed does not stand."""
        self._database.execute(f"delete from {self._table} where name in ?", [self._run.selection])

    def record(self, built: list[str]) -> None:
        number = f"(select coalesce(max(run), 0) + 1 from {self._table})"
        self._database.execute(
            f"insert into {self._table} select unnest(?), {number}, ?", [built, self._fingerprint]
        )

    def faults(self) -> Iterator[str]:
        """Whatever keeps the models from being one whole build with this command's settings."""
        rows = self._database.execute(f"from {self._table}").fetchall()
        numbers = {name: number for name, number, _ in rows}
        alike = {name for name, _, fingerprint in rows if fingerprint == self._fingerprint}
        for name in self._run.models:
            if name not in numbers:
                yield f"{name} has not been built in full"
            elif name not in alike:
                yield f"{name} was built with other vars than this command's"
            else:
                for parent in sorted(self._run.parents(name)):
                    if numbers.get(parent, 0) > numbers[name]:
                        yield f"{name} is older than {parent}"
