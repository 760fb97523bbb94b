"""Decides applications from a frozen file, with no dbt process, warehouse or network."""

from collections.abc import Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from os import PathLike
from pathlib import Path
from typing import Any

import duckdb

from payback.deciding.engine import SESSIONS, Engine
from payback.deciding.loading import DeciderError, load
from payback.deciding.reading import BadApplicationError, Reader, Text
from payback.inputs.problems import shown

__all__ = ["Decider", "DeciderError"]

Decision = dict[str, Any]

# Up to this many, valuing every application's other terms is quicker than a second pass.
_FEW = 20
# This many fit a processor's cache, and make a query's fixed cost small.
_AT_ONCE = 250


class Decider:
    """Gives what a run of the frozen models on these applications alone would give.

    `settings` may have `payback_hurdle_rate`, `payback_policy`, `payback_offer_limits`,
    `payback_columns`, `payback_formats` and `payback_codes`, in place of the file's.
    Several threads may share one `Decider`.
    """

    def __init__(
        self, frozen_file: str | PathLike[str], settings: Mapping[str, Any] | None = None
    ) -> None:
        self._loaded = load(Path(frozen_file), settings or {})
        self._reader = Reader(self._loaded.habits)
        self._engine = Engine(self._loaded.project, self._loaded.tables)
        self._columns = list(self._ask([{"application_id": "0"}])[0])

    def decide(self, application: Mapping[str, Any]) -> Decision:
        """The columns of `application_values`, and as `offers` its rows of `application_offers`.
        An application that cannot be read or valued is referred, and `warnings` has the cause."""
        return self.decide_all([application])[0]

    def decide_all(self, applications: Iterable[Mapping[str, Any]]) -> list[Decision]:
        """The same for each, in their order. Many at once are far quicker than one at a time."""
        given = list(applications)
        ids: dict[int, str | None] = dict.fromkeys(range(len(given)))
        causes: dict[int, str] = {}
        cells = {}
        for at, application in enumerate(given):
            try:
                ids[at] = self._reader.identifier(application)
                cells[at] = self._reader.cells(application)
            except BadApplicationError as error:
                causes[at] = str(error)

        texts = self._texts(cell for own in cells.values() for cell in own.values())
        rows = []
        for at, own in cells.items():
            try:
                row = self._reader.row(tuple(given[at]), own, texts)
                rows.append(row | {"application_id": str(at)})
            except BadApplicationError as error:
                causes[at] = str(error)

        decided = self._valued(rows, causes)
        for at, decision in decided.items():
            # An account's first purchase stands for the amount of an application.
            found = {*cells[at], *(["first_purchase"] if "amount" in cells[at] else [])}
            if lacking := sorted(self._loaded.needs[decision["product"]] - found):
                causes[at] = f"it has no {', '.join(lacking)}; give null for what is unknown"
        return [
            self.referred(causes[at], name) if at in causes else _named(decided[at], name)
            for at, name in ids.items()
        ]

    def referred(self, cause: str, application_id: str | None = None) -> Decision:
        """The answer to an application that cannot be read."""
        return dict.fromkeys(self._columns) | {
            "application_id": application_id,
            "decision": "refer",
            "rule_decision": "refer",
            "warnings": f"it has no value: {cause}",
            "offers": [],
        }

    def _texts(self, cells: Iterable[Any]) -> dict[str, Text]:
        if not (distinct := list({cell for cell in cells if isinstance(cell, str)})):
            return {}
        with self._engine.session() as session:
            return session.read(distinct)

    def _valued(self, rows: list[dict[str, Any]], causes: dict[int, str]) -> dict[int, Decision]:
        """Without a price to find, only the declined need their other terms valued."""
        is_once = self._loaded.is_priced or len(rows) <= _FEW
        decided = self._run([row | {"wants_offers": is_once} for row in rows], causes)
        declined = {str(at) for at, each in decided.items() if each["decision"] == "decline"}
        again = [row for row in rows if row["application_id"] in declined and not is_once]
        return decided | self._run([row | {"wants_offers": True} for row in again], causes)

    def _run(self, rows: list[dict[str, Any]], causes: dict[int, str]) -> dict[int, Decision]:
        parts = [rows[at : at + _AT_ONCE] for at in range(0, len(rows), _AT_ONCE)]
        with ThreadPoolExecutor(SESSIONS) as threads:
            answers = threads.map(lambda part: self._surely(part, causes), parts)
            return {int(row["application_id"]): row for part in answers for row in part}

    def _surely(self, rows: list[dict[str, Any]], causes: dict[int, str]) -> list[Decision]:
        """A row that the query fails on is found by halving, and keeps no other from its answer."""
        try:
            return self._ask(rows)
        except duckdb.Error as error:
            if len(rows) == 1:
                cause = f"its figures cannot be worked with: {shown(error, 200)}"
                causes[int(rows[0]["application_id"])] = cause
                return []
        half = len(rows) // 2
        return self._surely(rows[:half], causes) + self._surely(rows[half:], causes)

    def _ask(self, rows: list[dict[str, Any]]) -> list[Decision]:
        with self._engine.session() as session:
            return session.run(rows)


def _named(decision: Decision, application_id: str | None) -> Decision:
    named = {"application_id": application_id}
    return decision | named | {"offers": [offer | named for offer in decision["offers"]]}
