"""An input's parts as one table of raw cells, and the questions that conversions ask of it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pyarrow as pa

from payback.inputs.parts import Part
from payback.inputs.problems import Problems, Severity, shown
from payback.inputs.sql import TRUE_NUMBER, literal

_INTEGER_DIGITS = {"TINYINT": 3, "SMALLINT": 5, "INTEGER": 10, "BIGINT": 20, "HUGEINT": 39}
# `literal` drops this character from users' text, so none can be taken for the source.
_SOURCE = "\0"
_CELL = re.compile(r"\bcell_[0-9]+\b")
_JOINED = re.compile(r"\bpayback_[a-z_]+_lookup_[0-9]+\b")
_FIELDS_AT_ONCE = 40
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
        self.name, self.parts, self._session, self._problems = name, parts, session, problems
        self.suggests_decimal_point = all(part.suggests_decimal_point for part in parts)
        self.columns: dict[str, Cells] = {}
        for column in dict.fromkeys(name for part in parts for name in part.columns):
            types = {part.columns[column][1] for part in parts if column in part.columns}
            sql_type = types.pop() if len(types) == 1 else "VARCHAR"
            sql = f"cell_{len(self.columns)}"
            self.columns[column] = Cells(column, sql, _family(sql_type), sql_type)
        self._by_sql = {cells.sql: cells for cells in self.columns.values()}
        self._numbered: str | None = None
        self._joins: dict[str, str] = {}
        self._kept = "true"
        self._counted: dict[str, str] = {}

    @property
    def rows(self) -> str:
        """What follows `from` to read the rows that are kept, in a query for `resolved`."""
        return f"{_SOURCE} where {self._kept}"

    def resolved(self, query: str) -> str:
        """The query with only the cells and look-ups that it names, whatever the input's width."""
        joins = [self._joins[n] for n in dict.fromkeys(_JOINED.findall(query)) if n in self._joins]
        named = dict.fromkeys(_CELL.findall(" ".join([query, *joins])))
        used = [self._by_sql[sql] for sql in named if sql in self._by_sql]
        source = self._numbered or f"({self._union(used)}) as cells"
        return query.replace(_SOURCE, " ".join([source, *joins]))

    def listed(self, fields: Sequence[str], sql_type: str) -> str:
        """SQL for a list of the fields. A query takes memory for every step of every expression,
        so a long list is worked out a stretch at a time."""
        if len(fields) <= _FIELDS_AT_ONCE:
            return f"cast([{', '.join(fields)}] as {sql_type})"
        whole = self._union(list(self.columns.values()))
        self._numbered = f"payback_{self.name}_numbered"
        self._create(self._numbered, f"select row_number() over () as row_id, * from ({whole})")
        stretches = []
        for start in range(0, len(fields), _FIELDS_AT_ONCE):
            table = f"payback_{self.name}_lookup_{len(self._joins)}"
            stretch = self.listed(fields[start : start + _FIELDS_AT_ONCE], sql_type)
            self._create(table, f"select row_id as id, {stretch} as value from {self.rows}")
            self._joins[table] = f"left join {table} on {table}.id = row_id"
            stretches.append(f"{table}.value")
        return f"list_concat({', '.join(stretches)})"

    def _create(self, table: str, query: str) -> None:
        self._session.execute(f"create or replace temp table {table} as {self.resolved(query)}")

    def keep(self, condition: str) -> None:
        """From now on, only these rows bear on any answer."""
        self._kept = condition
        self._counted.clear()

    def ask(self, expressions: str, rows: str | None = None) -> tuple[Any, ...]:
        answer = self._session.execute(
            self.resolved(f"select {expressions} from {rows or self.rows}")
        )
        return tuple(answer.fetchall()[0])

    def save(self, name: str, query: str) -> str:
        """Keep a query's rows in a temporary table, and give its name."""
        table = f"payback_{self.name}_{name}"
        self._create(table, query)
        return table

    def values(self, cells: Cells) -> str:
        """A table of the column's distinct values, which are far fewer to judge than its rows."""
        if cells.sql not in self._counted:
            table = self._counted[cells.sql] = f"payback_{self.name}_{cells.sql}"
            self._create(
                table,
                f"select {cells.sql}, count(*) as copies "
                f"from {self.rows} and {cells.sql} is not null group by 1",
            )
        return self._counted[cells.sql]

    def distinct(self, cells: Cells, expression: str) -> list[Any]:
        query = f"select distinct {expression} from {self.values(cells)} order by 1"
        return [value for (value,) in self._session.sql(query).fetchall() if value is not None]

    def copies(self, cells: Cells, expression: str) -> dict[str, int]:
        """How many rows give each value of an expression of the cell alone."""
        query = f"select {expression}, sum(copies) from {self.values(cells)} group by 1"
        return {
            text: int(n) for text, n in self._session.execute(query).fetchall() if text is not None
        }

    def parts_with(self, cells: Cells, condition: str) -> set[int]:
        """The parts in which a cell meets a condition on the cell alone."""
        meets = f"{cells.sql} in (select {cells.sql} from {self.values(cells)} where {condition})"
        return set(self.ask("list(distinct part)", f"{self.rows} and {meets}")[0] or [])

    def check_borrowing(
        self, cells: Cells, is_doubtful: str, proving: set[int], problem: str, remedy: str
    ) -> None:
        """Report the parts whose doubtful cells only other parts have decided. Extracts with one
        delimiter may well be of one export; others are not."""
        layouts = {self.parts[part].layout for part in proving}
        for part in sorted(self.parts_with(cells, is_doubtful) - proving) if proving else []:
            condition = f"part = {part} and {is_doubtful}"
            advice = f"Only other files, such as {self.parts[min(proving)].label}, show its format."
            if self.parts[part].layout in layouts:
                advice += f" It is read as they are. To confirm it: {remedy}"
                self.report(cells, condition, "warning", "format_from_another_file", advice)
            else:
                self.report(
                    cells, condition, "error", problem, f"{advice} Save all alike. {remedy}"
                )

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
        self._joins[table] = f"left join {table} on {table}.text = {key}"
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
        where = self.parts[part].label + (f" row {line}" if line else "")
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

    def _union(self, columns: Sequence[Cells]) -> str:
        return " union all ".join(self._select(part, columns) for part in range(len(self.parts)))

    def _select(self, number: int, columns: Sequence[Cells]) -> str:
        part = self.parts[number]
        picks = [f"{number} as part", f"{part.line} as line"]
        for cells in columns:
            sql, sql_type = part.columns.get(cells.name, ("null", ""))
            picks.append(f"{stored(sql, sql_type, cells.stored_as)} as {cells.sql}")
        return f"select {', '.join(picks)} from {part.rows}"


