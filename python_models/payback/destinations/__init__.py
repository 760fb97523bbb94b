"""Where `payback publish` copies the marts to, and the marts as a destination reads them."""

from dataclasses import dataclass

import duckdb

from payback.inputs.sql import identifier
from payback.paths import mart_names


class DestinationError(Exception):
    """Why nothing was published, and what to do."""


@dataclass(frozen=True)
class Mart:
    name: str
    description: str
    columns: dict[str, tuple[str, str]]
    """Each column's DuckDB type and description."""
    rows: duckdb.DuckDBPyRelation


def read_marts(published: duckdb.DuckDBPyConnection) -> list[Mart]:
    """A table that someone has added to the file stays behind."""
    query = """
        select table_name, any_value(tables.comment),
            list((column_name, data_type, coalesce(columns.comment, '')) order by column_index)
        from duckdb_tables() as tables
        inner join duckdb_columns() as columns using (database_name, schema_name, table_name)
        where schema_name = 'main' and table_name in ? and tables.comment is not null
        group by table_name
        order by table_name
    """
    return [
        Mart(
            name,
            description,
            {column: (kind, meaning) for column, kind, meaning in columns},
            published.sql(f"from {identifier(name)}"),
        )
        for name, description, columns in published.execute(
            query, [sorted(mart_names())]
        ).fetchall()
    ]
