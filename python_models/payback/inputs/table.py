"""An input's parts as one table of raw cells, and the questions that conversions ask of it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pyarrow as pa

from payback.inputs.files import Part
from payback.inputs.problems import Problems, Severity, shown
from payback.inputs.sql import TRUE_NUMBER, literal

_INTEGER_DIGITS = {"TINYINT": 3, "SMALLINT": 5, "INTEGER": 10, "BIGINT": 20, "HUGEINT": 39}
_NUMBERS = (*_INTEGER_DIGITS, "DOUBLE", "FLOAT", "DECIMAL")


@dataclass(frozen=True)
class Cells:
    """One column before conversion."""

    name: str
    sql: str
    stored_as: str
    """`number` or `date` when every part stores it so; otherwise it is `text`."""
    sql_type: str = "VARCHAR"
    """The type that every part stores it in, or VARCHAR if they differ."""

    @property
    def whole_digits(self) -> int | None:
        """The most digits before the point that an integer or decimal type can hold."""
        if decimal := re.fullmatch(r"DECIMAL\((\d+), ?(\d+)\)", self.sql_type):
            return int(decimal[1]) - int(decimal[2])
        return _INTEGER_DIGITS.get(self.sql_type.removeprefix("U"))

    @property
    def is_integer(self) -> bool:
        return self.sql_type.removeprefix("U") in _INTEGER_DIGITS


@dataclass(frozen=True)
class Found:
    rows: int
    example: str


class Table:
    def __init__(self, name: str, parts: Sequence[Part], session: Any, problems: Problems) -> None:
        self.name, self._parts, self._session, self._problems = name, parts, session, problems
        self.suggests_decimal_point = all(part.suggests_decimal_point for part in parts)
        self.columns: dict[str, Cells] = {}
        for column in dict.fromkeys(name for part in parts for name in part.columns):
            types = {part.columns[column][1] for part in parts if column in part.columns}
            sql_type = types.pop() if len(types) == 1 else "VARCHAR"
            sql = f"cell_{len(self.columns)}"
            self.columns[column] = Cells(column, sql, _family(sql_type), sql_type)
        union = " union all ".join(map(self._select, range(len(parts))))
        session.execute(f"create or replace temp view payback_{name}_cells as {union}")
        self._joins: list[str] = []
        self._kept = "true"
        self._counted: dict[str, str] = {}

    @property
    def rows(self) -> str:
        """What follows `from` to read the rows that are kept."""
        return f"payback_{self.name}_cells {' '.join(self._joins)} where {self._kept}"

    def keep(self, condition: str) -> None:
        """From now on, only these rows bear on any answer."""
        self._kept = condition
        self._counted.clear()

    def ask(self, expressions: str, rows: str | None = None) -> tuple[Any, ...]:
        answer = self._session.sql(f"select {expressions} from {rows or self.rows}").fetchall()
        return tuple(answer[0])

    def values(self, cells: Cells) -> str:
        """A table of the column's distinct values, which are far fewer to judge than its rows."""
        if cells.sql not in self._counted:
            table = self._counted[cells.sql] = f"payback_{self.name}_{cells.sql}"
            self._session.execute(
                f"create or replace temp table {table} as select {cells.sql}, count(*) as copies "
                f"from {self.rows} and {cells.sql} is not null group by 1"
            )
        return self._counted[cells.sql]

    def distinct(self, cells: Cells, expression: str) -> list[Any]:
        query = f"select distinct {expression} from {self.values(cells)} order by 1"
        return [value for (value,) in self._session.sql(query).fetchall() if value is not None]

    def look_up(self, key: str, values: Mapping[str, Any], sql_type: str) -> str:
        """SQL for `values[key]`, for conversions that Python does once per distinct value."""
        table = f"payback_{self.name}_lookup_{len(self._joins)}"
        texts = [None if value is None else str(value) for value in values.values()]
        pairs = {"text": pa.array(list(values), pa.string()), "value": pa.array(texts, pa.string())}
        self._session.register("payback_pairs", pa.table(pairs))
        self._session.execute(
            f"create or replace temp table {table} as "
            f"select text, cast(value as {sql_type}) as value from payback_pairs"
        )
        self._session.unregister("payback_pairs")
        self._joins.append(f"left join {table} on {table}.text = {key}")
        return f"{table}.value"

    def count(self, cells: Cells, condition: str) -> int:
        """The filled cells that meet a condition on the cell alone."""
        if cells.stored_as != "text":
            return int(self.ask("count(*)", f"{self.rows} and ({condition})")[0])
        return int(self.ask("sum(copies)", f"{self.values(cells)} where {condition}")[0] or 0)

    def find(self, cells: Cells, condition: str) -> Found | None:
        """The rows that meet a condition, with the first of them as an example."""
        first = f"min((part, line, cast({cells.sql} as varchar)))"
        rows, example = self.ask(f"count(*), {first}", f"{self.rows} and ({condition})")
        if not rows:
            return None
        part, line, value = example
        where = self._parts[part].label + (f" row {line}" if line else "")
        return Found(rows, f"{where}: {'an empty cell' if value is None else shown(value)}")

    def report(
        self, cells: Cells, condition: str, severity: Severity, problem: str, advice: str
    ) -> bool:
        """Record a problem if any row meets the condition, and say whether one did."""
        if found := self.find(cells, condition):
            self._problems.add(
                severity, problem, found.example, advice, column=cells.name, rows=found.rows
            )
        return found is not None

    def report_values(
        self, cells: Cells, condition: str, severity: Severity, problem: str, advice: str
    ) -> bool:
        """As `report`, and quicker, for a condition on a filled cell alone."""
        condition = f"{cells.sql} is not null and ({condition})"
        return bool(self.count(cells, condition)) and self.report(
            cells, condition, severity, problem, advice
        )

    def _select(self, number: int) -> str:
        part = self._parts[number]
        picks = [f"{number} as part", f"{part.line} as line"]
        for cells in self.columns.values():
            sql, sql_type = part.columns.get(cells.name, ("null", ""))
            picks.append(f"{_stored(sql, sql_type, cells.stored_as)} as {cells.sql}")
        return f"select {', '.join(picks)} from {part.rows}"


def _family(sql_type: str) -> str:
    if sql_type.endswith("]"):
        return "text"
    if sql_type.removeprefix("U").startswith(_NUMBERS):
        return "number"
    # A zoned time becomes text in UTC, so that its date does not depend on the machine.
    return (
        "date" if sql_type.startswith(("DATE", "TIMESTAMP")) and "ZONE" not in sql_type else "text"
    )


def _stored(sql: str, sql_type: str, stored_as: str) -> str:
    if sql_type == "FLOAT":
        # A single-precision 0.1 widens to 0.10000000149, unless it goes through its text.
        sql = f"cast(cast({sql} as varchar) as double)"
    if sql_type in ("FLOAT", "DOUBLE"):
        sql = f"case when not isnan({sql}) then {sql} end"
    if sql_type == "TIMESTAMP WITH TIME ZONE":
        return f"cast(make_timestamp(epoch_us({sql})) as varchar) || 'Z'"
    if stored_as != "text":
        return sql
    if _family(sql_type) == "number":
        mark = f"case when {sql} = trunc({sql}) then '' else {literal(TRUE_NUMBER)} end"
        return f"{mark} || {number_as_text(sql)}"
    return f"cast({sql} as varchar)"


def number_as_text(sql: str) -> str:
    """`7` for 7.0, which is what a column of codes becomes once it has held a null."""
    return rf"regexp_replace(cast({sql} as varchar), '\.0+$', '')"
