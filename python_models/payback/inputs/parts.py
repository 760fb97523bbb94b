"""Opens each of an input's files, or its relation, as a part of the input's table."""

import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import ParseError

import duckdb
import pyarrow as pa
from python_calamine import CalamineError

from payback.inputs.contract import Input
from payback.inputs.files import find_files, partition_values
from payback.inputs.grids import SAMPLE_ROWS, Grid, Row
from payback.inputs.headers import Headers
from payback.inputs.names import MONTH_MARK
from payback.inputs.options import Options
from payback.inputs.parquet import parquet_query
from payback.inputs.problems import Problems, UnreadableFileError, shown
from payback.inputs.sql import TRUE_NUMBER, identifier, literal, matches
from payback.inputs.text_files import read_text
from payback.inputs.units import Unit, given_unit, unit_of
from payback.inputs.workbooks import read_sheets
from payback.paths import is_out_of_space

_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_DAMAGE = (
    OSError,
    EOFError,
    zlib.error,
    zipfile.BadZipFile,
    CalamineError,
    ParseError,
    duckdb.Error,
    pa.ArrowException,
)
_CELLS_PER_BATCH = 200_000
_LEAST_ROWS_PER_BATCH = 1_000


@dataclass(frozen=True)
class Part:
    """One file, sheet or relation."""

    label: str
    rows: str
    """What follows `from` to read it."""
    columns: dict[str, tuple[str, str]]
    """For each contract column or attribute: its SQL there, and its type."""
    line: str = "cast(null as bigint)"
    suggests_decimal_point: bool = True
    layout: str = "typed"
    """`workbook`, or a text file's delimiter. Parts that differ in it are of other exports."""
    units: dict[str, Unit] = field(default_factory=dict)
    unread: dict[str, str] = field(default_factory=dict)
    """SQL for each column that is not read, by its header."""
    hides_percentages: bool = False
    """Then a number that it shows as 50% cannot be told from one that it shows as 0.5."""

    def keeping(self, is_kept: Callable[[str], bool]) -> "Part":
        columns = {name: each for name, each in self.columns.items() if is_kept(name)}
        return replace(self, columns=columns)


