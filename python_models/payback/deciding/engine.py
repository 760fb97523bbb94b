"""Runs the models from the applications to their values and offers, in a DuckDB in memory.

What no application bears on is built once, and the rest is one query. Planning it takes five times
as long as running it, and DuckDB keeps a prepared plan only if it scans no table. So every table
reaches the query as the value of a function.
"""

import json
import os
import re
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from graphlib import TopologicalSorter
from typing import Any, NamedTuple

import duckdb
import pyarrow as pa
from duckdb.func import PythonUDFType

from payback.deciding.models import Model, Project
from payback.deciding.no_book import ATTRIBUTES, STAND_INS, TERMS
from payback.deciding.reading import TEXTS_SQL, Text

SESSIONS = min(os.cpu_count() or 1, 8)

_INPUT = "stg_payback__applications_loaded"
_VALUES, _OFFERS = "payback__application_values", "payback__application_offers"
_COLUMNS = (
    {"application_id": "text", "customer_id": "text", "applied_on": "date", "found_origin": "text"}
    | TERMS
    | {"attributes": ATTRIBUTES, "wants_offers": "boolean"}
)
_GIVEN = f"select unnest(from_json(given(0), '{json.dumps([_COLUMNS])}'), max_depth := 2)"
_WANTED = (
    f"offer_kind is null or input_id in (select application_id from {_INPUT} where wants_offers)"
)
_ANSWER = f"""
    select own.*, coalesce(offers, []) as offers
    from {_VALUES} as own
    left join (
        select application_id, list(offer_row order by is_recommended desc, offer) as offers
        from {_OFFERS} as offer_row
        group by application_id
    ) using (application_id)
"""
# No term over twice the longest that was seen is valued, and a workout adds at most a year.
_MONTHS = """(
    select max(greatest(2 * coalesce(most_term_months, 600), horizon_months)) + 14
    from int_payback__value_models
)"""
_NEEDED_ROWS = {
    "int_payback__curves": f"month_on_book <= {_MONTHS}",
    "int_payback__outlook_paths": f"step <= {_MONTHS}",
    "stg_payback__frozen": "artifact in ('effects', 'money') or fit = 'offer'",
}


class _Fixed(NamedTuple):
    rows: pa.ChunkedArray
    """One value: the list of the table's rows."""
    sql_type: Any


class Session:
    """A DuckDB of its own with the query prepared, for one thread at a time."""

    def __init__(self, query: str, fixed: Mapping[str, _Fixed]) -> None:
        self._connection, self._given = _connect(), "[]"
        functions = {
            f"{name}_rows": (_giving(own.rows), own.sql_type) for name, own in fixed.items()
        }
        functions["given"] = (lambda _: pa.array([self._given]), "text")
        for name, (function, sql_type) in functions.items():
            self._connection.create_function(
                name, function, ["integer"], sql_type, type=PythonUDFType.ARROW, side_effects=True
            )
        self._connection.execute(f"prepare decide as {query}")
        self._connection.execute(f"prepare read_texts as {TEXTS_SQL}")

    def read(self, texts: list[str]) -> dict[str, Text]:
        self._given = json.dumps(texts)
        rows = self._connection.execute("execute read_texts").fetchall()
        return {row[0]: Text(*row) for row in rows}

    def run(self, applications: list[dict[str, Any]]) -> list[dict[str, Any]]:
        """Each application's row of `application_values`, with its `offers`."""
        self._given = json.dumps(applications)
        found = self._connection.execute("execute decide")
        names = [column[0] for column in found.description]
        return [dict(zip(names, row, strict=True)) for row in found.fetchall()]


class Engine:
    def __init__(self, project: Project, tables: Mapping[str, pa.Table]) -> None:
        """`tables` are what the Python models would have made of the frozen file."""
        with _connect() as database:
            for name, table in tables.items():
                database.from_arrow(table).create(name)
            varying = _build(database, _reach(project, {_INPUT, *tables}))
            words = set(re.findall(r"\w+", " ".join([*varying.values(), _ANSWER])))
            built = [name for (name,) in database.execute("show tables").fetchall()]
            self._fixed = {name: _fetch(database, name, words) for name in built if name in words}
        steps = [
            f"{name} as materialized (select unnest({name}_rows(0), max_depth := 2))"
            for name in self._fixed
        ]
        steps += [f"{name} as ({sql}\n)" for name, sql in varying.items()]
        self._query = f"with {', '.join(steps)} {_ANSWER}"
        self._turns = threading.Semaphore(SESSIONS)
        self._idle: list[Session] = []

    @contextmanager
    def session(self) -> Iterator[Session]:
        with self._turns:
            try:
                session = self._idle.pop()
            except IndexError:
                session = Session(self._query, self._fixed)
            try:
                yield session
            finally:
                self._idle.append(session)


def _connect() -> duckdb.DuckDBPyConnection:
    apart = {"enable_external_access": False, "autoload_known_extensions": False}
    return duckdb.connect(config={**apart, "temp_directory": ""})


def _giving(rows: pa.ChunkedArray) -> Any:
    return lambda _: rows


def _reach(project: Project, given: set[str]) -> dict[str, Model]:
    """The two marts and all that they read, down to what is given or has a stand-in."""
    models: dict[str, Model] = {}
    waiting = [_VALUES, _OFFERS]
    while waiting:
        if (name := waiting.pop()) not in models and name not in given:
            models[name] = Model.of(STAND_INS[name]) if name in STAND_INS else project.model(name)
            waiting += models[name].parents
    return models


def _build(database: duckdb.DuckDBPyConnection, models: dict[str, Model]) -> dict[str, str]:
    """Builds the fixed models, and gives the others' SQL in order. An empty stand-in stays SQL
    too, so that the planner drops the branches that read it."""
    order = TopologicalSorter({name: model.parents for name, model in models.items()})
    varying, constant = {_INPUT: _GIVEN}, {}
    for name in filter(models.__contains__, order.static_order()):
        sql, parents = models[name]
        if any(parent in varying for parent in parents):
            is_requests = name == "int_payback__requests"
            varying[name] = f"select * from ({sql}\n) where {_WANTED}" if is_requests else sql
            continue
        database.execute(f"create table {name} as {sql}")
        if name in STAND_INS:
            constant[name] = sql
    for name in constant:
        database.execute(f"drop table {name}")
    return constant | varying


def _fetch(database: duckdb.DuckDBPyConnection, name: str, words: set[str]) -> _Fixed:
    """Only the columns that the query names, since it takes in the whole table on every run."""
    columns = ", ".join(column for column in database.table(name).columns if column in words)
    rows = f"select {columns} from {name} where {_NEEDED_ROWS.get(name, 'true')}"
    listed = database.sql(f"select coalesce(list(own), []) as rows from ({rows}) as own")
    return _Fixed(listed.to_arrow_table()["rows"], listed.types[0])
