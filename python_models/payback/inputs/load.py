"""Loads one input, from its files or a relation, as the typed columns of the input contract."""

import json
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from payback.inputs import currencies
from payback.inputs.codes import recoded
from payback.inputs.contract import SHAPES, SQL_TYPES, Input
from payback.inputs.conversion import Conversion, Precedent
from payback.inputs.files import inputs_in
from payback.inputs.names import MONTH_MARK, attribute_name
from payback.inputs.options import Options, wrong_options
from payback.inputs.parquet import parquet_query
from payback.inputs.parts import Opener, Part
from payback.inputs.problems import Problems, UnreadableFileError, shown
from payback.inputs.relations import relation_of
from payback.inputs.shapes import Reading, choose_reading
from payback.inputs.spark import load_through_duckdb
from payback.inputs.sql import literal
from payback.inputs.table import Table
from payback.inputs.unread import report_unread
from payback.paths import located
from payback.postgres.snapshot import queries_of, snapshot_folder
from payback.warehouse import is_spark, to_frame

_ATTRIBUTES = "struct(attribute varchar, kind varchar, number_value double, text_value varchar)[]"
_NO_ROWS = "(select 1) where false"
_PROBLEM = {
    "column_name": "varchar",
    "problem": "varchar",
    "severity": "varchar",
    "affected_rows": "bigint",
    "example": "varchar",
    "advice": "varchar",
    "amount_at_stake": "double",
}


def read_input(
    name: str,
    settings: pd.DataFrame,
    sources: Any,
    session: Any,
    *,
    statements: Any = None,
    attribute_kinds: Mapping[str, str] | None = None,
    categories: Mapping[str, Collection[str]] | None = None,
    decimal_marks: Mapping[str, str] | None = None,
) -> Any:
    """The input's rows, and one more for what was found, since a model returns only one table.

    That row alone has `found_origin`, `found_columns`, `found_problems` and `found_decimal_marks`.
    Bad data raises nothing: it becomes a problem, and its cell a null. `settings` and `sources`
    are the staging models of those names. Rows dated after `payback_as_of` are left out, and so
    are those after the last of `statements`. The last three arguments say how the training book
    was read. `accounts` and `statements` are read from whichever shape the book has, and the
    statements' table then has a column `found_<shape>`. It has `found_no_arrears` if the book
    gives none.
    """
    values = dict(zip(settings["setting"], map(json.loads, settings["value"]), strict=True))
    reading = choose_reading(name, values)
    is_copied = reading.source.name in queries_of(values)
    load = partial(
        _load,
        snapshot_folder(session) / f"{reading.source.name}.parquet" if is_copied else None,
        reading,
        values,
        _last_month(values, statements),
        Precedent(attribute_kinds or {}, categories or {}, decimal_marks or {}),
        currencies.by_account(statements),
    )
    source = relation_of(reading.source.name, sources, session)
    if is_spark(session):
        return load_through_duckdb(name, source, session, load)
    return load(source, session)


def _load(
    copy: Path | None,
    reading: Reading,
    settings: Mapping[str, Any],
    last_month: int | None,
    precedent: Precedent,
    stated_currencies: Mapping[str, str],
    source: Any,
    session: Any,
) -> Any:
    """`copy` is the file of an input that is in PostgreSQL."""
    contract, name = reading.source, reading.source.name
    if copy:
        zone = Options(name, {}, settings["formats"], {}).format("time_zone")
        source = session.sql(parquet_query(copy, zone=zone))
        settings = {**settings, name: f"{name} in PostgreSQL"}
    if settings["frozen"] and _has_applications(settings):
        # Frozen scorecards can score applications without a book.
        contract = replace(contract, required=False)
    given = settings["columns"], settings["formats"], settings.get("codes", {})
    options = Options(name, *given)
    problems = reading.problems
    if reading.name == "accounts":
        # The settings span the inputs, and one report of them is enough.
        for setting, faults in wrong_options(*given).items():
            advice = f"Correct {setting}; docs/inputs.md shows its form."
            problems.add("error", "wrong_setting", ". ".join(faults), advice, column=setting)

    opener = Opener(contract, options, session, problems, reading.is_wanted)
    parts = _open(contract, settings, source, opener, problems)
    origin = parts[0].label if len(parts) == 1 else name
    _check_parts_agree(parts, problems)
    _check_formatted_columns(parts, options, problems)
    listed = settings.get("attributes", "all")
    chosen = () if listed == "all" else map(attribute_name, listed)
    parts = reading.parts(parts, options, last_month, {*chosen, *precedent.kinds}, session)
    parts = [recoded(part, options, session) for part in parts]
    contract = reading.result
    rows = _rows(reading.kept([]), {}, SQL_TYPES, f"cast([] as {_ATTRIBUTES})", _NO_ROWS)
    present: list[str] = []
    marks: dict[str, str] = {}
    if parts:
        table = Table(name, parts, session, problems)
        conversion = Conversion(contract, table, options, precedent, problems)
        if conversion.run(last_month, derives=reading.shape in SHAPES):
            currencies.follow_statements(table, conversion.columns, stated_currencies)
            fields = conversion.attributes() if contract.has_attributes else []
            attributes = table.listed(fields, _ATTRIBUTES)
            present = conversion.filled_columns() + conversion.stated_units()
            marks = conversion.decimal_marks()
            rows = table.resolved(
                _rows(
                    reading.kept(present),
                    conversion.columns,
                    conversion.types,
                    attributes,
                    table.rows,
                )
            )
            report_unread(options, parts, present, session, problems)
    found = _findings(origin, present, marks, problems)
    if reading.name == "statements" and name in SHAPES:
        found += f", true as found_{name}"
    if reading.name == "statements" and {"days_past_due", "months_past_due"}.isdisjoint(present):
        found += ", true as found_no_arrears"
    return session.sql(f"{rows} union all by name {found}")


