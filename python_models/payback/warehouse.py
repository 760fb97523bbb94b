"""Tables on their way between the warehouse and the library."""

import json
import math
from collections.abc import Iterable, Mapping
from typing import Any

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from payback.arrays import Integers

Row = Mapping[str, Any]


def to_frame(relation: Any) -> pd.DataFrame:
    """Fetch what `dbt.ref` returned. Rows come in no particular order."""
    if is_spark(relation):
        # Through DuckDB, so that nulls, decimals and arrays reach a fit alike from either engine.
        with duckdb.connect() as converter:
            return to_frame(converter.from_arrow(relation.toArrow()))
    frame: pd.DataFrame = relation.df()
    return frame


def rows_where(relation: Any, **values: str) -> pd.DataFrame:
    """Fetch the rows that have these values, which are Payback's own names and never a user's."""
    return to_frame(_where(relation, values))


def packed_rows_where(relation: Any, **values: str) -> pd.DataFrame:
    """The same with text and arrays left in Arrow, which spares making an object of each."""
    found = _where(relation, values)
    if is_spark(found):
        return to_frame(found)
    kinds = zip(found.columns, map(str, found.types), strict=True)
    columns = [f"{name}::double as {name}" if "DECIMAL" in kind else name for name, kind in kinds]
    table = found.project(", ".join(columns)).to_arrow_table()
    frame: pd.DataFrame = table.to_pandas(
        types_mapper=lambda kind: None if pa.types.is_primitive(kind) else pd.ArrowDtype(kind)
    )
    return frame


def _where(relation: Any, values: Mapping[str, str]) -> Any:
    tests = [f"{name} = '{value}'" for name, value in values.items()]
    return relation.filter(" and ".join(tests or ["true"]))


def places_in(arrays: pd.Series, wanted: Integers) -> tuple[Integers, Integers]:
    """For each wanted number in a column of arrays: its row's place, and its own in `wanted`."""
    lists = pa.array(arrays).cast(pa.list_(pa.int32()))
    places = pd.Index(wanted).get_indexer(pd.Index(pc.list_flatten(lists).to_numpy()))
    lengths = pc.list_value_length(lists).fill_null(0).to_numpy()
    return np.repeat(np.arange(len(arrays)), lengths)[places >= 0], places[places >= 0]


def is_spark(session_or_relation: Any) -> bool:
    return type(session_or_relation).__module__.startswith("pyspark.")


def to_rows(frame: pd.DataFrame) -> list[dict[str, Any]]:
    """The frame's rows, with None for every kind of null."""
    names = [str(name) for name in frame]
    columns = (map(_plain, column.tolist()) for _, column in frame.items())
    return [dict(zip(names, row, strict=True)) for row in zip(*columns, strict=True)]


class Artifacts:
    """The small tables that a fit makes, on their way to `payback.store`."""

    def __init__(self) -> None:
        self._tables: dict[str, list[Row]] = {}

    def add(self, artifact: str, rows: pd.DataFrame | Iterable[Row], **shared: Any) -> None:
        """Append rows to an artifact, each with the `shared` columns too."""
        records = to_rows(rows) if isinstance(rows, pd.DataFrame) else rows
        self._tables.setdefault(artifact, []).extend({**shared, **row} for row in records)

    def include(self, other: "Artifacts") -> None:
        for artifact, rows in other._tables.items():
            self.add(artifact, rows)

    @property
    def names(self) -> list[str]:
        return list(self._tables)

    def table(self, artifact: str) -> pd.DataFrame:
        return pd.DataFrame(self._tables.get(artifact, []))

    def to_frame(self) -> pd.DataFrame:
        rows = [
            (artifact, json.dumps({key: _plain(value) for key, value in row.items()}))
            for artifact, table in self._tables.items()
            for row in table
        ]
        return pd.DataFrame(rows, columns=["artifact", "payload"], dtype="string")


def _plain(value: Any) -> Any:
    """A JSON value. NaN and the infinities become null, so that they never reach a mart."""
    if isinstance(value, np.generic):
        value = value.item()
    if value is pd.NA or (isinstance(value, float) and not math.isfinite(value)):
        return None
    return value
