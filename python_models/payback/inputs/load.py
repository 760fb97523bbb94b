"""Loads one input, from its files or a relation, as the typed columns of the input contract."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from payback.inputs.contract import INPUTS, SQL_TYPES, Input
from payback.inputs.conversion import Conversion
from payback.inputs.files import Opener, Part, find_files
from payback.inputs.options import Options, wrong_options
from payback.inputs.problems import Problems, UnreadableFileError
from payback.inputs.spark import load_through_duckdb
from payback.inputs.sql import literal
from payback.inputs.table import Table
from payback.problems import add_problems
from payback.settings import Settings
from payback.warehouse import Artifacts, is_spark, to_frame

_ATTRIBUTES = "struct(attribute varchar, kind varchar, number_value double, text_value varchar)[]"


def load_input(
    name: str,
    settings: Settings,
    source: Any,
    session: Any,
    *,
    statements: Any = None,
    attribute_kinds: Mapping[str, str] | None = None,
) -> Any:
    """The input's rows, and after them the artifacts `problems`, `columns` and `origin`.

    Bad data raises nothing: it becomes a problem, and its cell a null. `source` is the input's
    relation, if it has one. Rows dated after `payback_as_of` are left out, and so are those
    after the last of `statements`. `attribute_kinds` imposes another input's kinds.
    """
    load = partial(_load, name, settings, _last_month(settings, statements), attribute_kinds or {})
    if is_spark(session):
        return load_through_duckdb(name, source, session, load)
    return load(source, session)


def _load(
    name: str,
    settings: Settings,
    last_month: int | None,
    attribute_kinds: Mapping[str, str],
    source: Any,
    session: Any,
) -> Any:
    contract = INPUTS[name]
    if settings.frozen and _has_applications(settings):
        # Frozen scorecards can score applications without a book.
        contract = replace(contract, required=False)
    options = Options(name, settings.columns, settings.formats)
    problems = Problems()
    if name == "accounts":
        # The settings span the inputs, and one report of them is enough.
        for setting, faults in wrong_options(settings.columns, settings.formats).items():
            advice = f"Correct {setting}; docs/inputs.md shows its form."
            problems.add("error", "wrong_setting", ". ".join(faults), advice, column=setting)

    parts = _open(
        contract, settings, source, Opener(contract, options, session, problems), problems
    )
    _check_parts_agree(parts, problems)
    columns: dict[str, str] = {}
    attributes: list[str] = []
    rows = "(select 1) where false"
    if parts:
        table = Table(name, parts, session, problems)
        conversion = Conversion(contract, table, options, problems)
        if conversion.run(last_month, attribute_kinds):
            columns = conversion.columns
            attributes = conversion.attributes() if contract.has_attributes else []
            rows = table.rows

    picks = [
        f"cast({columns.get(column.name, 'null')} as {SQL_TYPES[column.kind]}) as {column.name}"
        for column in contract.columns
    ]
    if contract.has_attributes:
        picks.append(f"cast([{', '.join(attributes)}] as {_ATTRIBUTES}) as attributes")
    has_key = " and ".join(f"{column} is not null" for column in contract.key)

    artifacts = Artifacts()
    add_problems(artifacts, (replace(each, input=name) for each in problems.all()))
    artifacts.add(
        "columns", [{"column_name": c.name} for c in contract.headed_columns if c.name in columns]
    )
    artifacts.add("origin", [{"origin": parts[0].label if len(parts) == 1 else name}])
    findings = ", ".join(
        f"({literal(artifact)}, {literal(payload)})"
        for artifact, payload in artifacts.to_frame().to_numpy()
    )
    return session.sql(
        f"select * from (select {', '.join(picks)} from {rows}) where {has_key} "
        f"union all by name select * from (values {findings}) as findings(artifact, payload)"
    )


def _open(
    contract: Input, settings: Settings, source: Any, opener: Opener, problems: Problems
) -> list[Part]:
    if source is not None and source.columns != ["not_a_relation"]:
        named = getattr(settings, contract.name)
        try:
            return [opener.relation(source.sql_query(), named or contract.name)]
        except UnreadableFileError as error:
            problems.add("error", error.problem, error.example, error.advice)
            return []
    if settings.book in (None, "example"):
        return []
    return opener.book(Path(str(settings.book)).expanduser())


def _has_applications(settings: Settings) -> bool:
    if settings.applications or not settings.book:
        return bool(settings.applications)
    return bool(find_files(Path(settings.book).expanduser(), INPUTS["applications"], Problems()))


def _check_parts_agree(parts: list[Part], problems: Problems) -> None:
    for column in dict.fromkeys(name for part in parts for name in part.columns):
        if lacking := [part.label for part in parts if column not in part.columns]:
            example = f"{len(lacking)} of {len(parts)} extracts lack it, such as {lacking[0]}"
            advice = "It is empty in their rows, and an empty flow is zero. Check their headers."
            problems.add("warning", "column_in_some_files", example, advice, column=column)


def _last_month(settings: Settings, statements: Any) -> int | None:
    """Counted as year * 12 + month. Loaded statements already end by `payback_as_of`."""
    if statements is not None:
        months = to_frame(statements.select("month").distinct())["month"].dropna()
        if len(months):
            return int(months.max().year * 12 + months.max().month)
    return int(settings.as_of[:4]) * 12 + int(settings.as_of[5:]) if settings.as_of else None