def _rows(
    contract: Input,
    columns: Mapping[str, str],
    types: Mapping[str, str],
    attributes: str,
    rows: str,
) -> str:
    picks = [
        f"cast({columns.get(column.name, 'null')} as {types[column.kind]}) as {column.name}"
        for column in contract.columns
    ]
    if contract.has_attributes:
        picks.append(f"{attributes} as attributes")
    has_key = " and ".join(f"{column} is not null" for column in contract.key)
    return f"select * from (select {', '.join(picks)} from {rows}) where {has_key}"


def _findings(origin: str, columns: list[str], marks: dict[str, str], problems: Problems) -> str:
    """A query of one row."""
    rows = []
    for problem in problems.all():
        values = (getattr(problem, field) for field in _PROBLEM)
        cells = ("null" if value is None else literal(str(value)) for value in values)
        rows.append(f"row({', '.join(cells)})")
    fields = ", ".join(f"{field} {sql_type}" for field, sql_type in _PROBLEM.items())
    return (
        f"select {literal(origin)} as found_origin, "
        f"cast([{', '.join(map(literal, columns))}] as varchar[]) as found_columns, "
        f"{literal(json.dumps(marks))} as found_decimal_marks, "
        f"cast([{', '.join(rows)}] as struct({fields})[]) as found_problems"
    )


def _open(
    contract: Input, settings: Mapping[str, Any], source: Any, opener: Opener, problems: Problems
) -> list[Part]:
    if source is not None:
        named = settings[contract.name]
        try:
            return [opener.relation(source.sql_query(), named or contract.name)]
        except UnreadableFileError as error:
            problems.add("error", error.problem, error.example, error.advice)
            return []
    if settings["book"] in (None, "example"):
        return []
    return opener.book(located(str(settings["book"])))


def _has_applications(settings: Mapping[str, Any]) -> bool:
    if settings["applications"] or not settings["book"]:
        return bool(settings["applications"])
    return "applications" in inputs_in(located(settings["book"]))


def _check_parts_agree(parts: list[Part], problems: Problems) -> None:
    for column in dict.fromkeys(name for part in parts for name in part.columns):
        if MONTH_MARK in column:
            continue
        if lacking := [part.label for part in parts if column not in part.columns]:
            example = f"{len(lacking)} of {len(parts)} extracts lack it, such as {lacking[0]}"
            advice = "It is empty in their rows. Check their headers."
            problems.add("warning", "column_in_some_files", example, advice, column=column)


def _check_formatted_columns(parts: list[Part], options: Options, problems: Problems) -> None:
    columns = dict.fromkeys(name.split(MONTH_MARK)[0] for part in parts for name in part.columns)
    for name in options.formatted_columns:
        if parts and attribute_name(name) not in columns:
            example = f"payback_formats names {shown(name)}, which is not a column"
            advice = f"Use one of {', '.join(columns)}."
            problems.add("error", "wrong_setting", example, advice, column=name)


def _last_month(settings: Mapping[str, Any], statements: Any) -> int | None:
    """Counted as year * 12 + month. Loaded statements already end by `payback_as_of`."""
    for column in {"month", "booked_on"} & set([] if statements is None else statements.columns):
        months = to_frame(statements.select(column).distinct())[column].dropna()
        if len(months):
            return int(months.max().year * 12 + months.max().month)
    as_of = settings["as_of"]
    return int(as_of[:4]) * 12 + int(as_of[5:]) if as_of else None
