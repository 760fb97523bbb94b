"""Finds an input's files in the book, and opens each as a part of the input's table."""

import glob
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import ParseError

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq
from python_calamine import CalamineError

from payback.inputs.contract import INPUTS, SHAPES, Input
from payback.inputs.grids import SAMPLE_ROWS, Grid, Row
from payback.inputs.headers import Headers
from payback.inputs.names import MONTH_MARK, attribute_name
from payback.inputs.options import Options
from payback.inputs.problems import Problems, UnreadableFileError, shown
from payback.inputs.sql import literal
from payback.inputs.text_files import read_text
from payback.inputs.units import Unit, given_unit, unit_of
from payback.inputs.workbooks import read_sheets
from payback.paths import is_out_of_space

_EXTENSIONS = ("csv", "tsv", "tab", "txt", "psv", "xlsx", "xlsm", "xlsb", "xls", "ods", "parquet")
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
        for path in find_files(book, self._contract, self._problems):
            label = path.relative_to(book).as_posix()
            try:
                parts.extend(self._file(path, label))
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

    def _file(self, path: Path, label: str) -> Iterator[Part]:
        # Exports are often misnamed, so the first bytes decide and not the extension.
        with path.open("rb") as stream:
            start = stream.read(4)
        if start == b"PAR1" or path.suffix.lower() == ".parquet":
            pattern = literal(glob.escape(str(path.resolve())))
            stored = f"read_parquet({pattern}, hive_partitioning = false)"
            query = f"select {_in_local_time(path)} from {stored}"
            # A damaged file fails here, in a transaction that is not the model's.
            with self._session.cursor() as trial:
                trial.sql(f"select count(columns(*)) from ({query})").fetchall()
            yield self.relation(query, label)
        elif start in _WORKBOOK_STARTS:
            sheet = self._options.format("sheet")
            for name, grid in read_sheets(path, label, sheet, self._headers, self._problems):
                yield from self._load(grid, name, "workbook")
        else:
            encoding = self._options.format("encoding")
            delimiter, rows = read_text(path, label, encoding, self._headers, self._problems)
            grid = Grid(rows, label, self._headers, self._problems)
            yield from self._load(grid, label, delimiter)

    def _load(self, grid: Grid, label: str, layout: str) -> Iterator[Part]:
        """Copy the rows into a temporary table as text, a batch at a time."""
        if not grid.header:
            self._problems.add("warning", "empty_file", f"{label} is empty", "Export it again.")
            return
        positions = self._headers.match(grid.header, label, cache(grid.sample))
        unread = self._headers.unread(grid.header, positions)
        wanted = {name: at for name, at in positions.items() if self._is_wanted(name)}
        used = sorted({*wanted.values(), *unread.values()})
        self._tables += 1
        table = f"payback_{self._contract.name}_part_{self._tables}"
        definitions = ", ".join(["line bigint", *(f"c{at} varchar" for at in used)])
        self._session.execute(f"create or replace temp table {table} ({definitions})")
        records = grid.records([positions[key] for key in self._contract.key if key in positions])
        picks = ", ".join(["line", *(f"nullif(c{at}, '')" for at in used)])
        for batch in _batches(records, len(grid.header), used):
            self._session.register("payback_batch", batch)
            self._session.execute(f"insert into {table} select {picks} from payback_batch")
            self._session.unregister("payback_batch")
        columns = {
            name: (f"c{at}" if name in wanted else "null", "VARCHAR")
            for name, at in positions.items()
        }
        units = self._units(grid.header, grid.units, positions)
        left = {header: f"c{at}" for header, at in unread.items()}
        yield Part(label, table, columns, "line", layout == ",", layout, units, left)


def _position(positions: dict[str, int], column: str) -> int | None:
    """Of the column, or of its first month's."""
    return next((at for name, at in positions.items() if name.split(MONTH_MARK)[0] == column), None)


def _in_local_time(parquet: Path) -> str:
    """A select list. DuckDB drops a column's time zone, in which its dates were meant."""
    with parquet.open("rb") as stream:
        schema = pq.read_schema(stream)
    local = []
    for column in schema:
        zone = column.type.tz if pa.types.is_timestamp(column.type) else None
        name = '"' + column.name.replace('"', '""') + '"'
        if offset := re.fullmatch(r"([-+])(\d\d):?(\d\d)", zone or ""):
            minutes = int(offset[2]) * 60 + int(offset[3])
            if minutes:
                local.append(f"timezone('UTC', {name}) {offset[1]} to_minutes({minutes}) as {name}")
        elif zone and zone.upper() not in ("UTC", "ETC/UTC", "Z"):
            local.append(f"timezone({literal(zone)}, {name}) as {name}")
    return f"* replace ({', '.join(local)})" if local else "*"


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


