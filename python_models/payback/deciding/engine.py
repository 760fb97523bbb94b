"""Runs the models from `applications` to their values and offers, in a DuckDB in memory.

What no application bears on is built once. The rest is one query, which each session prepares once.
"""

import json
import os
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from graphlib import TopologicalSorter
from typing import Any

import duckdb
import pyarrow as pa

from payback.deciding.models import Model, Project
from payback.deciding.no_book import ATTRIBUTES, STAND_INS, TERMS

_INPUT = "stg_payback__applications_loaded"
_VALUES, _OFFERS = "payback__application_values", "payback__application_offers"
_REQUESTS = "int_payback__requests"
_COLUMNS = (
    {"application_id": "text", "customer_id": "text", "applied_on": "date", "found_origin": "text"}
    | TERMS
    | {"attributes": ATTRIBUTES, "wants_offers": "boolean"}
)
_FILL = (
    f"insert into {_INPUT} select unnest(from_json($1, "
    f"'{json.dumps([_COLUMNS])}'), max_depth := 2)"
)
_ANSWER = f"""
    select own.*, coalesce(offers, []) as offers
    from {_VALUES} as own
    left join (
        select application_id, list(offers order by is_recommended desc, offer) as offers
        from {_OFFERS} as offers
        group by application_id
    ) using (application_id)
"""


class Engine:
    def __init__(self, project: Project, tables: Mapping[str, pa.Table]) -> None:
        """`tables` are what the Python models would have made of the frozen file."""
        self._database = duckdb.connect(
            config={"enable_external_access": False, "autoload_known_extensions": False}
        )
        for name, table in tables.items():
            self._database.from_arrow(table).create(name)
        self._query = self._build(_reach(project, [_VALUES, _OFFERS], {_INPUT, *tables}))
        self._turns = threading.Semaphore(os.cpu_count() or 1)
        self._idle = [self._open()]

    def _build(self, models: dict[str, Model]) -> str:
        """Builds the fixed models, and gives the query of the others."""
        order = TopologicalSorter({name: model.parents for name, model in models.items()})
        steps, varying = [], {_INPUT}
        for name in (name for name in order.static_order() if name in models):
            sql = models[name].sql
            if varying.isdisjoint(models[name].parents):
                kind = "view" if name in STAND_INS else "table"
                self._database.execute(f"create {kind} {name} as {sql}")
                continue
            if name == _REQUESTS:
                wanted = f"select application_id from {_INPUT} where wants_offers"
                sql = f"select * from ({sql}\n) where offer_kind is null or input_id in ({wanted})"
            varying.add(name)
            steps.append(f"{name} as ({sql}\n)")
        return f"with {', '.join(steps)} {_ANSWER}"

    def _open(self) -> duckdb.DuckDBPyConnection:
        session = self._database.cursor()
        columns = ", ".join(f"{name} {kind}" for name, kind in _COLUMNS.items())
        session.execute(f"create temp table {_INPUT} ({columns})")
        session.execute(f"prepare decide as {self._query}")
        return session

    @contextmanager
    def session(self) -> Iterator[duckdb.DuckDBPyConnection]:
        """A connection that no other thread is using."""
        with self._turns:
            try:
                session = self._idle.pop()
            except IndexError:
                session = self._open()
            try:
                yield session
            finally:
                self._idle.append(session)

    def run(self, applications: list[dict[str, Any]]) -> dict[str, dict[str, Any]]:
        """Each application's row of `application_values` with its `offers`, by its id."""
        with self.session() as session:
            session.execute("begin")
            try:
                session.execute(_FILL, [json.dumps(applications)])
                rows = session.execute("execute decide").to_arrow_table().to_pylist()
            finally:
                session.execute("rollback")
        return {row["application_id"]: row for row in rows}


def _reach(project: Project, marts: list[str], given: set[str]) -> dict[str, Model]:
    """The marts and all that they read, down to what is given or has a stand-in."""
    models: dict[str, Model] = {}
    waiting = list(marts)
    while waiting:
        if (name := waiting.pop()) not in models and name not in given:
            models[name] = Model.of(STAND_INS[name]) if name in STAND_INS else project.model(name)
            waiting += models[name].parents
    return models
