"""Calls the reader directly, which is far quicker than a dbt run."""

import json
from dataclasses import dataclass

import duckdb
import pandas as pd

from payback.inputs.load import read_input
from payback.inputs.relations import decimal_marks

PRECEDENTS = ("attribute_kinds", "categories", "decimal_marks")


@dataclass
class Loaded:
    rows: pd.DataFrame
    problems: dict
    """Each problem's fields, by (column_name, problem)."""
    columns: list
    decimal_marks: dict

    @property
    def errors(self):
        return {key for key, each in self.problems.items() if each["severity"] == "error"}

    def attribute(self, name):
        """The attribute's kind, and its values in the order of the rows."""
        fields = [f for row in self.rows["attributes"] for f in row if f["attribute"] == name]
        (kind,) = {field["kind"] for field in fields}
        return kind, [f["number_value" if kind == "number" else "text_value"] for f in fields]


def load(name, book=None, *, query=None, source=None, after=None, **given):
    """Load an input from a folder, or from a query as if it were the relation of `source`.
    `after` is the loaded statements."""
    known = {key: given.pop(key) for key in PRECEDENTS if key in given}
    defaults = {"columns": {}, "formats": {}, "as_of": None, "frozen": None, name: None}
    values = {"book": book and str(book)} | defaults | given
    settings = pd.DataFrame({"setting": list(values), "value": map(json.dumps, values.values())})
    with duckdb.connect(config={"threads": 1}) as session:
        session.begin()
        columns = f', columns(*) as "{source or name}.\\0" from ({query})' if query else ""
        sources = session.sql(f"select '{source or name}' as input{columns}")
        loaded = read_input(name, settings, sources, session, statements=after, **known)
        session.register("result", loaded)
        session.execute("create table loaded as from result")
        rows = session.sql(
            "select columns(lambda name: not starts_with(name, 'found_')) from loaded "
            "where found_origin is null order by all"
        ).df()
        ((columns, problems),) = session.sql(
            "select found_columns, found_problems from loaded where found_origin is not null"
        ).fetchall()
        marks = decimal_marks(session.table("loaded"))
    problems = {(each["column_name"], each["problem"]): each for each in problems}
    return Loaded(rows, problems, columns, marks)


def load_text(folder, name, content, suffix="csv", **given):
    """Save one file, as text or bytes, and load it."""
    data = content if isinstance(content, bytes) else content.encode()
    (folder / f"{name}.{suffix}").write_bytes(data)
    return load(name, folder, **given)


def load_column(folder, column, cells, **given):
    """Load statements, one account a cell, that differ only in one column."""
    others = {"month": "2024-01-31", "balance": "1"}
    others.pop(column, None)
    lines = [";".join(["account_id", column, *others])]
    lines += [";".join([f"A{at:04}", cell, *others.values()]) for at, cell in enumerate(cells)]
    return load_text(folder, "statements", "\n".join(lines), **given)
