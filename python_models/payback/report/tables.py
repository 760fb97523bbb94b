"""A query's rows as a table to print."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

_FIGURES = re.compile(r"(?:[-–−+\d,.%() ]|to|of)+")


@dataclass(frozen=True)
class Column:
    group: str
    label: str
    holds_figures: bool


@dataclass(frozen=True)
class Row:
    cells: Sequence[str]
    is_flagged: bool


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    rows: Sequence[Row]


def to_table(records: Sequence[Mapping[str, Any]]) -> Table | None:
    """A struct or a map is a group of columns, and a true `is_flagged` highlights its row."""
    if not records:
        return None
    cells = [_cells(record) for record in records]
    keys = list(dict.fromkeys(key for row in cells for key in row))
    columns = [
        Column(*key, holds_figures=all(_FIGURES.fullmatch(row.get(key, "–")) for row in cells))
        for key in keys
    ]
    rows = [
        Row([row.get(key, "–") for key in keys], bool(record.get("is_flagged")))
        for row, record in zip(cells, records, strict=True)
    ]
    return Table(columns, rows)


def _cells(record: Mapping[str, Any]) -> dict[tuple[str, str], str]:
    cells: dict[tuple[str, str], Any] = {}
    for name, value in record.items():
        if isinstance(value, dict):
            cells |= {(name, str(label)): each for label, each in value.items()}
        elif name != "is_flagged":
            cells["", name] = value
    return {key: "–" if value is None else str(value) for key, value in cells.items()}