def inputs_in(book: Path) -> set[str]:
    """The inputs that have a file or a folder in the book."""
    entries = (
        [path for path in book.iterdir() if not _is_hidden(path.name)] if book.is_dir() else []
    )
    return {_stem(path) for path in entries if path.is_dir() or _is_table(path)} & set(INPUTS)


def find_files(book: Path, contract: Input, problems: Problems) -> list[Path]:
    """The one file named after the input, or every file in the folder named after it."""
    name = contract.name
    if not book.is_dir():
        if contract.required:
            advice = "Set payback_book to the folder that holds accounts and statements."
            problems.add("error", "missing_book", f"{book.absolute()} is not a folder", advice)
        return []
    entries = sorted(path for path in book.iterdir() if not _is_hidden(path.name))
    tables = {path: _stem(path) for path in entries if path.is_dir() or _is_table(path)}
    found = [path for path, stem in tables.items() if stem == name]
    if len(found) > 1:
        example = " and ".join(path.name for path in found)
        problems.add("error", "several_files", example, f"Keep one {name} in {book}.")
        return []
    if found:
        _report_siblings(name, entries, tables, problems)
    if found and not found[0].is_dir():
        return found
    if found and (files := _extracts(found[0], problems)):
        return files
    strays = {_stem(path): path.name for path in entries if tables.get(path) not in INPUTS}
    near = [path for stem, path in strays.items() if _resembles(stem, name)]
    advice = f"Name the file {name}.csv, .xlsx or .parquet, or put its extracts in {name}/."
    if name == "statements" and not found:
        advice += f" A book of another shape has {' or '.join(SHAPES)} instead: see docs/shapes.md."
    if contract.required or found:
        listing = ", ".join(shown(path.name) for path in entries[:20]) or "nothing"
        problems.add(
            "error", "missing_file", f"{book} has no {name} file; it holds {listing}", advice
        )
    elif near:
        problems.add("warning", "unused_files", f"{shown(near[0])} is not read", advice)
    return []


def _resembles(stem: str, name: str) -> bool:
    return name.removesuffix("s") in stem.lower() or bool(
        get_close_matches(name, [stem], cutoff=0.75)
    )


def _report_siblings(
    name: str, entries: list[Path], tables: dict[Path, str], problems: Problems
) -> None:
    """What lies beside an input and may be more of it. Statements report any other table."""
    unread = [
        path.name
        for path in entries
        if tables.get(path) not in INPUTS
        and (
            _resembles(_stem(path), name)
            or (
                name in ("statements", *SHAPES)
                and _is_table(path)
                and path.suffix.lower() != ".txt"
                and not any(_resembles(_stem(path), other) for other in INPUTS)
            )
        )
    ]
    if unread:
        example = f"not read: {', '.join(map(shown, unread[:10]))}"
        advice = (
            f"To read several files as {name}, put them all in a folder {name}/. "
            "A file whose name begins with _ is passed over without a word."
        )
        problems.add("warning", "unused_files", example, advice)


def _extracts(folder: Path, problems: Problems) -> list[Path]:
    files = [
        path
        for path in sorted(folder.rglob("*"))
        if not path.is_dir() and not any(map(_is_hidden, path.relative_to(folder).parts))
    ]
    marked = [path for path in sorted(folder.rglob("_*")) if path.is_file() and _is_table(path)]
    if others := [path for path in files if not _is_table(path)] + marked:
        example = f"{shown(others[0].relative_to(folder.parent))} is not read"
        advice = (
            f"Only files ending in {', '.join(_EXTENSIONS)} or gz are read. None may begin with _."
        )
        problems.add("warning", "unused_files", example, advice)
    return [path for path in files if _is_table(path)]


def files_beside_overrides(book: Path) -> list[Path]:
    """The book's tables and every input's extracts, less `bin_overrides` and its copies."""
    files: list[Path] = []
    for path in sorted(book.iterdir()) if book.is_dir() else []:
        if _is_hidden(path.name) or _stem(path).startswith("bin_overrides"):
            continue
        if not path.is_dir():
            files += [path] if _is_table(path) else []
        elif _stem(path) in INPUTS:
            files += _extracts(path, Problems())
    return files


def _is_hidden(name: str) -> bool:
    """Excel's lock files and Spark's markers too."""
    return name.startswith((".", "~$", "_"))


def _is_table(path: Path) -> bool:
    return path.suffix.lower()[1:] in (*_EXTENSIONS, "gz")


def _stem(path: Path) -> str:
    while _is_table(path):
        path = path.with_suffix("")
    return attribute_name(path.name)