class Opener:
    def __init__(
        self,
        contract: Input,
        options: Options,
        session: Any,
        problems: Problems,
        is_wanted: Callable[[str], bool] = bool,
    ) -> None:
        """A column that is not wanted is matched like any other, and then left empty."""
        self._contract, self._options, self._is_wanted = contract, options, is_wanted
        self._session, self._problems = session, problems
        self._headers = Headers(contract, options, problems)
        self._tables = 0

    def relation(self, query: str, label: str) -> Part:
        found = self._session.sql(query)
        aliases = ", ".join(f"c{at}" for at in range(len(found.columns)))
        texts = (
            f"select coalesce(cast(columns(*) as varchar), '') from ({query}) limit {SAMPLE_ROWS}"
        )
        sample = cache(lambda: self._session.sql(texts).fetchall())
        positions = self._headers.match(found.columns, label, sample)
        columns = {name: (f"c{at}", str(found.types[at])) for name, at in positions.items()}
        unread = self._headers.unread(found.columns, positions)
        return Part(
            label,
            f"({query}) as part({aliases})",
            columns,
            units=self._units(found.columns, [], positions),
            unread={header: f"c{at}" for header, at in unread.items()},
        )

    def _units(
        self, header: Sequence[str], below: Sequence[str], positions: dict[str, int]
    ) -> dict[str, Unit]:
        units: dict[str, Unit | None] = {}
        for column in self._contract.headed_columns:
            if given := self._options.format("unit", column.name):
                units[column.name] = given_unit(given, column.name, column.kind)
            elif (at := _position(positions, column.name)) is not None:
                text = " ".join([header[at], *below[at : at + 1]]).strip()
                units[column.name] = unit_of(text, column.name, column.kind) or unit_of(
                    header[at], column.name, column.kind
                )
        return {name: unit for name, unit in units.items() if unit}

    def book(self, book: Path) -> list[Part]:
        """The input's parts. It has none if any of its files cannot be read."""
        parts: list[Part] = []
        is_whole = True
        for path in find_files(book, self._contract, self._problems, self._could_be):
            label = path.relative_to(book).as_posix()
            try:
                parts.extend(self._file(path, label, partition_values(Path(label))))
            except UnreadableFileError as error:
                self._problems.add("error", error.problem, error.example, error.advice)
                is_whole = False
            except _DAMAGE as error:
                if is_out_of_space(error) or isinstance(error, duckdb.OutOfMemoryException):
                    raise
                example = f"{label}: {shown(str(error).replace(str(path), label), 200)}"
                advice = "Save or export the file again, without a password."
                self._problems.add("error", "unreadable_file", example, advice)
                is_whole = False
        return parts if is_whole else []

    def _could_be(self, path: Path) -> bool:
        try:
            if _is_parquet(path):
                found = [self._session.cursor().sql(parquet_query(path)).columns]
            else:
                found = [grid.header for grid in self._grids(path, path.name, Problems())]
        except (UnreadableFileError, *_DAMAGE):
            return False
        return any(self._headers.suffices(h) and self._headers.recognised(h) > 1 for h in found)

    def _file(self, path: Path, label: str, of_folders: dict[str, str]) -> Iterator[Part]:
        if not _is_parquet(path):
            for grid in self._grids(path, label, self._problems):
                if grid.header:
                    yield self._load(grid, self._lacking(grid.header, of_folders))
                else:
                    # No check would miss its rows. Spark leaves empty parts as a matter of course.
                    is_unseen = self._contract.name in ("economics", "forecasts", "transactions")
                    is_lost = is_unseen and not path.name.startswith("part-")
                    self._problems.add(
                        "error" if is_lost else "warning",
                        "empty_file",
                        f"{grid.label} is empty",
                        "Export it again, or remove it.",
                    )
            return
        query = parquet_query(path, zone=self._options.format("time_zone"))
        # A damaged file fails here, in a transaction that is not the model's.
        with self._session.cursor() as trial:
            trial.sql(f"select count(columns(*)) from ({query})").fetchall()
            more = self._lacking(trial.sql(query).columns, of_folders)
        picks = ["*", *(f"{sql} as {identifier(name)}" for name, sql in more.items())]
        yield self.relation(f"select {', '.join(picks)} from ({query})", label)

    def _lacking(self, header: Sequence[str], of_folders: dict[str, str]) -> dict[str, str]:
        """SQL for each of the folders' columns that the file itself does not have."""
        own = self._headers.meanings(header)
        return {
            name: f"nullif({literal(value)}, '')"
            for name, value in of_folders.items()
            if not self._headers.meanings([name]) <= own
        }

    def _grids(self, path: Path, label: str, problems: Problems) -> Iterator[Grid]:
        if _start(path) in _WORKBOOK_STARTS:
            sheet = self._options.format("sheet")
            yield from read_sheets(path, label, sheet, self._headers, problems)
        else:
            yield read_text(path, label, self._options.format("encoding"), self._headers, problems)

    def _load(self, grid: Grid, more: dict[str, str]) -> Part:
        """Copy the rows into a temporary table as text, a batch at a time."""
        header, width = [*grid.header, *more], len(grid.header)
        sample = cache(lambda: [[*row[:width], *[""] * len(more)] for row in grid.sample()])
        positions = self._headers.match(header, grid.label, sample)
        unread = self._headers.unread(header, positions)
        wanted = {name: at for name, at in positions.items() if self._is_wanted(name)}
        used = sorted({*wanted.values(), *unread.values()} & set(range(width)))
        self._tables += 1
        table = f"payback_{self._contract.name}_part_{self._tables}"
        definitions = ", ".join(["line bigint", *(f"c{at} varchar" for at in used)])
        self._session.execute(f"create or replace temp table {table} ({definitions})")
        key = [at for name in self._contract.key if (at := positions.get(name, width)) < width]
        picks = ", ".join(["line", *(f"nullif(c{at}, '')" for at in used)])
        for batch in _batches(grid.records(key), width, used):
            self._session.register("payback_batch", batch)
            self._session.execute(f"insert into {table} select {picks} from payback_batch")
            self._session.unregister("payback_batch")
        sql = [*(f"c{at}" for at in range(width)), *more.values()]
        for column in self._contract.columns if grid.days_late else ():
            if column.kind in ("date", "month") and column.name in wanted:
                sql[wanted[column.name]] = _recounted(sql[wanted[column.name]], grid.days_late)
        units = self._units(header, grid.units, positions)
        self._check_title(grid, positions, units)
        return Part(
            grid.label,
            table,
            {
                name: (sql[at] if name in wanted else "null", "VARCHAR")
                for name, at in positions.items()
            },
            line="line",
            suggests_decimal_point=grid.layout == ",",
            layout=grid.layout,
            units=units,
            unread={name: sql[at] for name, at in unread.items()},
            hides_percentages=grid.hides_percentages,
        )

    def _check_title(self, grid: Grid, positions: dict[str, int], units: dict[str, Unit]) -> None:
        """A title such as `Amounts in thousands` does not say which columns it means."""
        amounts = [
            column.name
            for column in self._contract.columns
            if column.kind in ("money", "amount") and _position(positions, column.name) is not None
        ]
        is_stated = any(units[name].scale != 1 for name in amounts if name in units)
        if grid.scale_title and amounts and not is_stated:
            advice = (
                "End the header of each column that it means with its unit, as in (000s), or give "
                "the unit in payback_formats. If it means none, remove the title."
            )
            self._problems.add("error", "unit_in_title", grid.scale_title, advice)


def _start(path: Path) -> bytes:
    """Exports are often misnamed, so the first bytes decide and not the extension."""
    with path.open("rb") as stream:
        return stream.read(4)


def _is_parquet(path: Path) -> bool:
    return _start(path) == b"PAR1" or path.suffix.lower() == ".parquet"


def _recounted(cell: str, days_late: int) -> str:
    """SQL for a cell whose day number, if it is one, counts from Excel's usual day zero."""
    is_number = matches(cell, f"{TRUE_NUMBER}?[0-9]{{5}}(?:[.][0-9]+)?")
    day = f"cast(regexp_extract({cell}, '[0-9]+') as integer) + {days_late}"
    return f"case when {is_number} then cast({day} as varchar) else {cell} end"


def _position(positions: dict[str, int], column: str) -> int | None:
    """Of the column, or of its first month's."""
    return next((at for name, at in positions.items() if name.split(MONTH_MARK)[0] == column), None)


def _batches(records: Iterator[Row], width: int, used: list[int]) -> Iterator[pa.Table]:
    while True:
        # One flat list: a list kept for each row would keep the garbage collector busy.
        lines: list[int] = []
        cells: list[str] = []
        for line, row in islice(records, max(_CELLS_PER_BATCH // width, _LEAST_ROWS_PER_BATCH)):
            lines.append(line)
            cells += row
        if not lines:
            return
        columns = {f"c{at}": pa.array(cells[at::width], pa.string()) for at in used}
        yield pa.table({"line": pa.array(lines, pa.int64()), **columns})