def _family(sql_type: str) -> str:
    if sql_type.endswith("]"):
        return "text"
    if sql_type.removeprefix("U").startswith(_NUMBERS):
        return "number"
    # A zoned time becomes text in UTC, so that its date does not depend on the machine.
    return (
        "date" if sql_type.startswith(("DATE", "TIMESTAMP")) and not is_zoned(sql_type) else "text"
    )


def is_zoned(sql_type: str) -> bool:
    return sql_type in ("TIMESTAMP WITH TIME ZONE", "TIMESTAMPTZ_NS")


def stored(sql: str, sql_type: str, stored_as: str) -> str:
    """A part's column as the table holds it: as a `number`, a `date` or `text`."""
    if sql_type == "FLOAT":
        # A single-precision 0.1 widens to 0.10000000149, unless it goes through its text.
        sql = f"cast(cast({sql} as varchar) as double)"
    if sql_type in ("FLOAT", "DOUBLE"):
        sql = f"case when not isnan({sql}) then {sql} end"
    if is_zoned(sql_type):
        return f"cast(make_timestamp(epoch_us(cast({sql} as timestamptz))) as varchar) || 'Z'"
    if stored_as != "text":
        return sql
    if _family(sql_type) == "number":
        mark = f"case when {sql} = trunc({sql}) then '' else {literal(TRUE_NUMBER)} end"
        return f"{mark} || {number_as_text(sql)}"
    return f"cast({sql} as varchar)"


def number_as_text(sql: str) -> str:
    """`7` for 7.0, which is what a column of codes becomes once it has held a null."""
    return rf"regexp_replace(cast({sql} as varchar), '\.0+$', '')"
